add_executable(nestwright-worker main.cpp)
target_link_libraries(nestwright-worker PRIVATE nestwright_cli nestwright_mpi)
