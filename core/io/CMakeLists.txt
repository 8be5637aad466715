find_package(nlohmann_json REQUIRED)
find_package(yaml-cpp REQUIRED)
pkg_check_modules(Dxflib REQUIRED IMPORTED_TARGET dxflib)

add_library(nestwright_io STATIC
  drawing/assemble.cpp drawing/chain.cpp
  dxf/dxf_reader.cpp dxf/dxf_records.cpp dxf/dxf_writer.cpp
  files.cpp formats.cpp jagua_reader.cpp job_loader.cpp json_node.cpp layout_json.cpp settings_yaml.cpp
  svg_writer.cpp text.cpp thesis_reader.cpp)
target_link_libraries(nestwright_io
  PUBLIC nestwright_model
  PRIVATE nlohmann_json::nlohmann_json yaml-cpp PkgConfig::Dxflib)
