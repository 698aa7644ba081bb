target_sources(vksim_sim PRIVATE fitting.c host.c lanes.c names.c pins.c search.c traffic.c wiring.c)
