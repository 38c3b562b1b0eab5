/* A matrix with room for its inverse X, and the ways of filling X that are timed on it. */
#ifndef HARNESS_STUDIES_BENCH_DENSE_CASE_H
#define HARNESS_STUDIES_BENCH_DENSE_CASE_H

#include "common/dense.h"
#include "common/real_array.h"
#include "harness/studies/bench/bench.h"
#include "harness/studies/bench/floor.h"
#include "harness/studies/bench/matrices.h"
#include "harness/studies/bench/timing.h"
#include "tridinv.h"

/* X is paged in. Its columns start on cache lines, an odd number of lines apart. */
typedef struct {
    const char *name;
    tridiag a;
    dense x;
    real_array scratch; /* for dgtsv */
} dense_case;

bool dense_case_init(dense_case *c, const bench_matrix *matrix, size_t n, problem *why);
void dense_case_free(dense_case *c); /* also after dense_case_init has failed */

/* Adds the row of a quantity that was measured on the case. */
void dense_case_report(bench *b, const dense_case *c, bench_row row);

/* The arguments of a call that fills X. Each of the calls below reads only its own. */
typedef struct {
    const dense_case *on;
    const tridinv_method *method;
    tridinv_options options; /* of the library */
    bool unaligned; /* the library's X starts 8 bytes into a cache line, with ldx = n + 1 */
    filling floor;
} fill_arguments;

timed_call fill_by_gtsv(fill_arguments *arguments);
timed_call fill_by_method(fill_arguments *arguments);  /* on one thread */
timed_call fill_by_library(fill_arguments *arguments); /* left out if the kernel is not available */
timed_call fill_by_floor(fill_arguments *arguments);

#endif
