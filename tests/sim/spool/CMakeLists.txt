vksim_add_suite(test_spool.c LIBRARIES vksim_spool vksim_sim)
