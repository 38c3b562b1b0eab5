# The program and its parts. Each part links only what it may know.
include(${CMAKE_CURRENT_LIST_DIR}/Platform.cmake)
find_package(Threads REQUIRED)
pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET mpfr)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(NETTLE REQUIRED IMPORTED_TARGET nettle)
include(${CMAKE_CURRENT_LIST_DIR}/Lapack.cmake)

# A static library of all the C files under a folder.
function(tridinv_part name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.c)
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC ${ARGN})
endfunction()

tridinv_part(tridinv_common common PkgConfig::MPFR PkgConfig::GMP tridinv_lapack Threads::Threads
  ${CMAKE_DL_LIBS} m)
tridinv_part(tridinv_oracle oracle tridinv_common)
tridinv_part(tridinv_generators generators tridinv_common)
tridinv_part(tridinv_io harness/io tridinv_common Threads::Threads PkgConfig::NETTLE)
include(${CMAKE_CURRENT_LIST_DIR}/Readers.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/Methods.cmake)
target_link_libraries(tridinv_methods PUBLIC tridinv_common)

set(generated ${PROJECT_BINARY_DIR}/generated)
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(JOIN " " build_flags ${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${build_type}}
  ${TRIDINV_ARITHMETIC_FLAGS})
string(REGEX REPLACE "([\\\"])" "\\\\\\1" build_flags "${build_flags}")
set(scripts_destination ${CMAKE_INSTALL_DATADIR}/tridinv)
file(RELATIVE_PATH scripts_from_bindir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/tridinv)
if(NOT PROJECT_BINARY_DIR STREQUAL PROJECT_SOURCE_DIR)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scripts ${PROJECT_BINARY_DIR}/scripts SYMBOLIC)
endif()
configure_file(${CMAKE_CURRENT_LIST_DIR}/build_info.h.in ${generated}/build_info.h)

tridinv_part(tridinv_engine harness/engine tridinv_io tridinv_oracle tridinv_generators
  tridinv_methods PkgConfig::JANSSON ${CMAKE_DL_LIBS})
target_include_directories(tridinv_io PUBLIC ${generated})
include(${CMAKE_CURRENT_LIST_DIR}/Suites.cmake)
find_package(OpenMP COMPONENTS C)
if(OpenMP_C_FOUND)
  target_link_libraries(tridinv_engine PUBLIC OpenMP::OpenMP_C)
endif()

file(GLOB_RECURSE studies CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/harness/studies/*.c)
add_library(tridinv_harness STATIC ${studies})
target_link_libraries(tridinv_harness PUBLIC tridinv_engine)

# Each file of harness/cli/commands is a command.
file(GLOB commands CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/harness/cli/commands/*.c)
file(GLOB cli CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/harness/cli/*.c)
list(TRANSFORM commands REPLACE ".*/(.*)\\.c$" "COMMAND(\\1)\n" OUTPUT_VARIABLE command_lines)
string(JOIN "" command_lines ${command_lines})
file(CONFIGURE OUTPUT ${generated}/commands.def CONTENT "${command_lines}")
add_executable(tridinv_program ${cli} ${commands})
set_target_properties(tridinv_program PROPERTIES OUTPUT_NAME tridinv
  INSTALL_RPATH_USE_LINK_PATH ON) # libraries from conda or a module are found once installed too
target_link_libraries(tridinv_program PRIVATE tridinv_harness)
