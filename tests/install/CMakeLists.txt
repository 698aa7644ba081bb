vksim_add_suite(test_install.c)
# Only the compiler that built a sanitized library has the runtime that it needs.
target_compile_definitions(test_install_install PRIVATE
  CMAKE="${CMAKE_COMMAND}" LIBDIR="${CMAKE_INSTALL_LIBDIR}" USERS_CC="${CMAKE_C_COMPILER}"
  USERS_CFLAGS="$<$<BOOL:${VKSIM_SANITIZE}>:-fsanitize=address,undefined -fno-sanitize-recover=all>")
