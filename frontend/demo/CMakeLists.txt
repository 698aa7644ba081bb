target_sources(vksim_frontend PRIVATE demo.c)
vksim_add_firmware(vksim-oven oven.c)
