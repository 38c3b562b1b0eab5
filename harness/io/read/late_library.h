/* A shared library that is loaded when a file first needs it. Linked in the usual way, libarchive
 * and libmatio bring in 40 more libraries, and every run takes 2.5 times as long to start. To see
 * that, time a small command with both in LD_PRELOAD. */
#ifndef HARNESS_IO_READ_LATE_LIBRARY_H
#define HARNESS_IO_READ_LATE_LIBRARY_H

#include "common/problem.h"

typedef struct {
    const char *name;
    void *pointer; /* the address of a function pointer */
} late_function;

/* For a list of functions F(name): the members of a struct called `library`, and the table that
 * fills them. */
#define LATE_MEMBER(name) __typeof__(name) *(name);
#define LATE_FUNCTION(name) {#name, &library.name},

/* Sets each function pointer of a table that {0} ends, unless that was done. From any thread. */
bool late_library_load(const char *path, const late_function *functions, bool *loaded,
                       problem *why);

#endif
