add_library(nestwright_search STATIC
  evolution.cpp island.cpp reporter.cpp solve.cpp topology.cpp worker_pool.cpp)
target_link_libraries(nestwright_search
  PUBLIC nestwright_model
  PRIVATE nestwright_compaction nestwright_genetic nestwright_placement Threads::Threads)
