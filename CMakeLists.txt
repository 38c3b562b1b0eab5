cmake_minimum_required(VERSION 3.21)
project(tridinv VERSION 0.3.0 LANGUAGES C
  DESCRIPTION "Accurate inverses of tridiagonal matrices, and a harness that measures methods")

option(TRIDINV_HARNESS "Build the program as well as the library" ${PROJECT_IS_TOP_LEVEL})
option(TRIDINV_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(TRIDINV_POSIX_ONLY "Use nothing beyond POSIX, to test the fallbacks" OFF)
option(TRIDINV_WERROR "Treat warnings as errors" OFF)
set(TRIDINV_SANITIZE "" CACHE STRING "Value of -fsanitize, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmp)

include(cmake/Library.cmake)
add_library(tridinv::tridinv ALIAS tridinv_shared)
add_library(tridinv::static ALIAS tridinv_static)

if(TRIDINV_HARNESS)
  include(cmake/Harness.cmake)
  if(TRIDINV_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
endif()
