vksim_add_suite(test_boardfile.c LIBRARIES vksim_sim)
vksim_add_suite(test_builtin.c SOURCES host.c)
vksim_add_suite(test_faults.c SOURCES host.c)

# `vksim run` builds it; this only tells clang-tidy how.
add_library(key_reader OBJECT EXCLUDE_FROM_ALL key_reader.c)
vksim_compile(key_reader)
