/* Paths and folders. */
#ifndef HARNESS_IO_PATH_H
#define HARNESS_IO_PATH_H

#include "common/problem.h"

enum { PATH_SIZE = 4096 };

/* FOLDER/NAME, or NAME alone if that is absolute. One that is too long is cut so that it names
 * nothing. Returns `out`. */
char *path_join(char out[PATH_SIZE], const char *folder, const char *name);

/* The folder that a path lies in; "." if it names none. Returns `out`. */
char *path_parent(char out[PATH_SIZE], const char *path);

bool path_exists(const char *path);

/* As mkdir -p. */
bool path_make_folder(const char *path, problem *why);

/* Removes a file; one that is not there is no failure. */
bool path_remove(const char *path, problem *why);

#endif
