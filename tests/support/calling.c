#include "tests/support/calling.h"

#include <string.h>

#include "tests/support/testing.h"

dense blank_inverse(size_t n, const float_format *p)
{
    dense x;
    problem why;
    require(dense_init(&x, n, p, &why));
    memset(x.data, 0xff, dense_bytes(&x));
    return x;
}

static void *copy_band(const double *band, size_t count, const float_format *p)
{
    dense copy = {.precision = p, .data = count ? malloc(count * format_size(p)) : NULL};
    require(copy.data || count == 0);
    for (size_t i = 0; i < count; i++)
        dense_set(&copy, i, 0, band[i]);
    return copy.data;
}

/* Inverts into x if there is one, and else factors. */
static tridinv_status call(const tridiag *a, const float_format *p, const dense *x,
                           const tridinv_options *options, tridinv_factors **factors)
{
    const size_t n = a->n;
    void *dl = copy_band(a->dl, n - 1, p), *d = copy_band(a->d, n, p),
         *du = copy_band(a->du, n - 1, p);
    tridinv_status status;
    if (x)
        status = p == BINARY64 ? tridinv_invert_with(n, dl, d, du, x->data, x->ld, options)
                               : tridinv_invert_withf(n, dl, d, du, x->data, x->ld, options);
    else
        status = p == BINARY64 ? tridinv_factor(n, dl, d, du, options, factors)
                               : tridinv_factorf(n, dl, d, du, options, factors);
    free(dl);
    free(d);
    free(du);
    return status;
}

tridinv_status call_invert(const tridiag *a, const dense *x, const tridinv_options *options)
{
    return call(a, x->precision, x, options, NULL);
}

tridinv_status call_factor(const tridiag *a, const float_format *p, const tridinv_options *options,
                           tridinv_factors **factors)
{
    return call(a, p, NULL, options, factors);
}
