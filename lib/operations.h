/* What the public functions do once they have checked their arguments and set up the default
 * floating-point environment. */
#ifndef LIB_OPERATIONS_H
#define LIB_OPERATIONS_H

#include "lib/kernel.h"

/* The caller's options, with the defaults filled in. */
typedef struct {
    const kernel *kernel;
    tridinv_stores stores;
    int threads;
    double work_limit;
    tridinv_effort *effort; /* not NULL */
} settings;

/* ---- From a matrix ---- */

/* minors.c: fills in the chains of a matrix with n >= 1, and says what its entries are like. */
tridinv_status tridinv_compute_chains(const bands *a, const settings *s, const sequence *chains,
                                      bool products, survey *entries);

/* factors.c: allocates *factors as one block of memory, if the status is TRIDINV_OK. */
tridinv_status tridinv_factors_create(const bands *a, const settings *s, tridinv_factors **factors);
tridinv_status tridinv_write_inverse(const bands *a, const settings *s, const block *whole);

/* batch.c */
tridinv_status tridinv_write_batch(const batch *all, const settings *s, tridinv_status *statuses);

/* solve.c: both blocks have n >= 1 rows. */
tridinv_status tridinv_factor_and_solve(const bands *a, const settings *s, const block *b,
                                        const block *x);

/* band.c */
tridinv_status tridinv_write_band(const bands *a, const settings *s, void *xl, void *xd, void *xu);

/* ---- From the factors ---- */

/* runs.c: makes f's triangles of the normalised factors, and sets its ceiling. `runs` has room for
 * 2 (n + 1). */
void tridinv_find_runs(tridinv_factors *f, const bands *a, const sequence *factors, run *runs);

/* entries.c: the status is TRIDINV_OK or TRIDINV_OVERFLOW. A diagonal starts at X(top,left). */
tridinv_status tridinv_write_block(const tridinv_factors *f, const block *b);
tridinv_status tridinv_write_diagonal(const tridinv_factors *f, size_t top, size_t left, void *x,
                                      bool single);

/* solve.c: both blocks have n rows. */
tridinv_status tridinv_write_solutions(const tridinv_factors *f, const block *b, const block *x);

/* norms.c */
tridinv_status tridinv_compute_cond(const tridinv_factors *f, tridinv_norm norm, double *cond,
                                    double *log_cond);
double tridinv_log_abs(const scaled *x);

#endif
