add_library(nestwright_cutting STATIC
  common_lines.cpp cut_order.cpp estimate.cpp kerf.cpp lap.cpp machine.cpp scrap.cpp tool_path.cpp tour.cpp track.cpp)
target_link_libraries(nestwright_cutting PUBLIC nestwright_model)
