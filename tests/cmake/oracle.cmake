# Arb is a library of its own up to FLINT 2, and a part of FLINT 3.
if(ARB_LIBRARY)
  target_link_libraries(test_oracle_arb PRIVATE ${ARB_LIBRARY})
endif()
target_link_libraries(test_oracle_arb PRIVATE ${FLINT_LIBRARY})
