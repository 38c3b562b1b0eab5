# The target tridinv_lapack: LAPACKE, over the LAPACK that BLA_VENDOR names; else OpenBLAS; else any.
include(CheckFunctionExists)
include(CheckLinkerFlag)

set(BLA_SIZEOF_INTEGER 4)
set(lapack_vendor "${BLA_VENDOR}")
if(NOT lapack_vendor)
  set(lapack_vendor "$ENV{BLA_VENDOR}")
endif()
if(NOT lapack_vendor)
  set(BLA_VENDOR OpenBLAS)
  find_package(LAPACK QUIET)
  if(LAPACK_FOUND)
    set(lapack_vendor OpenBLAS)
  else()
    message(STATUS "OpenBLAS was not found, so any LAPACK will do")
    set(lapack_vendor All)
  endif()
endif()
set(BLA_VENDOR ${lapack_vendor})
find_package(LAPACK REQUIRED)

# Sets `result` to whether that LAPACK has the function.
function(lapack_has name result)
  set(CMAKE_REQUIRED_LIBRARIES ${LAPACK_LINKER_FLAGS} ${LAPACK_LIBRARIES})
  set(CMAKE_REQUIRED_QUIET ON)
  unset(${result} CACHE) # the vendor may have changed
  check_function_exists(${name} ${result})
endfunction()

add_library(tridinv_lapack INTERFACE)

# LAPACKE is a part of some LAPACKs, and a library of its own beside others. That library may bring
# the system's LAPACK along, but the loader looks first in the one that the program names itself.
find_path(LAPACKE_INCLUDE_DIR lapacke.h PATH_SUFFIXES lapacke openblas flexiblas)
find_library(LAPACKE_LIBRARY lapacke)
lapack_has(LAPACKE_dgtsv_work LAPACK_HAS_LAPACKE)
if(NOT LAPACKE_INCLUDE_DIR OR NOT (LAPACK_HAS_LAPACKE OR LAPACKE_LIBRARY))
  message(FATAL_ERROR "LAPACKE was not found. Install it (liblapacke-dev on Debian), "
    "or set LAPACKE_INCLUDE_DIR and LAPACKE_LIBRARY.")
endif()
target_include_directories(tridinv_lapack SYSTEM INTERFACE ${LAPACKE_INCLUDE_DIR})
if(NOT LAPACK_HAS_LAPACKE)
  target_link_libraries(tridinv_lapack INTERFACE ${LAPACKE_LIBRARY})
endif()
target_link_libraries(tridinv_lapack INTERFACE ${LAPACK_LINKER_FLAGS} ${LAPACK_LIBRARIES})

# We call LAPACK and BLAS only through LAPACKE. If the linker dropped them as unused, LAPACKE would
# load the system's instead.
check_linker_flag(C LINKER:--no-as-needed LINKER_HAS_NO_AS_NEEDED)
if(LINKER_HAS_NO_AS_NEEDED)
  target_link_options(tridinv_lapack INTERFACE LINKER:--no-as-needed)
endif()

# dlatms is a part of some LAPACKs, and a library of its own beside others. That library comes
# last, so that the LAPACK it brings along is not the one that runs.
option(TRIDINV_TMGLIB "Use LAPACK's dlatms, if it is there, for randsvd and lapack-test" ON)
set(tmglib_source none)
if(TRIDINV_TMGLIB)
  lapack_has(dlatms_ LAPACK_HAS_DLATMS)
  find_library(TMGLIB_LIBRARY NAMES tmglib tmg)
  if(LAPACK_HAS_DLATMS)
    set(tmglib_source "in LAPACK")
  elseif(TMGLIB_LIBRARY)
    get_filename_component(tmglib_source ${TMGLIB_LIBRARY} NAME)
    target_link_libraries(tridinv_lapack INTERFACE ${TMGLIB_LIBRARY})
  endif()
endif()
if(tmglib_source STREQUAL none)
  message(STATUS "Without tmglib: the built-in suites leave out randsvd and lapack-test")
else()
  set_source_files_properties(${PROJECT_SOURCE_DIR}/generators/randsvd.c PROPERTIES
    COMPILE_DEFINITIONS HAVE_TMGLIB)
endif()
