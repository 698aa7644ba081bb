vksim_add_suite(test_boardfile.c LIBRARIES vksim_sim)
vksim_add_suite(test_builtin.c SOURCES host.c)
vksim_add_suite(test_faults.c SOURCES host.c)
