add_library(nestwright_compaction STATIC compactor.cpp descent.cpp mover.cpp overlap_ledger.cpp pricer.cpp separator.cpp)
target_link_libraries(nestwright_compaction PUBLIC nestwright_collision)
