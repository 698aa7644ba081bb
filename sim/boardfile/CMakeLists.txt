# The built-in boards are compiled in, so the program needs no file to find them.
set(boards appliance led-and-key qyf-tm1638 tm1637-clock tm1637-6digit tm1640-16digit
           tm1640-matrix vk1q60-4digit)
set(BOARD_ROWS "")
foreach(board IN LISTS boards)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS boards/${board}.yaml)
  file(READ boards/${board}.yaml bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes ${bytes})
  string(APPEND BOARD_ROWS "    {\"${board}\", \"${bytes}\"},\n")
endforeach()
configure_file(builtin.c.in builtin.c @ONLY)

target_sources(vksim_sim PRIVATE circuit.c displays.c groups.c layout.c load.c wiring.c words.c
                                 ${CMAKE_CURRENT_BINARY_DIR}/builtin.c)
