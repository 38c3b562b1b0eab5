# cmake --install, and the Debian package that cpack makes of it.
include(CMakePackageConfigHelpers)
set(package_destination ${CMAKE_INSTALL_LIBDIR}/cmake/tridinv)

# The static library is exported apart, since only its users need our dependencies.
set_target_properties(tridinv_shared PROPERTIES EXPORT_NAME tridinv)
set_target_properties(tridinv_static PROPERTIES EXPORT_NAME static)
foreach(kind shared static)
  install(TARGETS tridinv_${kind} EXPORT tridinv-${kind})
  install(EXPORT tridinv-${kind} NAMESPACE tridinv:: DESTINATION ${package_destination})
endforeach()
install(FILES include/tridinv.h include/tridinv_method.h TYPE INCLUDE)

configure_package_config_file(cmake/tridinvConfig.cmake.in tridinvConfig.cmake
  INSTALL_DESTINATION ${package_destination})
# Later versions keep every earlier interface.
write_basic_package_version_file(tridinvConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/tridinvConfig.cmake
  ${PROJECT_BINARY_DIR}/tridinvConfigVersion.cmake DESTINATION ${package_destination})

file(RELATIVE_PATH includedir_from_libdir ${CMAKE_INSTALL_FULL_LIBDIR}
  ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(OpenMP::OpenMP_C IN_LIST TRIDINV_LIBRARY_DEPENDENCIES)
  set(openmp_link_flags "${OpenMP_C_FLAGS} -pthread")
endif()
configure_file(cmake/tridinv.pc.in tridinv.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/tridinv.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
# The pages under docs/theory link to the statements that Coq checks.
install(DIRECTORY proofs TYPE DOC FILES_MATCHING PATTERN *.v PATTERN _CoqProject)

if(TRIDINV_HARNESS)
  install(TARGETS tridinv_program)
  install(PROGRAMS scripts/report scripts/find-python scripts/slurm-submit
    DESTINATION ${scripts_destination})
  install(DIRECTORY scripts/tridinv_report harness/suites DESTINATION ${scripts_destination}
    PATTERN __pycache__ EXCLUDE)
  install(DIRECTORY scripts/hosts DESTINATION ${scripts_destination}
    USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)

  install(TARGETS ${runtime_targets} DESTINATION ${runtime_destination})
  install(FILES include/tridinv/method.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tridinv)
  foreach(header ${runtime_headers})
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tridinv/${folder})
  endforeach()

  add_custom_command(OUTPUT tridinv.1 DEPENDS tridinv_program
    COMMAND tridinv_program --manual-page > tridinv.1)
  add_custom_target(tridinv_manual ALL DEPENDS tridinv.1)
  install(FILES ${PROJECT_BINARY_DIR}/tridinv.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS python3-matplotlib)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The tridinv developers")
set(CPACK_PACKAGE_DESCRIPTION "libtridinv computes every entry of the inverse to working accuracy. \
The program\nscores inversion methods against the exact inverse.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
# For plug-ins in C; to link the static library; and for the readers that the program loads when it
# needs them.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "g++, libgmp-dev, libarchive-dev, libmatio-dev")
include(CPack)
