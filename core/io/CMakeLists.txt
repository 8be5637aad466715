find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(yaml-cpp REQUIRED)
pkg_check_modules(Dxflib REQUIRED IMPORTED_TARGET dxflib)

add_library(nestwright_io STATIC
  drawing/assemble.cpp drawing/identical.cpp drawing/loops.cpp drawing/marks.cpp drawing/network.cpp
  drawing/open_outlines.cpp drawing/roles.cpp drawing/sketch.cpp drawing/tidy.cpp drawing/tracing.cpp
  drawing/welding.cpp
  dxf/dxf_binary.cpp dxf/dxf_document.cpp dxf/dxf_entity_writer.cpp dxf/dxf_expansion.cpp dxf/dxf_output.cpp
  dxf/dxf_reader.cpp dxf/dxf_records.cpp dxf/dxf_shapes.cpp dxf/dxf_text.cpp dxf/dxf_writer.cpp dxf/garment.cpp
  project/drawing_json.cpp project/project.cpp project/yaml_json.cpp
  svg/svg_reader.cpp svg/svg_shapes.cpp svg/svg_style.cpp svg/svg_text.cpp svg/svg_values.cpp svg/svg_writer.cpp
  colours.cpp csv.cpp esicup_reader.cpp export_sheet.cpp files.cpp formats.cpp jagua_reader.cpp job_json.cpp
  job_loader.cpp json_node.cpp layout_json.cpp part_list.cpp reading.cpp remnant_output.cpp rotation_text.cpp
  settings_yaml.cpp stock_input.cpp text.cpp thesis_reader.cpp xml.cpp)
target_link_libraries(nestwright_io
  PUBLIC nestwright_model
  PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml yaml-cpp PkgConfig::Dxflib)
