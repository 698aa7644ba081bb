# The program holds only the loader. The two modules take the rest of vksim from the program that
# loads them, so none of these targets links it.
target_sources(vksim_frontend PRIVATE view.c INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/leaks.c)
target_link_libraries(vksim_frontend PUBLIC ${CMAKE_DL_LIBS})

pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET cairo cairo-png cairo-svg)
pkg_check_modules(CGIF REQUIRED IMPORTED_TARGET cgif)
pkg_check_modules(SDL2 IMPORTED_TARGET sdl2>=2.0.22)

add_library(vksim_drawing STATIC
  drawing/canvas.c drawing/face.c drawing/hardware.c drawing/light.c drawing/shapes.c
  drawing/sprite.c drawing/text.c pictures/still.c)
vksim_compile(vksim_drawing)
target_link_libraries(vksim_drawing PUBLIC PkgConfig::CAIRO m)
target_sources(vksim_drawing INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/leaks.c)

# vksim_add_module(NAME SOURCES...): lib/vksim/NAME.so, the target vksim_NAME.
function(vksim_add_module name)
  add_library(vksim_${name} MODULE ${ARGN})
  vksim_compile(vksim_${name})
  vksim_resource_target(vksim_${name})
  target_link_options(vksim_${name} PRIVATE LINKER:-Bsymbolic) # its own names win
  set_target_properties(vksim_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name} SUFFIX .so)
endfunction()

vksim_add_module(pictures pictures/film.c pictures/module.c pictures/palette.c)
target_link_libraries(vksim_pictures PRIVATE vksim_drawing PkgConfig::CGIF)

add_library(vksim_desk STATIC
  playback/capture.c playback/journal.c playback/moment.c playback/transport.c
  desk/actions.c desk/bar.c desk/chip.c desk/desk.c desk/findings.c desk/lanes.c desk/log.c
  desk/overlays.c desk/range.c desk/scope.c desk/widgets.c)
vksim_compile(vksim_desk)
target_link_libraries(vksim_desk PUBLIC vksim_drawing vksim_spool)

if(SDL2_FOUND)
  vksim_add_module(window window/input.c window/module.c)
  target_link_libraries(vksim_window PRIVATE vksim_desk PkgConfig::SDL2)
else()
  message(NOTICE "SDL2 was not found: vksim will draw pictures, but have no window")
endif()
