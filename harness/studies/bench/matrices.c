#include "harness/studies/bench/matrices.h"

#include <stdio.h>

#include "common/rng.h"
#include "generators/spec.h"

const bench_matrix timed_matrices[TIMED_MATRICES] = {
    {"random", "random"},
    {"laplacian", "toeplitz"},
    {"decaying", "toeplitz:sub=1,diag=2016,super=1"},
};

static bool set_count(spec *s, const char *key, size_t count, problem *why)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", count);
    return count == 0 || spec_set(s, key, digits, why);
}

bool bench_generate(const char *recipe, size_t n, size_t seed, tridiag *a, problem *why)
{
    spec *s = spec_parse(recipe, why);
    bool ok = s && set_count(s, "n", n, why) && set_count(s, "seed", seed, why) &&
              spec_check(s, why) && spec_generate(s, a, why);
    spec_destroy(s);
    return ok;
}

void bench_fill_random(double *numbers, size_t count)
{
    rng r = rng_seeded(1, 0);
    for (size_t k = 0; k < count; k++)
        numbers[k] = 2 * rng_uniform(&r) - 1;
}
