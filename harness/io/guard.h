/* Which files may be written. Every file that this process reads is noted here, and every file that
 * it replaces or removes is checked here first. Files are known by device and inode, so neither a
 * link nor another spelling hides one. */
#ifndef HARNESS_IO_GUARD_H
#define HARNESS_IO_GUARD_H

#include "common/problem.h"

/* Notes an input, from any thread; "-" is standard input. A name that leads nowhere is ignored. */
void guard_input(const char *path);

/* Refuses a file that is an input or is write-protected. One that is not there passes. */
bool guard_check_replace(const char *path, problem *why);

/* As guard_check_replace, and the path must be one at which a file can be made. "-" is standard
 * output. */
bool guard_check_output(const char *path, problem *why);

/* True for "-", and for any other name of the file that standard output goes to. */
bool guard_is_standard_output(const char *path);

#endif
