pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)

add_library(vksim_yaml STATIC parse.c syntax.c values.c write.c)
vksim_compile(vksim_yaml)
target_link_libraries(vksim_yaml PUBLIC vksim_waveforms PRIVATE PkgConfig::YAML)
