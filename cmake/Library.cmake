# libtridinv, shared and static. It needs GMP, and uses OpenMP where there is one.
option(TRIDINV_OPENMP "Let the library use OpenMP threads, if the compiler has them" ON)

include(CheckCCompilerFlag)
include(CheckLinkerFlag)

set(lib ${PROJECT_SOURCE_DIR}/lib)
file(GLOB library_sources CONFIGURE_DEPENDS ${lib}/*.c)

add_library(tridinv_objects OBJECT ${library_sources})
# Link-time optimisation could move arithmetic out of the floating-point environment it needs.
set_target_properties(tridinv_objects PROPERTIES POSITION_INDEPENDENT_CODE ON
  C_VISIBILITY_PRESET hidden INTERPROCEDURAL_OPTIMIZATION OFF)
target_compile_options(tridinv_objects PRIVATE -fno-lto)
target_compile_definitions(tridinv_objects PRIVATE TRIDINV_VERSION_STRING="${PROJECT_VERSION}")

# GCC for Windows does not align its stack for wide vectors, so no move may count on that.
if(MINGW AND CMAKE_C_COMPILER_ID STREQUAL GNU)
  check_c_compiler_flag(-Wa,-muse-unaligned-vector-move TRIDINV_HAVE_UNALIGNED_MOVES)
  if(TRIDINV_HAVE_UNALIGNED_MOVES)
    target_compile_options(tridinv_objects PRIVATE -Wa,-muse-unaligned-vector-move)
  else()
    target_compile_definitions(tridinv_objects PRIVATE TRIDINV_PORTABLE_ONLY)
  endif()
endif()

# What a program that links the static library needs as well.
set(TRIDINV_LIBRARY_DEPENDENCIES PkgConfig::GMP m)
if(TRIDINV_OPENMP)
  find_package(OpenMP COMPONENTS C)
  if(OpenMP_C_FOUND)
    find_package(Threads REQUIRED)
    list(APPEND TRIDINV_LIBRARY_DEPENDENCIES OpenMP::OpenMP_C Threads::Threads)
  endif()
endif()
target_link_libraries(tridinv_objects PRIVATE ${TRIDINV_LIBRARY_DEPENDENCIES})

add_library(tridinv_shared SHARED $<TARGET_OBJECTS:tridinv_objects>)
add_library(tridinv_static STATIC $<TARGET_OBJECTS:tridinv_objects>)
foreach(library tridinv_shared tridinv_static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME tridinv)
  target_link_libraries(${library} PRIVATE ${TRIDINV_LIBRARY_DEPENDENCIES})
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
set_target_properties(tridinv_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0
  LINK_DEPENDS ${lib}/exports.map)

# Visibility hides our own names. Where the linker takes a version script, it hides its own too.
check_linker_flag(C LINKER:--version-script=${lib}/exports.map TRIDINV_HAVE_VERSION_SCRIPT)
if(TRIDINV_HAVE_VERSION_SCRIPT)
  target_link_options(tridinv_shared PRIVATE LINKER:--version-script=${lib}/exports.map)
endif()
# dlclose would otherwise unload OpenMP under its own idle threads.
check_linker_flag(C LINKER:-z,nodelete TRIDINV_HAVE_NODELETE)
if(TRIDINV_HAVE_NODELETE)
  target_link_options(tridinv_shared PRIVATE LINKER:-z,nodelete)
endif()
