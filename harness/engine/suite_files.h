/* The matrix files of a suite's [files] section. */
#ifndef HARNESS_ENGINE_SUITE_FILES_H
#define HARNESS_ENGINE_SUITE_FILES_H

#include "harness/engine/suite.h"

/* Adds the files that match the pattern in the suite's folder, each once, and reads each. */
bool suite_files_add(const suite *s, suite_section *section, const char *pattern, problem *why);

#endif
