# libtridinv, shared and static. It needs GMP, and uses OpenMP where there is one.
option(TRIDINV_OPENMP "Let the library use OpenMP threads, if the compiler has them" ON)

set(lib ${PROJECT_SOURCE_DIR}/lib)
set(library_sources big.c dispatch.c entries.c factors.c fallback.c kernel_portable.c norms.c
  threads.c tridinv.c)
list(TRANSFORM library_sources PREPEND ${lib}/)

add_library(tridinv_objects OBJECT ${library_sources})
# Link-time optimisation could move arithmetic out of the floating-point environment it needs.
set_target_properties(tridinv_objects PROPERTIES POSITION_INDEPENDENT_CODE ON
  C_VISIBILITY_PRESET hidden INTERPROCEDURAL_OPTIMIZATION OFF)
target_compile_options(tridinv_objects PRIVATE -fno-lto)
target_compile_definitions(tridinv_objects PRIVATE TRIDINV_VERSION_STRING="${PROJECT_VERSION}")

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  target_sources(tridinv_objects PRIVATE ${lib}/kernel_avx2.c ${lib}/kernel_avx512.c)
  target_compile_definitions(tridinv_objects PRIVATE TRIDINV_X86_KERNELS)
  set_source_files_properties(${lib}/kernel_avx2.c PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma")
  set_source_files_properties(${lib}/kernel_avx512.c PROPERTIES
    COMPILE_OPTIONS "-mavx512f;-mavx512dq;-mfma")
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
# nodelete: dlclose would otherwise unload OpenMP under its own idle threads.
target_link_options(tridinv_shared PRIVATE LINKER:--version-script=${lib}/exports.map
  LINKER:-z,nodelete)
