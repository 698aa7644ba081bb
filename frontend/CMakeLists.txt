# Each folder below adds its files with target_sources(vksim_frontend PRIVATE ...).
file(GLOB VKSIM_FRONTEND_SOURCES CONFIGURE_DEPENDS cli/*.c report/*.c)
list(FILTER VKSIM_FRONTEND_SOURCES EXCLUDE REGEX "/main\\.c$")
add_library(vksim_frontend STATIC ${VKSIM_FRONTEND_SOURCES})
vksim_compile(vksim_frontend)
target_compile_definitions(vksim_frontend PRIVATE VKSIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(vksim_frontend PUBLIC vksim_sim PkgConfig::JANSSON)

add_subdirectory(demo)
add_subdirectory(speeds)
add_subdirectory(view)

add_executable(vksim_program cli/main.c)
vksim_compile(vksim_program)
target_link_libraries(vksim_program PRIVATE vksim_frontend)
set_target_properties(vksim_program PROPERTIES OUTPUT_NAME vksim ENABLE_EXPORTS ON
                                               RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_subdirectory(regression)
