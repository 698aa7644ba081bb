add_library(vksim_pins STATIC names.c wiring.c)
vksim_compile(vksim_pins)
