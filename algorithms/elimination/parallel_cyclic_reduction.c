/* AX = I by parallel cyclic reduction. At stride s = 1, 2, 4, ..., row i reads
 * a_i x(i-s) + b_i x(i) + c_i x(i+s) = r_i. Every row is freed of its two neighbours at once, until
 * the matrix is diagonal. There is no pivoting. */
#include "algorithms/kernels.h"

/* A step takes p[i] times row i-s, and q[i] times row i+s, from row i. */
typedef struct {
    real *a, *b, *c, *p, *q;
} reduction;

/* False at a zero pivot. */
static bool find_multipliers(const task *m, const reduction *f, index_t s)
{
    for (index_t i = 1; i + s <= m->n; i++) {
        if (f->b[i] == 0 || f->b[i + s] == 0)
            return false;
        f->p[i + s] = f->a[i + s] / f->b[i];
        f->q[i] = f->c[i] / f->b[i + s];
    }
    return true;
}

/* The loops run so that each reads only what the step has not yet changed. */
static void reduce_matrix(const task *m, const reduction *f, index_t s)
{
    const index_t n = m->n;
    real *a = f->a, *b = f->b, *c = f->c;
    for (index_t i = 1 + s; i <= n; i++)
        b[i] -= f->p[i] * c[i - s];
    for (index_t i = 1; i <= n - s; i++)
        b[i] -= f->q[i] * a[i + s];
    for (index_t i = n; i > s; i--)
        a[i] = -f->p[i] * a[i - s];
    for (index_t i = 1; i <= n - s; i++)
        c[i] = -f->q[i] * c[i + s];
}

/* r is room for the column as it was before the step. */
static void reduce_column(const task *m, const reduction *f, index_t s, real *r, index_t j)
{
    const index_t n = m->n;
    for (index_t i = 1; i <= n; i++)
        r[i] = X(i, j);
    for (index_t i = 1 + s; i <= n; i++)
        X(i, j) -= f->p[i] * r[i - s];
    for (index_t i = 1; i <= n - s; i++)
        X(i, j) -= f->q[i] * r[i + s];
}

static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    reduction f;
    f.a = new_vector(m);
    f.b = new_vector(m);
    f.c = new_vector(m);
    f.p = new_vector(m);
    f.q = new_vector(m);
    real *r = new_vector(m);
    for (index_t i = 1; i <= n; i++) {
        f.a[i] = A(i, i - 1);
        f.b[i] = A(i, i);
        f.c[i] = A(i, i + 1);
        clear(n, &X(1, i));
        X(i, i) = 1;
    }
    for (index_t s = 1; s < n; s *= 2) {
        if (!find_multipliers(m, &f, s))
            return TRIDINV_METHOD_BREAKDOWN;
        reduce_matrix(m, &f, s);
        for (index_t j = 1; j <= n; j++)
            reduce_column(m, &f, s, r, j);
    }
    for (index_t i = 1; i <= n; i++)
        if (f.b[i] == 0)
            return TRIDINV_METHOD_SINGULAR;
    for (index_t j = 1; j <= n; j++)
        for (index_t i = 1; i <= n; i++)
            X(i, j) /= f.b[i];
    return TRIDINV_METHOD_OK;
}

METHOD(parallel_cyclic_reduction, "parallel-cyclic-reduction",
       "parallel cyclic reduction without pivoting", TRIDINV_ASSUMES_NOTHING, "4n^2 log2(n)");
