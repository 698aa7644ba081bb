foreach(suite test_example.c test_module.c test_run.c test_wiring.c)
  vksim_add_suite(${suite} SOURCES simulators.c)
endforeach()
