# Compiles the files of harness/suites into the program, as its built-in suites.
file(GLOB suites CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/harness/suites/*.ini)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${suites})
set(entries "")
foreach(suite ${suites})
  get_filename_component(name ${suite} NAME_WE)
  file(READ ${suite} contents)
  set(needs_tmglib "\n\\[(randsvd|lapack-test)[^\n]*(\n[^[\n][^\n]*|\n)*\n")
  if(tmglib_source STREQUAL none AND contents MATCHES "${needs_tmglib}")
    while(contents MATCHES "${needs_tmglib}")
      string(REGEX REPLACE "${needs_tmglib}" "\n" contents "${contents}")
    endwhile()
    string(REGEX REPLACE "(\ndescription[^\n]*)" "\\1 (less what needs tmglib)" contents
      "${contents}")
  endif()
  string(HEX "${contents}" bytes)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND entries "    {\"${name}\", \"${bytes}\"},\n")
endforeach()
file(CONFIGURE OUTPUT ${generated}/builtin_suites.c @ONLY CONTENT [[
#include "harness/engine/suites/suite.h"

const builtin_suite builtin_suites[] = {
@entries@    {0},
};
]])
target_sources(tridinv_engine PRIVATE ${generated}/builtin_suites.c)
