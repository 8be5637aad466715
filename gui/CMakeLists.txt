find_package(Qt6 REQUIRED COMPONENTS Widgets PrintSupport)
find_package(QCustomPlotQt6 REQUIRED)

add_library(nestwright_gui STATIC
  canvas/layout_view.cpp canvas/part_look.cpp
  dialogs/export_menu.cpp dialogs/messages.cpp dialogs/settings_dialog.cpp
  document/document.cpp document/search_runner.cpp
  panels/convergence_plot.cpp panels/job_panel.cpp panels/parts_model.cpp panels/parts_panel.cpp
  panels/setting_editor.cpp panels/status_line.cpp panels/stock_editor.cpp
  main_window.cpp)
set_target_properties(nestwright_gui PROPERTIES AUTOMOC ON)
target_link_libraries(nestwright_gui
  PUBLIC nestwright_io nestwright_search Qt6::Widgets
  PRIVATE Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6)
# Widget code waits for the user; heavier optimisation only slows the build.
target_compile_options(nestwright_gui PRIVATE -O1)

file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
qt_add_resources(nestwright_gui icons BASE ${PROJECT_SOURCE_DIR}/resources PREFIX / FILES ${icons})
