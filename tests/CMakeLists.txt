find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)

# Test code gains nothing from optimisation but a slower build.
add_library(nestwright_test_support STATIC support/fixtures.cpp)
target_link_libraries(nestwright_test_support PUBLIC Qt6::Test rapidcheck nestwright_model)
target_compile_definitions(nestwright_test_support PUBLIC NESTWRIGHT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(nestwright_test_support PUBLIC -O0)

# One Qt Test program from FOLDER/NAME.cpp, linked with the remaining arguments.
function(nestwright_test source)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  set_target_properties(${name} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${name} PRIVATE nestwright_test_support ${ARGN})
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT "QT_QPA_PLATFORM=offscreen;RC_PARAMS=seed=1")
endfunction()

nestwright_test(geometry/geometry_test.cpp)
nestwright_test(model/validator_test.cpp)
nestwright_test(collision/kernels_test.cpp nestwright_collision)
nestwright_test(collision/tables_test.cpp nestwright_collision)
nestwright_test(placement/placement_test.cpp nestwright_placement nestwright_io)
nestwright_test(genetic/genetic_test.cpp nestwright_genetic)
nestwright_test(compaction/compaction_test.cpp nestwright_compaction nestwright_placement)
nestwright_test(search/search_test.cpp nestwright_search nestwright_io)
nestwright_test(search/sheets_test.cpp nestwright_search)
nestwright_test(io/cleanup_test.cpp nestwright_io)
nestwright_test(io/dxf_test.cpp nestwright_io)
nestwright_test(io/svg_test.cpp nestwright_io)
nestwright_test(io/part_list_test.cpp nestwright_io)
nestwright_test(io/reading_test.cpp nestwright_io)
nestwright_test(io/writing_test.cpp nestwright_io)
nestwright_test(cli/cli_test.cpp)
add_dependencies(cli_test nestwright)
target_compile_definitions(cli_test PRIVATE NESTWRIGHT_PROGRAM="$<TARGET_FILE:nestwright>")
if(NESTWRIGHT_GUI)
  nestwright_test(gui/window_test.cpp nestwright_gui)
endif()

# Debian's own Python, which is the one that sees Debian's ezdxf and Shapely.
add_test(NAME exports_test
  COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/interop/exports_test.py $<TARGET_FILE:nestwright>)
add_test(NAME curves_test
  COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/interop/curves_test.py $<TARGET_FILE:nestwright>)
add_test(NAME drawings_test
  COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/interop/drawings_test.py $<TARGET_FILE:nestwright>)
set_tests_properties(drawings_test PROPERTIES SKIP_RETURN_CODE 77)

add_executable(nestwright-speed EXCLUDE_FROM_ALL bench/speed.cpp)
target_link_libraries(nestwright-speed PRIVATE nestwright_io nestwright_placement)

# This links only with clang: see the preset "fuzz".
add_executable(nestwright-fuzz EXCLUDE_FROM_ALL fuzz/fuzz_reader.cpp)
target_link_libraries(nestwright-fuzz PRIVATE nestwright_io)
target_link_options(nestwright-fuzz PRIVATE -fsanitize=fuzzer)
