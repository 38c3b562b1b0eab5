# The built-in methods. Each file is compiled once for every type of `real` (algorithms/method.h).
file(GLOB method_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/algorithms/*/*.c)
list(APPEND method_sources ${PROJECT_SOURCE_DIR}/algorithms/kernels.c
  ${PROJECT_SOURCE_DIR}/algorithms/method.c)
set(method_registry ${PROJECT_SOURCE_DIR}/algorithms/registry.c)

add_library(tridinv_methods_binary32 OBJECT ${method_sources})
target_compile_definitions(tridinv_methods_binary32 PRIVATE REAL_IS_BINARY32)
target_link_libraries(tridinv_methods_binary32 PRIVATE tridinv_lapack)

add_library(tridinv_methods STATIC ${method_sources} ${method_registry}
  ${PROJECT_SOURCE_DIR}/algorithms/scaled_minors.c $<TARGET_OBJECTS:tridinv_methods_binary32>)
target_link_libraries(tridinv_methods PUBLIC tridinv_static tridinv_lapack m)

# The copy whose operations the paper study counts. It is not optimised, so that the operations are
# those of the source.
list(FILTER method_sources EXCLUDE REGEX "/algorithms/lapack/[^/]*$")
add_library(tridinv_methods_counted OBJECT ${method_sources} ${method_registry})
target_compile_definitions(tridinv_methods_counted PRIVATE REAL_IS_COUNTED)
target_compile_options(tridinv_methods_counted PRIVATE -O0 -fno-lto -U_FORTIFY_SOURCE)
target_sources(tridinv_methods PRIVATE $<TARGET_OBJECTS:tridinv_methods_counted>)

# The linters read each file once.
set_target_properties(tridinv_methods_binary32 tridinv_methods_counted PROPERTIES
  EXPORT_COMPILE_COMMANDS OFF)
