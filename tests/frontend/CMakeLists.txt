vksim_add_suite(test_help.c LIBRARIES vksim_frontend)
vksim_add_suite(test_replay.c LIBRARIES vksim_test_driver)
vksim_add_suite(test_traces.c)
vksim_add_suite(test_wave.c LIBRARIES vksim_test_driver)
