vksim_add_suite(test_support.c)

add_library(vksim_test_reading STATIC reading.c)
vksim_compile(vksim_test_reading)
target_link_libraries(vksim_test_reading PUBLIC vksim_waveforms vksim_test_main)

foreach(suite text_file vcd_writer)
  vksim_add_suite(test_${suite}.c LIBRARIES vksim_test_reading)
endforeach()
