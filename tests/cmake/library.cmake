target_link_options(test_library_failures PRIVATE LINKER:--wrap=malloc)

# Callers of the shared library, which tests/cli/test_library.py runs.
function(library_caller name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE tridinv_shared m)
endfunction()

library_caller(example_invert ${PROJECT_SOURCE_DIR}/examples/library/invert.c)
library_caller(example_factored ${PROJECT_SOURCE_DIR}/examples/library/factored.c)
library_caller(library_digest library/digest.c)
library_caller(library_flags library/flags.c)
