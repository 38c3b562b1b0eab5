/* Running this program again, as a child process. */
#ifndef HARNESS_CLI_CHILD_H
#define HARNESS_CLI_CHILD_H

#include "common/text.h"

/* `arguments` has a NUL after each. The child gets OpenBLAS's `kernel`, and writes its output and
 * errors to the file `log`; either may be NULL. Gives its exit status, and fails if it has none. */
bool child_run(const text *arguments, const char *kernel, const char *log, int *status,
               problem *why);

/* The kind of problem that an exit status other than 0 stands for. */
problem_kind child_problem(int status);

#endif
