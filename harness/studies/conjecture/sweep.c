#include "harness/studies/conjecture/sweep.h"

#include <inttypes.h>
#include <math.h>

#include "common/rng.h"

enum {
    BUDGET_DIVISOR = 10000, /* of the budget, for kw-basic at one small order in one precision */
    THINNING_ORDER = 256,   /* from here on, the number of trials falls as 1/n */
    SIDE_DIVISOR = 3,       /* the 2-norm and kw-extended get this many times fewer */
    SVD_ORDER = 256,
    FAMILY_COUNT = 12
};

size_t sweep_next_order(size_t n)
{
    return n < 4 ? n + 1 : n == 512 ? 1000 : n == 1000 ? 2048 : 2 * n;
}

static uint64_t trials_at(const study_plan *plan, size_t n)
{
    uint64_t full = plan->trials / BUDGET_DIVISOR;
    return n <= THINNING_ORDER ? full : full * THINNING_ORDER / n;
}

bool sweep_reaches(const study_plan *plan, size_t n, norm p)
{
    return n <= plan->max_order && trials_at(plan, n) > 0 && (p != NORM_2 || n <= SVD_ORDER);
}

/* From 1 to 1/eps, with every binade equally likely. */
static double draw_cond(rng *r, const float_format *p)
{
    int binade = (int)rng_below(r, (uint64_t)-ilogb(format_eps(p)));
    return ldexp(1 + rng_uniform(r), binade);
}

/* ",KEY=" and `count` numbers with moduli from `least` to `most`. */
static void put_list(text *out, rng *r, const char *key, size_t count, double least, double most)
{
    text_printf(out, ",%s", key);
    for (size_t i = 0; i < count; i++) {
        double size = least + (most - least) * rng_uniform(r);
        text_printf(out, "%c%.6g", i == 0 ? '=' : ':', rng_below(r, 2) ? size : -size);
    }
}

static void put_repeating(text *out, rng *r, size_t n, size_t period)
{
    text_printf(out, "%s:n=%zu", period == 1 ? "toeplitz" : "periodic", n);
    put_list(out, r, "sub", period, 0.1, 1);
    put_list(out, r, "diag", period, 0.5, 2.5);
    put_list(out, r, "super", period, 0.1, 1);
}

/* Appends the spec of a member of the family. */
static void put_member(text *out, rng *r, size_t family, size_t n, const float_format *p)
{
    static const char *const seeded[] = {"random:", "random:dominant=yes,", "random:definite=yes,",
                                         "random:dist=decades,decades=4,"};
    static const char *const conditioned[] = {
        "randsvd:", "near-singular:", "near-singular:symmetric=yes,", "graded:"};
    static const char *const named[] = {"clement", "dorr", "lesp", "wilkinson"};
    uint64_t seed = rng_below(r, 1000000);
    double cond = draw_cond(r, p);
    if (family < 4)
        text_printf(out, "%sn=%zu,seed=%" PRIu64, seeded[family], n, seed);
    else if (family < 8)
        text_printf(out, "%sn=%zu,seed=%" PRIu64 ",cond=%.3g", conditioned[family - 4], n, seed,
                    cond);
    else if (family == 8) /* a shifted Laplacian: its inverse decays too slowly to underflow */
        text_printf(out, "toeplitz:n=%zu,diag=%.17g", n, 2 + 4 / cond);
    else if (family == 9)
        put_repeating(out, r, n, 1);
    else if (family == 10 || seed % 2)
        put_repeating(out, r, n, 2 + seed / 2 % 3);
    else
        text_printf(out, "%s:n=%zu", named[seed / 2 % 4], n);
}

/* One to four zero blocks of any kinds: as many as surely fit. */
static void put_zero_blocks(text *out, rng *r, size_t n)
{
    uint64_t seed = rng_below(r, 1000000);
    text_printf(out, "zero-blocks:n=%zu,seed=%" PRIu64 ",kinds=", n, seed);
    for (uint64_t count = 1 + rng_below(r, n < 8 ? 1 : n < 16 ? 2 : 4); count > 0; count--)
        text_putc(out, "abcds"[rng_below(r, 5)]);
}

static bool add_order(const study_plan *plan, const assay_setup *setup, size_t n, rng *r,
                      sample_list *list, problem *why)
{
    bool basic = setup->method == plan->basic, ok = true;
    uint64_t count = trials_at(plan, n), first = rng_below(r, FAMILY_COUNT);
    if (!basic || setup->norm != NORM_1)
        count = (count + SIDE_DIVISOR - 1) / SIDE_DIVISOR;
    text matrix = {0};
    for (uint64_t i = 0; ok && i < count; i++) {
        text_clear(&matrix);
        if (basic)
            put_member(&matrix, r, (first + i) % FAMILY_COUNT, n, setup->precision);
        else
            put_zero_blocks(&matrix, r, n);
        ok = samples_add(list, SOURCE_SWEEP, setup, &matrix, why);
    }
    text_free(&matrix);
    return ok;
}

static bool add_named(const study_plan *plan, sample_list *list, problem *why)
{
    static const struct {
        const char *name;
        size_t n;
    } cases[] = {{"underflow-2", 2}, {"underflow-4", 4}, {"gauss-tail", 30},
                 {"drift", 250},     {"drift", 1000},    {"drift", 2000}};
    text matrix = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < sizeof cases / sizeof *cases; i++) {
        if (!sweep_reaches(plan, cases[i].n, NORM_1))
            continue;
        const assay_setup basic = {plan->basic, BINARY64, NORM_1};
        const assay_setup extended = {plan->extended, BINARY64, NORM_1};
        text_clear(&matrix);
        text_printf(&matrix, "hard-case:name=%s,n=%zu", cases[i].name, cases[i].n);
        ok = samples_add(list, SOURCE_NAMED, &basic, &matrix, why) &&
             samples_add(list, SOURCE_NAMED, &extended, &matrix, why);
    }
    text_free(&matrix);
    return ok;
}

bool sweep_add(const study_plan *plan, sample_list *list, problem *why)
{
    rng r = rng_seeded(plan->seed, 0);
    for (const float_format *p = native_formats; p < native_formats + NATIVE_FORMAT_COUNT; p++) {
        const assay_setup setups[] = {
            {plan->basic, p, NORM_1}, {plan->basic, p, NORM_2}, {plan->extended, p, NORM_1}};
        for (size_t i = 0; i < sizeof setups / sizeof *setups; i++)
            for (size_t n = 2; sweep_reaches(plan, n, setups[i].norm); n = sweep_next_order(n))
                if (!add_order(plan, &setups[i], n, &r, list, why))
                    return false;
    }
    return add_named(plan, list, why);
}
