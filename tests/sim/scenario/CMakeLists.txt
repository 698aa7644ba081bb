vksim_add_suite(test_notation.c LIBRARIES vksim_sim)
vksim_add_suite(test_recorder.c LIBRARIES vksim_sim)
