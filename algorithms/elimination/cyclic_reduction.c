/* AX = I by cyclic reduction. At stride s = 1, 2, 4, ..., row i reads
 * a_i x(i-s) + b_i x(i) + c_i x(i+s) = r_i. The odd multiples of s are eliminated from the even
 * ones, until one row is left. There is no pivoting. */
#include "algorithms/kernels.h"

/* Each row k is eliminated once, at the largest stride s that divides it, and then keeps its a, b
 * and c. It is taken p[k] times from row k+s, and q[k] times from row k-s. */
typedef struct {
    real *a, *b, *c, *p, *q;
    index_t last; /* the row that is left: the largest power of two up to n */
} reduction;

/* Takes row i from stride s to stride 2s. */
static void reduce_row(const task *m, const reduction *f, index_t i, index_t s)
{
    real *a = f->a, *b = f->b, *c = f->c, *p = f->p, *q = f->q;
    p[i - s] = a[i] / b[i - s];
    a[i] = -p[i - s] * a[i - s];
    b[i] -= p[i - s] * c[i - s];
    if (i + s > m->n)
        return;
    q[i + s] = c[i] / b[i + s];
    c[i] = -q[i + s] * c[i + s];
    b[i] -= q[i + s] * a[i + s];
}

static tridinv_outcome reduce(const task *m, reduction *f)
{
    for (index_t i = 1; i <= m->n; i++) {
        f->a[i] = A(i, i - 1);
        f->b[i] = A(i, i);
        f->c[i] = A(i, i + 1);
    }
    index_t s = 1;
    for (; 2 * s <= m->n; s *= 2) {
        for (index_t k = s; k <= m->n; k += 2 * s)
            if (f->b[k] == 0)
                return TRIDINV_METHOD_BREAKDOWN;
        for (index_t i = 2 * s; i <= m->n; i += 2 * s)
            reduce_row(m, f, i, s);
    }
    f->last = s;
    return f->b[s] == 0 ? TRIDINV_METHOD_SINGULAR : TRIDINV_METHOD_OK;
}

static void solve_column(const task *m, const reduction *f, index_t j)
{
    const index_t n = m->n;
    for (index_t s = 1; s < f->last; s *= 2)
        for (index_t i = 2 * s; i <= n; i += 2 * s) {
            X(i, j) -= f->p[i - s] * X(i - s, j);
            if (i + s <= n)
                X(i, j) -= f->q[i + s] * X(i + s, j);
        }
    for (index_t s = f->last; s >= 1; s /= 2)
        for (index_t i = s; i <= n; i += 2 * s) {
            if (i - s >= 1)
                X(i, j) -= f->a[i] * X(i - s, j);
            if (i + s <= n)
                X(i, j) -= f->c[i] * X(i + s, j);
            X(i, j) /= f->b[i];
        }
}

static tridinv_outcome invert(task *m)
{
    reduction f;
    f.a = new_vector(m);
    f.b = new_vector(m);
    f.c = new_vector(m);
    f.p = new_vector(m);
    f.q = new_vector(m);
    tridinv_outcome outcome = reduce(m, &f);
    if (outcome != TRIDINV_METHOD_OK)
        return outcome;
    for (index_t j = 1; j <= m->n; j++) {
        clear(m->n, &X(1, j));
        X(j, j) = 1;
        solve_column(m, &f, j);
    }
    return TRIDINV_METHOD_OK;
}

METHOD(cyclic_reduction, "cyclic-reduction", "cyclic reduction without pivoting",
       TRIDINV_ASSUMES_NOTHING, "9n^2");
