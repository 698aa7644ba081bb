target_sources(vksim_sim PRIVATE elf.c hex.c host.c image.c locate.c mcus.c)

# simavr is under the GPL, so only this separate program links it.
pkg_check_modules(SIMAVR QUIET IMPORTED_TARGET GLOBAL simavr)
if(NOT SIMAVR_FOUND)
  message(STATUS "simavr was not found: this vksim will not run AVR binaries")
  return()
endif()
add_executable(vksim-avr
  simulator/clock.c simulator/code.c simulator/interrupts.c simulator/main.c simulator/messages.c
  simulator/ports.c simulator/simavr.c simulator/spi.c simulator/twi.c)
vksim_compile(vksim-avr)
target_link_libraries(vksim-avr PRIVATE vksim_guest vksim_sim PkgConfig::SIMAVR)
vksim_resource_target(vksim-avr)
