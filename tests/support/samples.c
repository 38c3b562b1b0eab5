#include "tests/support/samples.h"

#include <math.h>
#include <stdio.h>

#include "generators/spec.h"
#include "tests/support/testing.h"

static double sample_entry(rng *r, sample_kind kind, int edge)
{
    double uniform = 2 * rng_uniform(r) - 1;
    switch (kind) {
    case SAMPLE_INTEGERS:
        return (double)rng_below(r, 5) - 2;
    case SAMPLE_UNIFORM:
        return uniform;
    case SAMPLE_WIDE:
        return rng_below(r, 8) ? ldexp(uniform, (int)rng_below(r, 2090) - 1066) : 0;
    case SAMPLE_EDGE:
        return ldexp(uniform, edge);
    default:
        return ldexp(copysign(1, uniform), -150 * (int)rng_below(r, 4));
    }
}

tridiag sample_matrix(rng *r, sample_kind kind, size_t n)
{
    static const int edges[] = {1024, 1000, -1000, -1020, -1040};
    int edge = edges[rng_below(r, sizeof edges / sizeof *edges)];
    tridiag a;
    require(tridiag_init(&a, n));
    for (size_t i = 0; i < n; i++) {
        a.d[i] = sample_entry(r, kind, edge);
        a.dl[i] = i + 1 < n ? sample_entry(r, kind, edge) : 0;
        a.du[i] = i + 1 < n ? sample_entry(r, kind, edge) : 0;
    }
    return a;
}

tridiag sample_of_spec(const char *format, ...)
{
    char string[512];
    va_list args;
    va_start(args, format);
    vsnprintf(string, sizeof string, format, args);
    va_end(args);

    problem why;
    tridiag a = {0};
    spec *s = spec_parse(string, &why);
    if (!s || !spec_generate(s, &a, &why))
        fail_msg("%s: %s", string, why.message);
    spec_destroy(s);
    return a;
}
