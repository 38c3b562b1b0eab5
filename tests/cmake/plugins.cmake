function(test_plugin name source)
  add_library(plugin_${name} MODULE ${source})
  set_target_properties(plugin_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name})
  target_compile_definitions(plugin_${name} PRIVATE ${ARGN})
  if(ARGN)
    set_target_properties(plugin_${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  endif()
endfunction()

test_plugin(thomas ${PROJECT_SOURCE_DIR}/examples/plugin/thomas.c)
# Never built: it gives clang-tidy the flags of a C source.
add_library(example_source OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/plugin/shooting.c)
test_plugin(faulty plugins/faulty.c)
test_plugin(symmetric plugins/faulty.c ASSUMES=TRIDINV_ASSUMES_SYMMETRIC)
test_plugin(version1 plugins/faulty.c ASSUMES=TRIDINV_ASSUMES_SYMMETRIC VERSION=1)
test_plugin(future plugins/faulty.c VERSION=99)
test_plugin(twin plugins/faulty.c NAME="Lewis")
test_plugin(formula plugins/faulty.c NAME="=SUM")
test_plugin(nameless plugins/faulty.c tridinv_plugin=something_else)

if(NOT TRIDINV_SANITIZE)
  add_library(faults MODULE faults/faults.c)
  target_link_libraries(faults PRIVATE ${CMAKE_DL_LIBS})
endif()

# Never built: it gives clang-tidy the flags of the MEX function.
find_program(MKOCTFILE mkoctfile)
if(MKOCTFILE)
  execute_process(COMMAND ${MKOCTFILE} -p OCTINCLUDEDIR OUTPUT_VARIABLE octave_headers
    OUTPUT_STRIP_TRAILING_WHITESPACE)
  add_library(mex_function OBJECT EXCLUDE_FROM_ALL
    ${PROJECT_SOURCE_DIR}/bindings/octave/tridinv_mex.c)
  target_include_directories(mex_function SYSTEM PRIVATE ${octave_headers})
endif()
