# The core: models and board, on libc and libm alone. Users' unit tests link it as vksim::vksim.
file(GLOB VKSIM_CORE_SOURCES CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/models/*.c board/*.c)
list(APPEND VKSIM_CORE_SOURCES ${PROJECT_SOURCE_DIR}/waveforms/support/error.c
                               ${PROJECT_SOURCE_DIR}/waveforms/support/quantity.c
                               ${PROJECT_SOURCE_DIR}/waveforms/support/suggest.c)
add_library(vksim STATIC ${VKSIM_CORE_SOURCES} library/bench.c library/gpio.c library/results.c)
add_library(vksim::vksim ALIAS vksim)
vksim_compile(vksim)
target_link_libraries(vksim PUBLIC m)
target_include_directories(vksim INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

if(NOT VKSIM_PROGRAM)
  return()
endif()

# The core again, with the child's side of the link, for what is built on the user's machine.
add_library(vksim_guest STATIC ${VKSIM_CORE_SOURCES} hosts/link/guest.c)
vksim_compile(vksim_guest UNSANITIZED)
target_link_libraries(vksim_guest PUBLIC m)
vksim_resource_target(vksim_guest)

# Sessions and hosts. Each folder below adds its files with target_sources(vksim_sim PRIVATE ...).
add_library(vksim_sim STATIC
  session/options.c session/presses.c session/session.c session/settings.c session/setup.c
  hosts/hosts.c hosts/link/cache.c hosts/link/child.c hosts/link/tools.c)
vksim_compile(vksim_sim)
target_compile_definitions(vksim_sim PRIVATE VKSIM_RESOURCE_DIR="${VKSIM_RESOURCE_DIR}")
target_link_libraries(vksim_sim PUBLIC vksim_waveforms vksim_support vksim)

add_subdirectory(boardfile)
add_subdirectory(spool)
add_subdirectory(yaml)
target_link_libraries(vksim_sim PUBLIC vksim_yaml)
add_subdirectory(hosts/firmware)
add_subdirectory(hosts/avr)
add_subdirectory(hosts/lockstep)
add_subdirectory(hosts/pins)
add_subdirectory(hosts/rtl)
add_subdirectory(hosts/trace)
add_subdirectory(hosts/verilog)
add_subdirectory(scenario)
