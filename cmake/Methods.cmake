# The built-in methods. Each file is compiled once for every type of `real` (algorithms/method.h).
set(algorithms ${PROJECT_SOURCE_DIR}/algorithms)
file(GLOB_RECURSE plain_sources CONFIGURE_DEPENDS RELATIVE ${algorithms} ${algorithms}/*.c)
list(FILTER plain_sources EXCLUDE REGEX
  "^(arithmetic/|lapack/|(method|kernels|registry|scaled_minors)\\.c$)")
list(TRANSFORM plain_sources PREPEND ${algorithms}/)
list(PREPEND plain_sources ${algorithms}/method.c ${algorithms}/kernels.c)
file(GLOB lapack_sources CONFIGURE_DEPENDS ${algorithms}/lapack/*.c)
file(GLOB arithmetic_sources CONFIGURE_DEPENDS ${algorithms}/arithmetic/*.c)

# Simulated exceptions are kept in software, so these loops may raise any of the processor's.
set_source_files_properties(${algorithms}/arithmetic/columns.c PROPERTIES
  COMPILE_OPTIONS -fno-trapping-math)

add_library(tridinv_methods_binary32 OBJECT ${plain_sources} ${lapack_sources})
target_compile_definitions(tridinv_methods_binary32 PRIVATE REAL_IS_BINARY32)
target_link_libraries(tridinv_methods_binary32 PRIVATE tridinv_lapack)

# The simulated copies are C++ only for its operators. They need no C++ library, so programs are
# still linked as C.
enable_language(CXX)
set(CMAKE_CXX_LINKER_PREFERENCE_PROPAGATES 0)
unset(CMAKE_CXX_IMPLICIT_LINK_LIBRARIES)

# A copy is one file: the shared code, then each method in a namespace of its own.
set(shared_includes "")
set(method_includes "")
foreach(source ${plain_sources})
  file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${source})
  file(STRINGS ${source} is_method REGEX "^METHOD\\(")
  if(is_method)
    string(MAKE_C_IDENTIFIER ${name} scope)
    string(APPEND method_includes "namespace ${scope} {\n#include \"${name}\"\n}\n")
  else()
    string(APPEND shared_includes "#include \"${name}\"\n")
  endif()
endforeach()
add_library(tridinv_methods_simulated OBJECT)
foreach(kind BOUNDED UNBOUNDED TRACED)
  set(copy ${PROJECT_BINARY_DIR}/generated/methods_${kind}.cpp)
  file(CONFIGURE OUTPUT ${copy}
    CONTENT "#define REAL_IS_${kind}\n${shared_includes}${method_includes}")
  target_sources(tridinv_methods_simulated PRIVATE ${copy})
endforeach()
target_compile_features(tridinv_methods_simulated PRIVATE cxx_std_11)
target_compile_options(tridinv_methods_simulated PRIVATE -fno-exceptions -fno-rtti
  $<$<CONFIG:Release>:-O2>)
if(TRIDINV_SANITIZE) # these two checks need the C++ library
  target_compile_options(tridinv_methods_simulated PRIVATE -fno-sanitize=vptr
    $<$<CXX_COMPILER_ID:Clang>:-fno-sanitize=function>)
endif()

# The text of the sources, for algorithms/sources.h.
file(GLOB method_headers CONFIGURE_DEPENDS ${algorithms}/method.h ${algorithms}/ratios/*.h)
set(source_entries "")
foreach(source ${plain_sources} ${method_headers})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${source})
  file(READ ${source} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND source_entries "    {\"${name}\", \"${bytes}\"},\n")
endforeach()
set(source_texts ${PROJECT_BINARY_DIR}/generated/method_sources.c)
file(CONFIGURE OUTPUT ${source_texts} @ONLY CONTENT [[
#include "algorithms/sources.h"

const method_source method_sources[] = {
@source_entries@    {0},
};
]])

add_library(tridinv_methods STATIC ${plain_sources} ${lapack_sources} ${arithmetic_sources}
  ${algorithms}/scaled_minors.c ${algorithms}/registry.c ${source_texts}
  $<TARGET_OBJECTS:tridinv_methods_binary32> $<TARGET_OBJECTS:tridinv_methods_simulated>)
target_link_libraries(tridinv_methods PUBLIC tridinv_static tridinv_common tridinv_lapack m)

include(${CMAKE_CURRENT_LIST_DIR}/Runtime.cmake)

# The linters read each file once.
set_target_properties(tridinv_methods_binary32 PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
