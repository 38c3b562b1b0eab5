/* The error of each entry of a computed inverse. */
#ifndef HARNESS_STUDIES_HEATMAP_HEATMAP_H
#define HARNESS_STUDIES_HEATMAP_HEATMAP_H

#include "common/text.h"
#include "harness/engine/trials/trial.h"

/* A larger inverse is cut into this many blocks each way. */
enum { HEATMAP_SIDE = 200 };

/* Appends CSV with a row for each block, row by row: its extent, from 1, and the largest
 * |x - y| / norm1(Y), entry error and |x - y| / |y| in it. A must not be singular. */
bool heatmap_format(const subject *s, const dense *x, text *out, problem *why);

#endif
