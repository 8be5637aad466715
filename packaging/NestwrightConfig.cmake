include(CMakeFindDependencyMacro)

# The libraries are static, so a program links with all that they use.
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
if(NOT DEFINED CGAL_DATA_DIR)
  set(CGAL_DATA_DIR "unused")
endif()
find_dependency(CGAL)
find_dependency(fmt)
find_dependency(hwy)
find_dependency(nlohmann_json)
find_dependency(pugixml)
find_dependency(yaml-cpp)
find_dependency(Threads)
find_dependency(PkgConfig)
pkg_check_modules(Clipper REQUIRED QUIET IMPORTED_TARGET polyclipping)
pkg_check_modules(Dxflib REQUIRED QUIET IMPORTED_TARGET dxflib)

include(${CMAKE_CURRENT_LIST_DIR}/NestwrightTargets.cmake)
