# Links nothing: the window's module takes the board from the program that loads it.
add_library(vksim_spool STATIC marks.c packing.c player.c search.c spool.c)
vksim_compile(vksim_spool)
