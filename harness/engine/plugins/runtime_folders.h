/* Where the files of cmake/Runtime.cmake are, in a build or in an installation. */
#ifndef HARNESS_ENGINE_PLUGINS_RUNTIME_FOLDERS_H
#define HARNESS_ENGINE_PLUGINS_RUNTIME_FOLDERS_H

#include "harness/io/path.h"

typedef struct {
    char libraries[PATH_SIZE], headers[PATH_SIZE];
} runtime_folders;

bool runtime_folders_find(runtime_folders *found, problem *why);

#endif
