vksim_add_suite(test_yaml.c LIBRARIES vksim_yaml)
