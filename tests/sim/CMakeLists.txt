add_subdirectory(board)
add_subdirectory(boardfile)
add_subdirectory(library)
add_subdirectory(yaml)
