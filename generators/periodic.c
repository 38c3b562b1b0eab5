/* Diagonals that each repeat a short list. */
#include "generators/generator.h"
#include "generators/pattern.h"

static void repeat(const spec *s, const char *name, double *entries)
{
    size_t length;
    const double *values = spec_list(s, name, &length);
    pattern_repeat(entries, spec_order(s), values, length);
}

static bool make(const spec *s, tridiag *a)
{
    repeat(s, "sub", a->dl);
    repeat(s, "diag", a->d);
    repeat(s, "super", a->du);
    return true;
}

const generator generator_periodic = {
    .name = "periodic",
    .summary = "each diagonal repeats a list of up to 64 numbers, written as 1:2:3",
    .parameters =
        {
            PARAMETER_N,
            {"sub", PARAMETER_LIST, "1", .help = "a(2,1), a(3,2), ..."},
            {"diag", PARAMETER_LIST, "2:3", .help = "a(1,1), a(2,2), ..."},
            {"super", PARAMETER_LIST, "1", .help = "a(1,2), a(2,3), ..."},
        },
    .make = make,
};
