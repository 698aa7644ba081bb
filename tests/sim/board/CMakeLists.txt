vksim_add_suite(test_reading.c)
vksim_add_suite(test_traffic.c LIBRARIES vksim_test_driver)
