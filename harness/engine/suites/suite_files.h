/* The matrix files of a suite's [files] section. */
#ifndef HARNESS_ENGINE_SUITES_SUITE_FILES_H
#define HARNESS_ENGINE_SUITES_SUITE_FILES_H

#include "harness/engine/suites/suite.h"

/* Adds the files that match the pattern in the suite's folder, each once. */
bool suite_files_add(suite *s, suite_section *section, const char *pattern, int line, problem *why);

/* Reads every file, once each section's layout is known, and prints the readers' notes. */
bool suite_files_read(suite *s, problem *why);

#endif
