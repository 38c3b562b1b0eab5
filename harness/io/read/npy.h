/* NumPy's .npy: a magic string, a version, a Python dictionary, and the bytes of the array. An
 * array of objects is a pickle, which is never opened. The caller adds the file's name. */
#ifndef HARNESS_IO_READ_NPY_H
#define HARNESS_IO_READ_NPY_H

#include "harness/io/read/bundle.h"
#include "harness/io/read/infile.h"

bool npy_starts(const infile *in);

/* Adds the array to the bundle; a vector is a column. If it has a name, it may be of any type. */
bool npy_read(infile *in, const char *name, bundle *b, problem *why);

/* Begins and fills a target with the array. */
bool npy_read_into(infile *in, target *t, problem *why);

/* The start of an array that is one string of ASCII. */
bool npy_read_word(infile *in, char *word, size_t size, problem *why);

#endif
