/* Independent random entries, and structured matrices made from them. */
#include "generators/draw.h"
#include "generators/generator.h"

enum { UNIFORM, NORMAL, DECADES, RECIPROCALS };
static const char *const distributions[] = {"uniform", "normal", "decades", "reciprocals", NULL};

/* Lifts the diagonal enough that dominance and definiteness survive rounding to binary32. */
static const double MARGIN = 1 + 0x1p-20;

static double draw_entry(rng *r, uint64_t distribution, double decades)
{
    switch (distribution) {
    case UNIFORM:
        return draw_between(r, -1, 1);
    case NORMAL:
        return draw_normal(r);
    case DECADES:
        return draw_sign(r, portable_pow(10, draw_between(r, -decades / 2, decades / 2)));
    default: {
        double whole = (double)(1 + rng_below(r, 100));
        return rng_below(r, 2) ? whole : 1 / whole;
    }
    }
}

/* A = B'B, where B is upper bidiagonal with the square roots of the entries drawn. */
static void make_definite(tridiag *a)
{
    double above = 0;
    for (size_t i = 0; i < a->n; i++) {
        double diagonal = fabs(a->d[i]), next = fabs(a->dl[i]);
        a->d[i] = (diagonal + above) * MARGIN;
        a->dl[i] = a->du[i] = copysign(sqrt(diagonal) * sqrt(next), a->dl[i]);
        above = next;
    }
}

static void make_dominant(tridiag *a, bool positive)
{
    for (size_t i = 0; i < a->n; i++) {
        double others = (i > 0 ? fabs(a->dl[i - 1]) : 0) + (i + 1 < a->n ? fabs(a->du[i]) : 0);
        a->d[i] = copysign((fabs(a->d[i]) + others) * MARGIN, positive ? 1 : a->d[i]);
    }
}

static bool make(const spec *s, tridiag *a)
{
    rng r = spec_rng(s);
    uint64_t distribution = spec_count(s, "dist");
    double decades = spec_real(s, "decades");
    bool definite = spec_count(s, "definite"), symmetric = definite || spec_count(s, "symmetric");
    for (size_t i = 0; i < a->n; i++) {
        a->d[i] = draw_entry(&r, distribution, decades);
        a->dl[i] = draw_entry(&r, distribution, decades);
        a->du[i] = symmetric ? a->dl[i] : draw_entry(&r, distribution, decades);
    }
    if (spec_count(s, "dominant"))
        make_dominant(a, definite);
    else if (definite)
        make_definite(a);
    return true;
}

static bool check(const spec *s, problem *why)
{
    if (spec_count(s, "dist") == DECADES &&
        log10(fabs(spec_real(s, "scale"))) + spec_real(s, "decades") / 2 > 307.5)
        return fail_input(why, "with this scale and these decades the entries would overflow");
    return true;
}

const generator generator_random = {
    .name = "random",
    .summary = "independent random entries",
    .parameters =
        {
            PARAMETER_N,
            PARAMETER_SEED,
            {"dist", PARAMETER_CHOICE, "uniform", "the entries", .choices = distributions},
            {"decades", PARAMETER_REAL, "16", "how many the magnitudes span, for dist=decades", 0,
             614, NULL},
            PARAMETER_FLAG("symmetric", "symmetric"),
            PARAMETER_FLAG("dominant", "strictly diagonally dominant by rows"),
            PARAMETER_FLAG("definite", "symmetric positive definite"),
            PARAMETER_SCALE,
        },
    .check = check,
    .make = make,
};
