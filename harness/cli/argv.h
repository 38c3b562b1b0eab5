/* The arguments for a program that is about to be started: a text with a NUL after each. */
#ifndef HARNESS_CLI_ARGV_H
#define HARNESS_CLI_ARGV_H

#include "common/text.h"

/* Appends one argument. */
void argv_add(text *arguments, const char *format, ...) PRINTF_LIKE(2, 3);

/* The vector for execv, which points to `program` and into `arguments`. The caller frees it. NULL
 * without memory. */
char **argv_create(char *program, const text *arguments);

#endif
