/* AX = I by diagonal pivoting: A = LBU without an exchange of rows, where B has blocks of order 1
 * and 2, and L and U are unit triangular. Bunch's rule for symmetric matrices chooses the blocks,
 * in the form that Erway, Marcia and Tyson gave it for any tridiagonal matrix. */
#include "algorithms/kernels.h"

/* A block has one row of L below it and one column of U beside it. l[k] is that row's entry in
 * column k, and u[k] is that column's entry in row k. */
typedef struct {
    real *b;     /* the diagonal of B; its other entries are those of A */
    real *delta; /* at the first row of a block of order 2, its determinant; else zero */
    real *l, *u;
} block_factors;

static real larger_magnitude(real largest, real x)
{
    return magnitude(x) > largest ? magnitude(x) : largest;
}

static bool takes_one_row(const task *m, real b, real kappa, index_t k)
{
    real sigma = magnitude(A(k + 1, k + 1));
    sigma = larger_magnitude(sigma, A(k + 1, k));
    sigma = larger_magnitude(sigma, A(k, k + 1));
    sigma = larger_magnitude(sigma, A(k + 2, k + 1));
    sigma = larger_magnitude(sigma, A(k + 1, k + 2));
    return magnitude(b) * sigma >= kappa * magnitude(A(k + 1, k) * A(k, k + 1));
}

static void eliminate_one_row(const task *m, const block_factors *f, index_t k)
{
    f->l[k] = A(k + 1, k) / f->b[k];
    f->u[k] = A(k, k + 1) / f->b[k];
    f->b[k + 1] -= f->l[k] * A(k, k + 1);
}

static void eliminate_two_rows(const task *m, const block_factors *f, index_t k)
{
    real below = A(k + 2, k + 1) / f->delta[k];
    real beside = A(k + 1, k + 2) / f->delta[k];
    f->l[k] = -A(k + 1, k) * below;
    f->l[k + 1] = f->b[k] * below;
    f->u[k] = -A(k, k + 1) * beside;
    f->u[k + 1] = f->b[k] * beside;
    f->b[k + 2] -= f->l[k + 1] * A(k + 1, k + 2);
}

static tridinv_outcome factor(const task *m, const block_factors *f)
{
    const index_t n = m->n;
    const real kappa = (square_root(5) - 1) / 2;
    for (index_t k = 1; k <= n; k++)
        f->b[k] = A(k, k);
    for (index_t k = 1; k <= n;) {
        if (k == n || takes_one_row(m, f->b[k], kappa, k)) {
            if (f->b[k] == 0)
                return TRIDINV_METHOD_SINGULAR;
            if (k + 1 <= n)
                eliminate_one_row(m, f, k);
            k += 1;
        } else {
            f->delta[k] = f->b[k] * f->b[k + 1] - A(k + 1, k) * A(k, k + 1);
            if (f->delta[k] == 0) /* in exact arithmetic the rule prevents it */
                return TRIDINV_METHOD_BREAKDOWN;
            if (k + 2 <= n)
                eliminate_two_rows(m, f, k);
            k += 2;
        }
    }
    return TRIDINV_METHOD_OK;
}

/* Overwrites column j of X with (LB)^-1 times it. Cramer's rule solves with a block of order 2. */
static void substitute_forwards(const task *m, const block_factors *f, index_t j)
{
    for (index_t k = 1; k <= m->n;) {
        const real y = X(k, j);
        if (f->delta[k] == 0) {
            if (k + 1 <= m->n)
                X(k + 1, j) -= f->l[k] * y;
            X(k, j) = y / f->b[k];
            k += 1;
        } else {
            const real z = X(k + 1, j);
            if (k + 2 <= m->n)
                X(k + 2, j) -= f->l[k] * y + f->l[k + 1] * z;
            X(k, j) = (f->b[k + 1] * y - A(k, k + 1) * z) / f->delta[k];
            X(k + 1, j) = (f->b[k] * z - A(k + 1, k) * y) / f->delta[k];
            k += 2;
        }
    }
}

/* The same with U^-1. */
static void substitute_backwards(const task *m, const block_factors *f, index_t j)
{
    for (index_t k = m->n - 1; k >= 1; k--) {
        const index_t next_block = f->delta[k] == 0 ? k + 1 : k + 2;
        if (next_block <= m->n)
            X(k, j) -= f->u[k] * X(next_block, j);
    }
}

static tridinv_outcome invert(task *m)
{
    block_factors f;
    f.b = new_vector(m);
    f.delta = new_vector(m);
    f.l = new_vector(m);
    f.u = new_vector(m);
    tridinv_outcome outcome = factor(m, &f);
    if (outcome != TRIDINV_METHOD_OK)
        return outcome;
    for (index_t j = 1; j <= m->n; j++) {
        clear(m->n, &X(1, j));
        X(j, j) = 1;
        substitute_forwards(m, &f, j);
        substitute_backwards(m, &f, j);
    }
    return TRIDINV_METHOD_OK;
}

METHOD(diagonal_pivoting, "diagonal-pivoting", "Bunch; Erway, Marcia and Tyson",
       TRIDINV_ASSUMES_NOTHING, "5n^2");
