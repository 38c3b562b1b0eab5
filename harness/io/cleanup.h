/* Temporary files and folders, which a signal that ends the program does not leave behind. Only the
 * main thread makes them. */
#ifndef HARNESS_IO_CLEANUP_H
#define HARNESS_IO_CLEANUP_H

#include <sys/types.h>

#include "common/problem.h"

/* Catches the signals with which a user, a shell or a scheduler ends a program, unless they are
 * ignored. The program still dies of them. */
void cleanup_start(void);

/* Has `message` written to standard error after Ctrl-C. It is not copied. */
void cleanup_set_message(const char *message);

/* Notes a file or a folder, best before it is made. Note a folder before the files in it. */
bool cleanup_add(const char *path, problem *why);

/* Forgets the path, and those under it. cleanup_remove removes them as well. */
void cleanup_forget(const char *path);
void cleanup_remove(const char *path);

/* As platform_fork and platform_wait, for one child at a time. A signal is passed on to the child,
 * which has ended before anything is removed. */
pid_t cleanup_fork(void);
bool cleanup_wait(pid_t child, int *status, double *peak_bytes);

/* Removes all that is noted. It is safe in a signal handler. */
void cleanup_now(void);

/* Between these two, the signals wait. Pairs may nest. */
void cleanup_defer_signals(void);
void cleanup_allow_signals(void);

#endif
