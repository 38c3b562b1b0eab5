/* NumPy's .npz: an archive of .npy files, from savez or from scipy.sparse.save_npz. */
#ifndef HARNESS_IO_READ_NPZ_H
#define HARNESS_IO_READ_NPZ_H

#include "harness/io/read/unpack.h"

bool npz_is(const members *found);

/* The caller adds the file's name to a refusal, and finishes the bundle. */
bool npz_read(const members *found, bundle *b, problem *why);

#endif
