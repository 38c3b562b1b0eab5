/* MATLAB's MAT-files, of versions 5 to 7.3, read by libmatio. */
#ifndef HARNESS_IO_READ_MAT_H
#define HARNESS_IO_READ_MAT_H

#include "harness/io/read/bundle.h"
#include "harness/io/read/infile.h"

bool mat_starts(const infile *in);

/* Adds each variable to the bundle. The caller adds the file's name to a refusal. */
bool mat_read(infile *in, bundle *b, problem *why);

#endif
