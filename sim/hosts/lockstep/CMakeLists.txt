add_library(vksim_lockstep STATIC
  bench.c compile.c coverage.c driver.c history.c lockstep.c roles.c scoreboard.c traffic.c wrapper.c)
vksim_compile(vksim_lockstep)
target_link_libraries(vksim_lockstep PUBLIC vksim_sim vksim_waveforms ${CMAKE_DL_LIBS} m)

vksim_resource_files(lockstep harness.cpp pins.h)
file(GLOB twins CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/models/rtl/*.v)
vksim_resource_files(twins ${twins})
