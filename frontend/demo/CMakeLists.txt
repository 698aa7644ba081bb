target_sources(vksim_frontend PRIVATE demo.c)
vksim_add_firmware(vksim-oven oven.c)
vksim_resource_files(demo oven.c)
