/* Dealing the matrices of a suite to shards: each, in turn, goes to the shard with the least work
 * so far. `merge` replays the deal from the rows alone, so the costs and the rule are part of the
 * format of stored shards. */
#ifndef HARNESS_STUDIES_RUN_SHARD_H
#define HARNESS_STUDIES_RUN_SHARD_H

#include <stddef.h>

#include "oracle/norm.h"

enum { MAX_SHARDS = 1000 };

typedef struct {
    size_t index, count;
} shard;

typedef struct {
    size_t count;
    double work[MAX_SHARDS];
    size_t heap[MAX_SHARDS]; /* least work first; then the lowest index */
} dealer;

/* The relative time of one trial, in units of an entry of X. */
double shard_cost(size_t n, norm_set norms);

void dealer_init(dealer *d, size_t count);

/* The shard that gets the next matrix. */
size_t dealer_next(const dealer *d);

void dealer_give(dealer *d, double cost);

#endif
