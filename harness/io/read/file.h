/* Any file of numbers, recognised by its content. Reading has three steps: unpack.h takes off
 * compression and archives, a format's reader finds the arrays, and variables.h chooses the matrix
 * among them and its layout. */
#ifndef HARNESS_IO_READ_FILE_H
#define HARNESS_IO_READ_FILE_H

#include "harness/io/read/target.h"

/* Begins and fills the target. A refusal starts with the file's name. */
bool file_read(const char *path, target *t, problem *why);

#endif
