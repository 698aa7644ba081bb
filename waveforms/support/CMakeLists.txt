# The lowest layer that does I/O, so everything that reads or writes users' files shares it.
add_library(vksim_support STATIC error.c memory.c output_file.c quantity.c suggest.c text.c)
vksim_compile(vksim_support)
target_link_libraries(vksim_support PUBLIC m)
