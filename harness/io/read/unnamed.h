/* An array of three rows or three columns without names: diagonals, or triplets. */
#ifndef HARNESS_IO_READ_UNNAMED_H
#define HARNESS_IO_READ_UNNAMED_H

#include "harness/io/read/target.h"

/* Begins and fills the target, in its stated layout or in the one that the numbers show. */
bool unnamed_put(const real_array *a, target *t, problem *why);

#endif
