vksim_add_suite(test_support.c)
