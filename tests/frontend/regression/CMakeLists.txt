add_library(vksim_test_shows STATIC shows.c)
vksim_compile(vksim_test_shows)
target_link_libraries(vksim_test_shows PUBLIC vksim_test_driver)

foreach(suite diff expect files firmware incomplete record refusals suite update walk_through)
  vksim_add_suite(test_${suite}.c LIBRARIES vksim_test_shows)
endforeach()
