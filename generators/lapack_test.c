/* The twelve kinds of matrix on which LAPACK tests its tridiagonal routines, in LAPACK's order. */
#include <string.h>

#include "generators/draw.h"
#include "generators/generator.h"
#include "generators/randsvd.h"

enum {
    DIAGONAL,
    COND_2,
    COND_SQRT,
    COND_MAX,
    TINY,
    LARGE,
    UNIFORM,
    FIRST_ZERO,
    LAST_ZERO,
    HALF_ZERO,
    UNIFORM_TINY,
    UNIFORM_LARGE
};
static const char *const types[] = {
    "diagonal",   "cond-2",    "cond-sqrt", "cond-max",     "tiny",         "huge", "uniform",
    "first-zero", "last-zero", "half-zero", "uniform-tiny", "uniform-huge", NULL};

static void scale_column(tridiag *a, size_t j, double factor)
{
    if (j > 0)
        a->du[j - 1] *= factor;
    a->d[j] *= factor;
    a->dl[j] *= factor;
}

static double factor_of_column(uint64_t type, size_t n, size_t j)
{
    if (type == TINY || type == UNIFORM_TINY)
        return 0x1p-972;
    if (type == LARGE || type == UNIFORM_LARGE)
        return 0x1p972;
    return !((type == FIRST_ZERO && j == 0) || (type == LAST_ZERO && j == n - 1) ||
             (type == HALF_ZERO && j + 1 >= (n + 1) / 2));
}

static bool check(const spec *s, problem *why)
{
    return spec_count(s, "type") >= UNIFORM || randsvd_check_available(why);
}

static bool make(const spec *s, tridiag *a)
{
    rng r = spec_rng(s);
    uint64_t type = spec_count(s, "type");
    double worst = 0.1 / DBL_EPSILON;
    double cond = type == COND_MAX ? worst : type == COND_SQRT ? sqrt(worst) : 2;
    if (type < UNIFORM &&
        !randsvd_fill(a, &r,
                      (randsvd_shape){.mode = 3, .cond = cond, .diagonal = type == DIAGONAL}))
        return false;
    for (size_t i = 0; type >= UNIFORM && i < a->n; i++) {
        a->dl[i] = draw_between(&r, -1, 1);
        a->d[i] = draw_between(&r, -1, 1);
        a->du[i] = draw_between(&r, -1, 1);
    }
    for (size_t j = 0; j < a->n; j++)
        scale_column(a, j, factor_of_column(type, a->n, j));
    return true;
}

const generator generator_lapack_test = {
    .name = "lapack-test",
    .summary = "the twelve types of LAPACK's own tridiagonal tests",
    .parameters = {PARAMETER_ORDER("10", RANDSVD_MAX_ORDER),
                   PARAMETER_SEED,
                   {"type", PARAMETER_CHOICE, "cond-2", "the type", .choices = types}},
    .check = check,
    .make = make,
};

static bool starts_with_generator(const char *spec_text, const char *name)
{
    return strcspn(spec_text, ":") == strlen(name) && strncmp(spec_text, name, strlen(name)) == 0;
}

/* It reads the text itself, since a build without dlatms refuses to parse such a spec. */
bool randsvd_makes(const char *spec_text)
{
    if (!starts_with_generator(spec_text, generator_lapack_test.name))
        return starts_with_generator(spec_text, "randsvd");
    for (size_t type = UNIFORM; types[type]; type++)
        if (strstr(spec_text, types[type]))
            return false;
    return true;
}
