#include "harness/studies/conjecture/sweep.h"

#include <inttypes.h>
#include <math.h>

#include "common/rng.h"
#include "generators/randsvd.h"

enum {
    BUDGET_DIVISOR = 10000, /* of the budget, for kw-basic at one small order in one arithmetic */
    THINNING_ORDER = 256,   /* from here on, the number of trials falls as 1/n */
    SIDE_DIVISOR = 3,       /* the 2-norm and kw-extended get this many times fewer */
    SVD_ORDER = 256,
    FAMILY_COUNT = 12,
    RANDSVD_FAMILY = 4
};

size_t sweep_next_order(size_t n)
{
    if (n < 4)
        return n + 1;
    if (n == 512)
        return 1000;
    return n == 1000 ? 2048 : 2 * n;
}

static uint64_t trials_at(const study_plan *plan, size_t n)
{
    uint64_t full = plan->trials / BUDGET_DIVISOR;
    return n <= THINNING_ORDER ? full : full * THINNING_ORDER / n;
}

bool sweep_reaches(const study_plan *plan, const evaluation_setup *setup, size_t n)
{
    if (n > plan->max_order || trials_at(plan, n) == 0)
        return false;
    if (setup->norm == NORM_2 && n > SVD_ORDER)
        return false;
    return hypotheses_allow_order(setup->arithmetic, n);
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
    uint64_t most = 4;
    if (n < 16)
        most = n < 8 ? 1 : 2;
    for (uint64_t count = 1 + rng_below(r, most); count > 0; count--)
        text_putc(out, "abcds"[rng_below(r, 5)]);
}

static bool add_order(const study_plan *plan, const evaluation_setup *setup, size_t n, rng *r,
                      sample_list *list, problem *why)
{
    bool basic = setup->method == plan->basic, ok = true;
    uint64_t count = trials_at(plan, n), first = rng_below(r, FAMILY_COUNT);
    if (!basic || setup->norm != NORM_1)
        count = (count + SIDE_DIVISOR - 1) / SIDE_DIVISOR;
    problem ignored;
    bool has_randsvd = randsvd_check_available(&ignored);
    text matrix = {0};
    for (uint64_t i = 0; ok && i < count; i++) {
        size_t family = (first + i) % FAMILY_COUNT;
        text_clear(&matrix);
        if (basic)
            put_member(&matrix, r, family, n, setup->arithmetic.format);
        else
            put_zero_blocks(&matrix, r, n);
        /* It is drawn in any case, so that the other matrices are the same in every build. */
        if (basic && family == RANDSVD_FAMILY && !has_randsvd)
            continue;
        ok = samples_add(list, SOURCE_SWEEP, setup, &matrix, why);
    }
    text_free(&matrix);
    return ok;
}

/* They are built for the digits and the range of binary64. */
static bool add_named(const study_plan *plan, arithmetic how, sample_list *list, problem *why)
{
    static const struct {
        const char *name;
        size_t n;
    } cases[] = {{"underflow-2", 2}, {"underflow-4", 4}, {"gauss-tail", 30},
                 {"drift", 250},     {"drift", 1000},    {"drift", 2000}};
    const evaluation_setup basic = {plan->basic, how, NORM_1};
    const evaluation_setup extended = {plan->extended, how, NORM_1};
    text matrix = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < sizeof cases / sizeof *cases; i++) {
        if (!sweep_reaches(plan, &basic, cases[i].n))
            continue;
        text_clear(&matrix);
        text_printf(&matrix, "hard-case:name=%s,n=%zu", cases[i].name, cases[i].n);
        ok = samples_add(list, SOURCE_NAMED, &basic, &matrix, why) &&
             samples_add(list, SOURCE_NAMED, &extended, &matrix, why);
    }
    text_free(&matrix);
    return ok;
}

static bool add_arithmetic(const study_plan *plan, arithmetic how, rng *r, sample_list *list,
                           problem *why)
{
    const evaluation_setup setups[] = {
        {plan->basic, how, NORM_1}, {plan->basic, how, NORM_2}, {plan->extended, how, NORM_1}};
    for (size_t i = 0; i < sizeof setups / sizeof *setups; i++)
        for (size_t n = 2; sweep_reaches(plan, &setups[i], n); n = sweep_next_order(n))
            if (!add_order(plan, &setups[i], n, r, list, why))
                return false;
    return true;
}

bool sweep_add(const study_plan *plan, sample_list *list, problem *why)
{
    const arithmetic_list *swept = &plan->swept;
    rng r = rng_seeded(plan->seed, STREAM_SWEEP);
    bool ok = true;
    for (size_t a = 0; ok && a < swept->count; a++)
        ok = add_arithmetic(plan, swept->items[a], &r, list, why);
    for (size_t a = 0; ok && a < swept->count; a++)
        if (swept->items[a].format == BINARY64)
            ok = add_named(plan, swept->items[a], list, why);
    return ok;
}
