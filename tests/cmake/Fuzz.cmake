# Every build compiles the fuzzers, so they cannot rot. The build of scripts/fuzz links them too.
file(GLOB fuzzers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/fuzz/fuzz_*.c)
foreach(source ${fuzzers})
  get_filename_component(name ${source} NAME_WE)
  if(TRIDINV_SANITIZE MATCHES "fuzzer-no-link")
    add_executable(${name} ${source} ${PROJECT_SOURCE_DIR}/tests/support/memory_file.c)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${source})
  endif()
  target_link_libraries(${name} PRIVATE tridinv_engine)
  target_compile_definitions(${name} PRIVATE
    MATRIX_SEEDS="${PROJECT_SOURCE_DIR}/tests/fuzz/seeds/matrix")
endforeach()

# The fuzzers link the methods but run none, and instrumenting them takes most of the build.
if(TRIDINV_SANITIZE MATCHES "fuzzer-no-link")
  foreach(part objects methods methods_binary32 methods_simulated oracle)
    target_compile_options(tridinv_${part} PRIVATE -fno-sanitize=all -g0 -O0)
  endforeach()
endif()
