#include "tests/support/inverting.h"

#include <math.h>
#include <string.h>

#include "algorithms/registry.h"
#include "tests/support/testing.h"

enum { PADDING = 3 };
static const double untouched = -0x1.234568p+77; /* exact in both precisions */

const tridinv_method *builtin_named(const char *name)
{
    const tridinv_method *const *method = builtin_methods;
    while (*method && strcmp((*method)->name, name) != 0)
        method++;
    require(*method);
    return *method;
}

/* A vector in precision p with no byte to spare, so that the address sanitizer sees any overrun. */
static dense tight_copy(const double *values, size_t count, const float_format *p)
{
    dense v = {count, count, p, malloc(count ? count * format_size(p) : 1)};
    require(v.data);
    for (size_t i = 0; i < count; i++)
        dense_set(&v, i, 0, values[i]);
    return v;
}

static void check_and_free(dense *v, const double *values)
{
    for (size_t i = 0; i < v->n; i++)
        require(dense_entry(v, i, 0) == values[i]);
    free(v->data);
}

tridinv_outcome invert_watched(const tridinv_method *method, const tridiag *a,
                               const float_format *p, dense *x)
{
    const size_t n = a->n, ld = n + PADDING;
    *x = (dense){n, ld, p, calloc(n * ld, format_size(p))};
    require(x->data);
    for (size_t k = 0; k < n * ld; k++)
        dense_set(x, k, 0, untouched);
    dense dl = tight_copy(a->dl, n - 1, p), d = tight_copy(a->d, n, p),
          du = tight_copy(a->du, n - 1, p);
    tridinv_outcome outcome = p == BINARY64
                                  ? method->binary64(n, dl.data, d.data, du.data, x->data, ld)
                                  : method->binary32(n, dl.data, d.data, du.data, x->data, ld);
    check_and_free(&dl, a->dl);
    check_and_free(&d, a->d);
    check_and_free(&du, a->du);
    for (size_t j = 0; j < n; j++)
        for (size_t i = outcome == TRIDINV_METHOD_OK ? 0 : n; i < ld; i++)
            if ((dense_entry(x, i, j) == untouched) != (i >= n))
                fail_msg("%s, n = %zu: X(%zu,%zu) is %s", method->name, n, i + 1, j + 1,
                         i < n ? "not written" : "padding, and was written");
    return outcome;
}

judged invert_judged(const tridinv_method *method, const tridiag *a, const float_format *p,
                     norm which)
{
    dense x;
    judged result = {.outcome = invert_watched(method, a, p, &x)};
    for (size_t j = 0; j < a->n && result.outcome == TRIDINV_METHOD_OK; j++)
        for (size_t i = 0; i < a->n; i++)
            if (!isfinite(dense_entry(&x, i, j)))
                result.outcome = TRIDINV_METHOD_BREAKDOWN;
    oracle *exact = oracle_create(a);
    require(exact);
    score s = {0};
    if (result.outcome == TRIDINV_METHOD_OK && !oracle_is_singular(exact))
        require(oracle_score(exact, &x, NORM_BIT(which), SCORING_FAST, &s));
    for (size_t k = 0; k < MEASURE_COUNT; k++)
        result.figures[k] = figure_value(s.figures[which][k]);
    oracle_destroy(exact);
    free(x.data);
    return result;
}
