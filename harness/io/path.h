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

/* Where a write to `path` would go: the end of a chain of symbolic links, whether or not a file is
 * there. Returns `out`. */
char *path_follow_links(char out[PATH_SIZE], const char *path);

bool path_exists(const char *path);

/* As path_exists, but a link that leads nowhere counts too. */
bool path_is_taken(const char *path);

/* Whether both exist, and lead to one file or folder. */
bool path_is_same(const char *a, const char *b);

/* As mkdir -p. */
bool path_make_folder(const char *path, problem *why);

/* Makes a new folder tridinv-PURPOSE-XXXXXX in TMPDIR, or else in /tmp. */
bool path_make_temporary(char out[PATH_SIZE], const char *purpose, problem *why);

/* Removes a file; one that is not there is no failure. */
bool path_remove(const char *path, problem *why);

/* Removes a folder and all in it, without following links; the same. */
bool path_remove_tree(const char *path, problem *why);

/* The program's own file, as an absolute path. */
bool path_of_program(char out[PATH_SIZE], problem *why);

/* A file of the scripts folder, such as "report", in the build or where the program is installed.
 */
bool path_of_script(char out[PATH_SIZE], const char *name, problem *why);

#endif
