# Each folder links only to folders above it.
add_subdirectory(geometry)
add_subdirectory(model)
add_subdirectory(collision)
add_subdirectory(placement)
add_subdirectory(genetic)
add_subdirectory(compaction)
add_subdirectory(search)
add_subdirectory(io)
