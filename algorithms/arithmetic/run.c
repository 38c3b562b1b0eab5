#include "algorithms/arithmetic/run.h"

#include <stdlib.h>

static uint64_t mix_in(uint64_t seed, const double *entries, size_t count)
{
    for (size_t k = 0; k < count; k++)
        seed = rng_seeded(seed, bits_of_double(entries[k] + 0)).state; /* -0 + 0 is 0 */
    return seed;
}

void run_begin(arithmetic how, const tridiag *a)
{
    if (how.rounding == ROUND_STOCHASTIC) {
        how.seed = mix_in(how.seed, a->dl, a->n - 1);
        how.seed = mix_in(how.seed, a->d, a->n);
        how.seed = mix_in(how.seed, a->du, a->n - 1);
    }
    rounding_begin(how);
}

simulation run_traced(traced_invert *invert, arithmetic how, const tridiag *a, tape *t)
{
    const size_t n = a->n;
    t->n = n;
    t->x = calloc(n * n, sizeof *t->x);
    traced *dl = calloc(3 * n, sizeof *dl);
    tridinv_outcome outcome = TRIDINV_METHOD_NO_MEMORY;
    run_begin(how, a);
    if (t->x && dl) {
        traced *d = dl + n, *du = d + n;
        for (size_t k = 1; k <= n; k++)
            d[k - 1] = tape_entry(k, k, a->d[k - 1]);
        for (size_t k = 1; k < n; k++) {
            dl[k - 1] = tape_entry(k + 1, k, a->dl[k - 1]);
            du[k - 1] = tape_entry(k, k + 1, a->du[k - 1]);
        }
        for (size_t k = 0; k < n * n; k++)
            t->x[k].value.significand = double_of_bits(UINT64_MAX);
        outcome = invert(n, dl, d, du, t->x, n);
    }
    free(dl);
    if (outcome == TRIDINV_METHOD_NO_MEMORY)
        t->state = TAPE_NO_MEMORY;
    return (simulation){outcome, simulated.signals};
}
