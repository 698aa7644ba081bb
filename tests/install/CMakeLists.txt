# A sanitized library cannot be linked by users' plain builds, and is never installed.
if(NOT VKSIM_SANITIZE)
  vksim_add_suite(test_install.c)
  target_compile_definitions(test_install_install PRIVATE CMAKE="${CMAKE_COMMAND}"
                                                          LIBDIR="${CMAKE_INSTALL_LIBDIR}")
endif()
