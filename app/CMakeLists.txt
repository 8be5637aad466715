add_subdirectory(cli)
if(NESTWRIGHT_GUI)
  add_subdirectory(gui)
endif()
