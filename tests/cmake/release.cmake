# A program and a plug-in built with a release's own headers, which are kept as they were released.
add_executable(release_program release/0.1.0/program.c)
target_link_libraries(release_program PRIVATE tridinv_shared m)
add_library(release_plugin MODULE release/0.1.0/plugin.c)
set_target_properties(release_plugin PROPERTIES PREFIX "")
