# unit/test_NAME.c is a cmocka program; cli/test_NAME.py drives the built program through pytest.
pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
find_library(ARB_LIBRARY NAMES flint-arb arb)
find_library(FLINT_LIBRARY NAMES flint)
find_path(ARB_INCLUDE_DIR arb_mat.h PATH_SUFFIXES flint)
execute_process(COMMAND ${PROJECT_SOURCE_DIR}/scripts/find-python pytest scipy matplotlib
  OUTPUT_VARIABLE python OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)

# The program builds without these. A test run must not pass without them.
if(NOT CMOCKA_FOUND OR NOT FLINT_LIBRARY OR NOT ARB_INCLUDE_DIR OR NOT python
    OR tmglib_source STREQUAL none)
  message(STATUS "The tests need cmocka, Arb, tmglib, pytest, SciPy and matplotlib: "
    "see docs/install.md")
  add_test(NAME needs-the-packages-of-docs/install.md COMMAND ${CMAKE_COMMAND} -E false)
  return()
endif()

# The tests spend their time in the code under test, and are quicker to build so.
add_compile_options($<$<CONFIG:Release>:-O1>)

# clang 14 guesses the extent of thread-local storage from a header that glibc no longer has, and
# its leak checker then crashes at random.
set(sanitizer_options ASAN_OPTIONS=intercept_tls_get_addr=0)

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(tridinv_test_support STATIC ${support})
target_link_libraries(tridinv_test_support PUBLIC tridinv_harness PkgConfig::CMOCKA)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE tridinv_test_support)
  add_test(NAME unit/${name} COMMAND ${name})
  set_tests_properties(unit/${name} PROPERTIES ENVIRONMENT ${sanitizer_options})
endforeach()

file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(source ${cli_tests})
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME cli/${name} COMMAND ${python} -B -m pytest -q -rs -p no:cacheprovider ${source})
  set_tests_properties(cli/${name} PROPERTIES ENVIRONMENT
    "TRIDINV_BUILD=${PROJECT_BINARY_DIR};TRIDINV_SANITIZE=${TRIDINV_SANITIZE};${sanitizer_options}")
endforeach()

# Tests that need targets or libraries of their own.
file(GLOB extras CONFIGURE_DEPENDS cmake/*.cmake)
foreach(extra ${extras})
  include(${extra})
endforeach()
