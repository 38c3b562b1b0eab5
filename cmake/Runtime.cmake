# What a user's method is linked with, so that it runs in our simulated arithmetic: a static library
# for C sources, and a module for Python. The folder `runtime` has them and the headers, as
# cmake/Install.cmake installs them.
set(runtime ${PROJECT_BINARY_DIR}/runtime)
set(runtime_destination ${CMAKE_INSTALL_LIBDIR}/tridinv)

# The users' processes have no sanitizer.
function(runtime_target target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON
    C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden INTERPROCEDURAL_OPTIMIZATION OFF
    ARCHIVE_OUTPUT_DIRECTORY ${runtime} LIBRARY_OUTPUT_DIRECTORY ${runtime})
  if(TRIDINV_SANITIZE)
    target_compile_options(${target} PRIVATE -fno-sanitize=all)
    target_link_options(${target} PRIVATE -fno-sanitize=all)
  endif()
endfunction()

set(task_sources algorithms/method.c algorithms/kernels.c)
set(traced_tasks ${PROJECT_BINARY_DIR}/generated/runtime_traced.cpp)
file(CONFIGURE OUTPUT ${traced_tasks} CONTENT [[
#define REAL_IS_TRACED
#include "algorithms/kernels.c"
#include "algorithms/method.c"
]])
set_source_files_properties(${traced_tasks} PROPERTIES COMPILE_OPTIONS "-fno-exceptions;-fno-rtti")

add_library(tridinv_runtime_binary32 OBJECT ${task_sources})
target_compile_definitions(tridinv_runtime_binary32 PRIVATE REAL_IS_BINARY32)
add_library(tridinv_runtime_shared_code OBJECT ${task_sources} ${traced_tasks}
  algorithms/arithmetic/rounding.c algorithms/arithmetic/run.c algorithms/arithmetic/tape.c
  common/float_format.c common/names.c common/problem.c common/words.c)
add_library(tridinv_runtime STATIC harness/runtime/answer.c
  $<TARGET_OBJECTS:tridinv_runtime_binary32> $<TARGET_OBJECTS:tridinv_runtime_shared_code>)
foreach(objects tridinv_runtime_binary32 tridinv_runtime_shared_code)
  runtime_target(${objects})
  set_target_properties(${objects} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endforeach()
runtime_target(tridinv_runtime)
set(runtime_targets tridinv_runtime)

pkg_check_modules(PYTHON QUIET python3)
find_path(PYTHON_HEADERS Python.h HINTS ${PYTHON_INCLUDE_DIRS})
if(PYTHON_HEADERS)
  add_library(tridinv_python_real MODULE harness/runtime/python_real.c)
  runtime_target(tridinv_python_real)
  set_target_properties(tridinv_python_real PROPERTIES
    PREFIX "" OUTPUT_NAME _tridinv_real SUFFIX .abi3.so)
  target_include_directories(tridinv_python_real SYSTEM PRIVATE ${PYTHON_HEADERS})
  target_link_libraries(tridinv_python_real PRIVATE tridinv_runtime Threads::Threads m)
  list(APPEND runtime_targets tridinv_python_real)
else()
  message(STATUS "Without Python.h, Python plug-ins will run only in binary64 and binary32")
endif()
add_dependencies(tridinv_methods ${runtime_targets})

# What include/tridinv/method.h includes.
set(runtime_headers algorithms/kernels.h algorithms/method.h algorithms/arithmetic/columns.h
  algorithms/arithmetic/real.hpp algorithms/arithmetic/rounding.h algorithms/arithmetic/run.h
  algorithms/arithmetic/tape.h common/arithmetic.h common/float_format.h common/problem.h
  common/rng.h common/text.h common/tridiag.h harness/runtime/answer.h)
function(link_header header link)
  cmake_path(GET link PARENT_PATH folder)
  file(MAKE_DIRECTORY ${runtime}/include/${folder})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${header} ${runtime}/include/${link} SYMBOLIC)
endfunction()
link_header(include/tridinv.h tridinv.h)
link_header(include/tridinv_method.h tridinv_method.h)
link_header(include/tridinv/method.h tridinv/method.h)
foreach(header ${runtime_headers})
  link_header(${header} tridinv/${header})
endforeach()

file(RELATIVE_PATH runtime_from_bindir ${CMAKE_INSTALL_FULL_BINDIR}
  ${CMAKE_INSTALL_FULL_LIBDIR}/tridinv)
file(RELATIVE_PATH include_from_bindir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
string(JOIN " " arithmetic_flags ${TRIDINV_ARITHMETIC_FLAGS})
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/runtime_info.h @ONLY CONTENT [[
#define RUNTIME_FROM_BINDIR "@runtime_from_bindir@"
#define RUNTIME_INCLUDE_FROM_BINDIR "@include_from_bindir@"
#define RUNTIME_ARITHMETIC_FLAGS "@arithmetic_flags@"
]])
