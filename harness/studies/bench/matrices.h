/* The matrices that the benchmark times. */
#ifndef HARNESS_STUDIES_BENCH_MATRICES_H
#define HARNESS_STUDIES_BENCH_MATRICES_H

#include "common/problem.h"
#include "common/tridiag.h"

/* A family with a short name. Its spec lacks only the order. */
typedef struct {
    const char *name, *spec;
} bench_matrix;

/* Random, the Laplacian, and one whose inverse decays through the subnormal numbers to zero. */
enum { TIMED_MATRICES = 3 };
extern const bench_matrix timed_matrices[TIMED_MATRICES];

/* Initialises `a` from a spec, with its order set. A seed of 0 leaves the spec's own. */
bool bench_generate(const char *recipe, size_t n, size_t seed, tridiag *a, problem *why);

/* The same numbers every time, uniform between -1 and 1. */
void bench_fill_random(double *numbers, size_t count);

/* Matrix k of a batch of order n, when the diagonals of a long matrix serve as the batch's. */
static inline tridiag batch_member(const tridiag *all, size_t n, size_t k)
{
    return (tridiag){n, all->dl + k * (n - 1), all->d + k * n, all->du + k * (n - 1)};
}

#endif
