/* libmatio believes the sizes in a MAT-file: it reads zeros past the end, ignores checksums, and
 * allocates whatever is claimed. So the tags of a file before version 7.3 are checked first. */
#ifndef HARNESS_IO_READ_MAT_CHECK_H
#define HARNESS_IO_READ_MAT_CHECK_H

#include "harness/io/read/infile.h"

/* Reads the whole file, and refuses one that is damaged or expands past the limit; version
 * 7.3, which is HDF5, passes unseen. This exists only in a build with libmatio. */
bool mat_check(infile *in, bool *is_hdf5, problem *why);

#define mat_refuse_damage(why, cause)                                                              \
    fail_input(why, "the MAT-file is truncated or damaged (%s)", cause)

#endif
