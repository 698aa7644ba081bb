target_sources(vksim_frontend PRIVATE outcome.c speeds.c table.c)
