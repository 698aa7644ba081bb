target_sources(vksim_sim PRIVATE names.c wiring.c)
