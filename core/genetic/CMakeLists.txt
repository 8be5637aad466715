add_library(nestwright_genetic STATIC operators.cpp population.cpp selection.cpp)
target_link_libraries(nestwright_genetic PUBLIC nestwright_model)
