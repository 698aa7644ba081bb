# The lowest layer that does I/O, so everything that reads or writes users' files shares it.
# The files that neither allocate nor do I/O are compiled into the core library instead.
add_library(vksim_support STATIC memory.c output_file.c text.c)
vksim_compile(vksim_support)
target_link_libraries(vksim_support PUBLIC vksim)
