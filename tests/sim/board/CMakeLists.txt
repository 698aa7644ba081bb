vksim_add_suite(test_reading.c)
