find_package(hwy REQUIRED)

add_library(nestwright_collision STATIC
  arrangement.cpp depth_grid.cpp depth_tables.cpp form.cpp ground.cpp kernels.cpp neighbour_index.cpp
  pair_tables.cpp problem.cpp problem_layouts.cpp rough_view.cpp scene.cpp
  score.cpp shape_table.cpp silhouette.cpp stances.cpp)
target_link_libraries(nestwright_collision PUBLIC nestwright_model PRIVATE hwy::hwy)
# Fused multiply-adds would make a seed's layout depend on the processor.
target_compile_options(nestwright_collision PRIVATE -ffp-contract=off -fno-trapping-math)
