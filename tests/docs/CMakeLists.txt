vksim_add_suite(test_manual.c LIBRARIES vksim_frontend)
# It is long; begun last, it would run alone.
set_tests_properties(docs/manual PROPERTIES COST 60)
