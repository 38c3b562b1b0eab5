/* An output file that appears whole or not at all, and that leaves nothing after an interrupt. */
#ifndef HARNESS_IO_OUTFILE_H
#define HARNESS_IO_OUTFILE_H

#include <stdio.h>

#include "common/text.h"

/* Until it is whole, the file is named PATH.PID followed by this. */
#define OUTFILE_SUFFIX ".tridinv-tmp"

typedef struct {
    FILE *stream;    /* write here; outfile_commit reports any error */
    char *path;      /* where the file will appear */
    char *temporary; /* NULL for "-", a device or a pipe, which are written directly */
} outfile;

/* The path "-" is standard output. Refuses what guard_check_output refuses. */
bool outfile_open(outfile *file, const char *path, problem *why);

/* Flushes to disk, and moves the file into place. Either way the outfile is closed. */
bool outfile_commit(outfile *file, problem *why);

/* Closes the file and leaves what was at its path. Takes a closed or zeroed outfile. */
void outfile_discard(outfile *file);

/* Open, write and commit. A text whose allocation failed is reported, not written. */
bool outfile_save(const char *path, const text *contents, problem *why);

#endif
