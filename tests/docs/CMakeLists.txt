vksim_add_suite(test_manual.c LIBRARIES vksim_frontend)
