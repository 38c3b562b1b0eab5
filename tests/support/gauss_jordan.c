#include "tests/support/gauss_jordan.h"

#include "tests/support/testing.h"

static mpq_ptr at(const gauss_jordan *g, size_t i, size_t j)
{
    return g->augmented[2 * g->n * i + j];
}

/* Makes column k the k-th unit vector; false if it has no pivot. */
static bool eliminate(gauss_jordan *g, size_t k)
{
    size_t pivot = k;
    while (pivot < g->n && mpq_sgn(at(g, pivot, k)) == 0)
        pivot++;
    if (pivot == g->n)
        return false;
    for (size_t j = 0; j < 2 * g->n; j++)
        mpq_swap(at(g, k, j), at(g, pivot, j));
    for (size_t j = 2 * g->n; j-- > k;)
        mpq_div(at(g, k, j), at(g, k, j), at(g, k, k));

    mpq_t product;
    mpq_init(product);
    for (size_t i = 0; i < g->n; i++)
        for (size_t j = 2 * g->n; i != k && j-- > k;) {
            mpq_mul(product, at(g, i, k), at(g, k, j));
            mpq_sub(at(g, i, j), at(g, i, j), product);
        }
    mpq_clear(product);
    return true;
}

gauss_jordan gauss_jordan_invert(const tridiag *a)
{
    size_t n = a->n;
    gauss_jordan g = {n, false, malloc(2 * n * n * sizeof *g.augmented)};
    require(g.augmented);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < 2 * n; j++) {
            mpq_init(at(&g, i, j));
            mpq_set_d(at(&g, i, j), j < n ? tridiag_entry(a, i, j) : j == n + i);
        }
    for (size_t k = 0; k < n && !g.singular; k++)
        g.singular = !eliminate(&g, k);
    return g;
}

mpq_ptr gauss_jordan_entry(const gauss_jordan *g, size_t i, size_t j)
{
    return at(g, i, g->n + j);
}

void gauss_jordan_free(gauss_jordan *g)
{
    for (size_t k = 0; k < 2 * g->n * g->n; k++)
        mpq_clear(g->augmented[k]);
    free(g->augmented);
}
