add_library(nestwright_placement STATIC features.cpp matcher.cpp measures.cpp placer.cpp profile.cpp shelves.cpp)
target_link_libraries(nestwright_placement PUBLIC nestwright_collision)
