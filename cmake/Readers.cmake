# The optional libraries of the readers. Without one, its files are refused with a message.
option(TRIDINV_ARCHIVES "Read compressed files, archives and .npz, if libarchive is found" ON)
option(TRIDINV_MAT_FILES "Read MAT-files, if libmatio is found" ON)
find_package(ZLIB QUIET)
target_link_libraries(tridinv_io PUBLIC ${CMAKE_DL_LIBS})

# The program loads the library when a file needs it, from the path that `macro` gives.
function(tridinv_late_library wanted macro name header files)
  if(wanted AND ZLIB_FOUND)
    pkg_search_module(${macro}_HINT QUIET ${name} lib${name})
    find_library(${macro}_FILE ${name} HINTS ${${macro}_HINT_LIBRARY_DIRS})
    find_path(${macro}_INCLUDE_DIR ${header} HINTS ${${macro}_HINT_INCLUDE_DIRS})
  endif()
  if(NOT wanted OR NOT ZLIB_FOUND OR NOT ${macro}_FILE OR NOT ${macro}_INCLUDE_DIR
      OR ${macro}_FILE MATCHES "\\.a$")
    message(STATUS "Building without lib${name} or zlib: ${files} will be refused")
    return()
  endif()
  # libNAME.so.MAJOR outlasts an update, and needs no development package.
  file(REAL_PATH ${${macro}_FILE} path)
  string(REGEX REPLACE "(\\.so\\.[0-9]+)[.0-9]+$" "\\1" major ${path})
  if(EXISTS ${major})
    set(path ${major})
  endif()
  target_compile_definitions(tridinv_io PRIVATE ${macro}="${path}")
  target_include_directories(tridinv_io SYSTEM PRIVATE ${${macro}_INCLUDE_DIR})
  target_link_libraries(tridinv_io PRIVATE ZLIB::ZLIB)
endfunction()

tridinv_late_library(${TRIDINV_ARCHIVES} ARCHIVE_LIBRARY archive archive.h
  "compressed files, archives and .npz")
tridinv_late_library(${TRIDINV_MAT_FILES} MATIO_LIBRARY matio matio.h "MAT-files")

# HDF5, which libmatio loads, measures the sparse variables of MAT-files of version 7.3.
pkg_search_module(HDF5_HINT QUIET hdf5 hdf5-serial)
find_path(HDF5_HEADER_DIR H5Dpublic.h
  HINTS ${HDF5_HINT_INCLUDE_DIRS} ${MATIO_LIBRARY_INCLUDE_DIR})
if(HDF5_HEADER_DIR)
  set_source_files_properties(${PROJECT_SOURCE_DIR}/harness/io/read/mat_sparse.c PROPERTIES
    COMPILE_DEFINITIONS HAS_HDF5_HEADER COMPILE_OPTIONS "-isystem;${HDF5_HEADER_DIR}")
endif()
