/* The part "fallbacks": how often the running bound cannot vouch for double-double. */
#include <stdio.h>
#include <string.h>

#include "generators/randsvd.h"
#include "generators/spec.h"
#include "harness/studies/bench/bench.h"
#include "harness/studies/bench/matrices.h"

/* Beside every generator with its defaults, these strain the bound in particular ways. */
static const char *const variants[] = {
    "random:symmetric=yes",
    "random:dominant=yes",
    "random:dist=decades,decades=100",
    "near-singular:cond=1e15",
    "toeplitz:sub=1,diag=0.3,super=1",
    "toeplitz:sub=-0.1,diag=0.2,super=-0.1",
    "toeplitz:sub=1,diag=1,super=1",
    "toeplitz:sub=0.9,diag=0.9,super=0.9",
    "toeplitz:sub=0.3,diag=0,super=0.7",
    "lapack-test:type=cond-max",
    "lapack-test:type=uniform-tiny",
    "lapack-test:type=half-zero",
    NULL,
};

typedef struct {
    size_t matrices, fallbacks;
} tally;

static bool count_matrix(const char *recipe, size_t n, size_t seed, tally *count, problem *why)
{
    tridiag a = {0};
    if (!bench_generate(recipe, n, seed, &a, why))
        return false;
    tridinv_effort effort;
    tridinv_factors *factors;
    tridinv_status status =
        tridinv_factor(a.n, a.dl, a.d, a.du, &(tridinv_options){.effort = &effort}, &factors);
    tridinv_free(factors);
    tridiag_free(&a);
    count->matrices++;
    count->fallbacks += effort.bits > 0;
    if (status == TRIDINV_NO_MEMORY)
        return fail_memory(why);
    return true;
}

/* Whether the generator takes this value of a parameter. */
static bool takes(const char *recipe, const char *key, size_t value)
{
    char digits[24];
    problem ignored;
    snprintf(digits, sizeof digits, "%zu", value);
    spec *s = spec_parse(recipe, &ignored);
    bool taken = s && spec_set(s, key, digits, &ignored) && spec_check(s, &ignored);
    spec_destroy(s);
    return taken;
}

static bool is_in_this_build(const char *recipe)
{
    problem lack;
    bool needs_tmglib = strcmp(recipe, "randsvd") == 0 || strstr(recipe, "type=cond-max");
    if (!needs_tmglib || randsvd_check_available(&lack))
        return true;
    fprintf(stderr, "note: %s is left out: %s\n", recipe, lack.message);
    return false;
}

static bool count_family(bench *b, const char *recipe, problem *why)
{
    static const struct {
        size_t n, seeds;
    } samples[] = {{10, 200}, {11, 200}, {30, 100}, {100, 50}, {101, 50}, {1000, 3}, {1001, 3}};
    if (!is_in_this_build(recipe))
        return true;
    const size_t sample_count = b->options->quick ? 2 : sizeof samples / sizeof *samples;
    const bool seeded = takes(recipe, "seed", 1);
    tally count = {0};
    bool ok = true;
    for (size_t k = 0; ok && k < sample_count; k++) {
        if (!takes(recipe, "n", samples[k].n))
            continue;
        const size_t seeds = seeded ? samples[k].seeds : 1;
        for (size_t seed = 1; ok && seed <= seeds; seed++)
            ok = count_matrix(recipe, samples[k].n, seeded ? seed : 0, &count, why);
    }
    if (ok && count.matrices == 0) /* it has an order of its own */
        ok = count_matrix(recipe, 0, 0, &count, why);
    bench_row row = {"scaled-minors", recipe, 0, 1, "matrices", .value = (double)count.matrices};
    bench_add(b, row);
    row.quantity = "fallbacks";
    row.value = (double)count.fallbacks;
    bench_add(b, row);
    return ok;
}

bool bench_fallbacks(bench *b, problem *why)
{
    const char *generators[SPEC_MAX_GENERATORS + 1];
    spec_generator_names(generators);
    bool ok = true;
    for (size_t k = 0; ok && generators[k]; k++)
        ok = count_family(b, generators[k], why);
    for (size_t k = 0; ok && variants[k]; k++)
        ok = count_family(b, variants[k], why);
    return ok;
}
