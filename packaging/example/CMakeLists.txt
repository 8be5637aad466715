cmake_minimum_required(VERSION 3.25)
project(NestwrightExample LANGUAGES CXX)

find_package(Nestwright 0.2 REQUIRED)

add_executable(example main.cpp)
target_link_libraries(example PRIVATE Nestwright::core)
