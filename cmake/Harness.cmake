# The program and its parts. Each part links only what it may know.
find_package(Threads REQUIRED)
pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas)
pkg_check_modules(LAPACKE REQUIRED IMPORTED_TARGET lapacke)
pkg_check_modules(INIH REQUIRED IMPORTED_TARGET inih)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(NETTLE REQUIRED IMPORTED_TARGET nettle)

# OpenBLAS comes before the LAPACK that LAPACKE pulls in, so its routines are the ones that run.
add_library(tridinv_lapack INTERFACE)
target_link_libraries(tridinv_lapack INTERFACE PkgConfig::OPENBLAS PkgConfig::LAPACKE)

# A static library of all the C files under a folder.
function(tridinv_part name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.c)
  list(FILTER sources EXCLUDE REGEX "/harness/cli/")
  if(NOT sources)
    add_library(${name} INTERFACE)
    return()
  endif()
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC ${ARGN})
endfunction()

tridinv_part(tridinv_common common PkgConfig::MPFR PkgConfig::GMP m)
tridinv_part(tridinv_oracle oracle tridinv_common tridinv_lapack)
tridinv_part(tridinv_generators generators tridinv_common tridinv_lapack)
tridinv_part(tridinv_io harness/io tridinv_common Threads::Threads)
include(${CMAKE_CURRENT_LIST_DIR}/Methods.cmake OPTIONAL)
