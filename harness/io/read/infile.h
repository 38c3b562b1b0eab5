/* The bytes of a file, a pipe or a block of memory, with a look ahead. */
#ifndef HARNESS_IO_READ_INFILE_H
#define HARNESS_IO_READ_INFILE_H

#include <stdio.h>

#include "common/problem.h"

enum { INFILE_BUFFER_SIZE = 1 << 16 };

typedef struct {
    FILE *stream;     /* NULL for memory */
    const char *path; /* of a regular file, for a library that opens it itself; otherwise NULL */
    const char *name; /* for messages */
    unsigned char *buffer;
    const unsigned char *next, *end; /* the bytes that wait; the caller advances `next` */
    double size;                     /* in bytes; infinite for a pipe or a device */
    double delivered;                /* how many bytes have entered the buffer */
} infile;

/* What messages call the file. */
const char *infile_name(const char *path);

/* The path "-" is standard input. The buffer is filled once, so the first bytes can be examined. */
bool infile_open(infile *in, const char *path, problem *why);
void infile_close(infile *in); /* takes one whose infile_open failed */

/* The bytes stay the caller's, and there is nothing to close. */
void infile_open_memory(infile *in, const char *name, const void *bytes, size_t count);

/* Makes `count` <= INFILE_BUFFER_SIZE bytes wait, or all that are left. False on a read error. */
bool infile_want(infile *in, size_t count, problem *why);

static inline size_t infile_waiting(const infile *in)
{
    return (size_t)(in->end - in->next);
}

bool infile_starts_with(const infile *in, const char *bytes, size_t count);

#endif
