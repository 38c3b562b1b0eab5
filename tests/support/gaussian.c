#include "tests/support/gaussian.h"

#include <complex.h>

#include "tests/support/testing.h"

complex_tridiag complex_tridiag_create(size_t n)
{
    double complex *bands = calloc(3 * n, sizeof *bands);
    require(bands);
    return (complex_tridiag){n, bands, bands + n, bands + 2 * n};
}

double complex complex_tridiag_entry(const complex_tridiag *a, size_t i, size_t j)
{
    if (i == j)
        return a->d[i];
    if (i == j + 1)
        return a->dl[j];
    return j == i + 1 ? a->du[i] : 0;
}

void complex_tridiag_free(complex_tridiag *a)
{
    free(a->dl);
}

void gaussian_init(gaussian *x, double complex value)
{
    mpq_inits(x->re, x->im, NULL);
    mpq_set_d(x->re, creal(value));
    mpq_set_d(x->im, cimag(value));
}

void gaussian_clear(gaussian *x)
{
    mpq_clears(x->re, x->im, NULL);
}

void gaussian_multiply(gaussian *x, const gaussian *factor)
{
    gaussian cross;
    gaussian_init(&cross, 0);
    mpq_mul(cross.re, x->im, factor->im);
    mpq_mul(cross.im, x->re, factor->im);
    mpq_mul(x->re, x->re, factor->re);
    mpq_mul(x->im, x->im, factor->re);
    mpq_sub(x->re, x->re, cross.re);
    mpq_add(x->im, x->im, cross.im);
    gaussian_clear(&cross);
}

static bool is_zero(const gaussian *x)
{
    return mpq_sgn(x->re) == 0 && mpq_sgn(x->im) == 0;
}

static void set_reciprocal(gaussian *result, const gaussian *x)
{
    mpq_mul(result->re, x->re, x->re);
    mpq_mul(result->im, x->im, x->im);
    mpq_add(result->im, result->re, result->im);
    mpq_div(result->re, x->re, result->im);
    mpq_div(result->im, x->im, result->im);
    mpq_neg(result->im, result->im);
}

static gaussian *at(const gaussian_inverse *g, size_t i, size_t j)
{
    return &g->augmented[2 * g->n * i + j];
}

/* Takes row k times the entry (i,k) from row i. */
static void subtract_row(gaussian_inverse *g, size_t i, size_t k, gaussian *scratch)
{
    for (size_t j = 2 * g->n; j-- > k;) {
        if (is_zero(at(g, k, j)))
            continue;
        mpq_set(scratch->re, at(g, i, k)->re);
        mpq_set(scratch->im, at(g, i, k)->im);
        gaussian_multiply(scratch, at(g, k, j));
        mpq_sub(at(g, i, j)->re, at(g, i, j)->re, scratch->re);
        mpq_sub(at(g, i, j)->im, at(g, i, j)->im, scratch->im);
    }
}

/* Makes column k the k-th unit vector; false if it has no pivot. */
static bool eliminate(gaussian_inverse *g, size_t k)
{
    size_t pivot = k;
    while (pivot < g->n && is_zero(at(g, pivot, k)))
        pivot++;
    if (pivot == g->n)
        return false;
    gaussian scratch;
    gaussian_init(&scratch, 0);
    set_reciprocal(&scratch, at(g, pivot, k));
    for (size_t j = k; j < 2 * g->n; j++) {
        mpq_swap(at(g, k, j)->re, at(g, pivot, j)->re);
        mpq_swap(at(g, k, j)->im, at(g, pivot, j)->im);
        gaussian_multiply(at(g, k, j), &scratch);
    }
    for (size_t i = 0; i < g->n; i++)
        if (i != k && !is_zero(at(g, i, k)))
            subtract_row(g, i, k, &scratch);
    gaussian_clear(&scratch);
    return true;
}

gaussian_inverse gaussian_invert(const complex_tridiag *a)
{
    const size_t n = a->n;
    gaussian_inverse g = {n, false, malloc(2 * n * n * sizeof *g.augmented)};
    require(g.augmented);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < 2 * n; j++)
            gaussian_init(at(&g, i, j), j < n ? complex_tridiag_entry(a, i, j) : j == n + i);
    for (size_t k = 0; k < n && !g.singular; k++)
        g.singular = !eliminate(&g, k);
    return g;
}

const gaussian *gaussian_entry(const gaussian_inverse *g, size_t i, size_t j)
{
    return at(g, i, g->n + j);
}

void gaussian_inverse_free(gaussian_inverse *g)
{
    for (size_t k = 0; k < 2 * g->n * g->n; k++)
        gaussian_clear(&g->augmented[k]);
    free(g->augmented);
}
