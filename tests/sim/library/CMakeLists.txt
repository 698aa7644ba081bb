enable_language(CXX)
find_package(Threads REQUIRED)

add_executable(library_example ${PROJECT_SOURCE_DIR}/docs/examples/library/test_display.c)
add_executable(library_from_cpp from_cpp.cpp)
foreach(user library_example library_from_cpp)
  vksim_compile(${user})
  set_target_properties(${user} PROPERTIES C_STANDARD 99 CXX_STANDARD 11)
  target_compile_options(${user} PRIVATE -Wpedantic)
  target_link_libraries(${user} PRIVATE vksim Threads::Threads)
endforeach()

vksim_add_suite(test_bench.c LIBRARIES vksim)
add_dependencies(test_sim_library_bench library_example library_from_cpp)
