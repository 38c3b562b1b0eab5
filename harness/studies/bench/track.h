/* A matrix and an X, and the ways of filling X that race on them. */
#ifndef HARNESS_STUDIES_BENCH_TRACK_H
#define HARNESS_STUDIES_BENCH_TRACK_H

#include "common/dense.h"
#include "common/tridiag.h"
#include "harness/studies/bench/bench.h"
#include "harness/studies/bench/race.h"
#include "tridinv.h"

/* A family with a short name. Its spec lacks only the order. */
typedef struct {
    const char *name, *spec;
} bench_matrix;

/* Random, the Laplacian, and one whose inverse decays through the subnormal numbers to zero. */
enum { TIMED_MATRICES = 3 };
extern const bench_matrix timed_matrices[TIMED_MATRICES];

/* They are numbered from 1. */
enum { KERNELS = TRIDINV_KERNEL_AVX512 };

/* Initialises `a` from a spec, with its order set. A seed of 0 leaves the spec's own. */
bool bench_generate(const char *recipe, size_t n, size_t seed, tridiag *a, problem *why);

typedef struct {
    const char *name;
    tridiag a;
    dense x;
} track;

bool track_init(track *t, const bench_matrix *matrix, size_t n, problem *why);
void track_free(track *t); /* takes one whose track_init failed */

/* One of the following ways to fill X. Start from {track, threads}. */
typedef struct {
    const track *track;
    int threads;
    const tridinv_method *method;
    tridinv_kernel kernel;
    bool unaligned;     /* X starts 8 bytes into a cache line, and ldx is n + 1 */
    bool stream, zeros; /* as in floor.h */
} entrant;

runner method_runner(entrant *e);
runner library_runner(entrant *e); /* stays out if the kernel is not available */
runner floor_runner(entrant *e);

/* Adds the row of a quantity that was measured on the track. */
void track_report(bench *b, const track *t, bench_row row);

#endif
