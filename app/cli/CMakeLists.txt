find_package(CLI11 REQUIRED)

add_executable(nestwright main.cpp export.cpp inspect.cpp nest.cpp progress_line.cpp summary.cpp verify.cpp)
target_link_libraries(nestwright PRIVATE nestwright_io nestwright_search CLI11::CLI11)
target_compile_definitions(nestwright PRIVATE NESTWRIGHT_VERSION="${PROJECT_VERSION}")
# The parser's templates are slow to optimise and run once.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)
