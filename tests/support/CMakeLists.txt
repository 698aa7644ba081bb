add_library(vksim_test_main STATIC main.c files.c program.c)
vksim_compile(vksim_test_main)
target_compile_definitions(vksim_test_main PRIVATE
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" BUILD_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(vksim_test_main PUBLIC vksim_support PkgConfig::CHECK PkgConfig::JANSSON)
