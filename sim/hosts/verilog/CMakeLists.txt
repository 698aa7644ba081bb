add_library(vksim_verilog STATIC ports.c verilog.c)
vksim_compile(vksim_verilog)
