target_sources(vksim_sim PRIVATE ports.c verilog.c)
