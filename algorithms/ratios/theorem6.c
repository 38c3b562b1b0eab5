#include "algorithms/ratios/theorem6.h"

#include "algorithms/kernels.h"

/* The value, with a note of the formula that gave it. */
#define BY(f, value) (used[f] = true, (value))

static bool is_infinite(real ratio)
{
    return magnitude(ratio) == (real)INFINITY;
}

/* x(i,j), which the paper takes to be zero outside the matrix. In exact arithmetic no formula looks
 * there; one does when a ratio has underflowed to zero. */
static real x_at(const task *m, index_t i, index_t j)
{
    return i < 1 || j < 1 || i > m->n || j > m->n ? 0 : X(i, j);
}

/* x(k,k-1) when q_k is infinite and k < n: (3.18). */
static real subdiagonal_entry(const task *m, const ratios *p, index_t k, bool *used)
{
    if (p->r[k] != 0)
        return BY(EQ_3_18A, X(k + 1, k - 1) / p->r[k]);
    if (A(k + 1, k) != 0)
        return BY(EQ_3_18B, -A(k + 1, k + 2) / A(k + 1, k) * x_at(m, k + 2, k - 1));
    if (p->q_hat[k] != 0)
        return BY(EQ_3_18C, -A(k, k + 1) / A(k - 1, k) / p->q_hat[k] * X(k + 1, k + 1));
    if (A(k, k + 1) != 0)
        return BY(EQ_3_18D, A(k + 1, k + 2) / A(k - 1, k) * x_at(m, k + 2, k + 1));
    return BY(EQ_3_18E, 1 / A(k - 1, k));
}

/* Column k-1 below the diagonal: part a. */
static void lower_column(const task *m, const ratios *p, index_t k, bool *used)
{
    const index_t n = m->n;
    if (!is_infinite(p->q[k])) {
        scale(n - k + 1, BY(EQ_3_16, p->q[k]), &X(k, k), &X(k, k - 1));
    } else if (k == n) {
        X(n, n - 1) = BY(EQ_3_17A, 1 / A(n - 1, n));
    } else {
        scale(n - k, BY(EQ_3_17B, -A(k + 1, k) / A(k - 1, k)), &X(k + 1, k + 1), &X(k + 1, k - 1));
        X(k, k - 1) = subdiagonal_entry(m, p, k, used);
    }
}

/* x(k-1,k-1): part b, (3.19). */
static real diagonal_entry(const task *m, const ratios *p, index_t k, bool *used)
{
    if (p->r[k - 1] != 0)
        return BY(EQ_3_19A, X(k, k - 1) / p->r[k - 1]);
    if (p->q_hat[k - 1] != 0)
        return BY(EQ_3_19B, p->r_hat[k] / p->q_hat[k - 1] * X(k, k));
    if (A(k, k - 1) != 0)
        return BY(EQ_3_19C, -A(k, k + 1) / A(k, k - 1) * x_at(m, k + 1, k - 1));
    if (A(k - 1, k) != 0)
        return BY(EQ_3_19D, -A(k, k + 1) / A(k - 1, k) * p->r_hat[k] * x_at(m, k + 1, k));
    return BY(EQ_3_19E, 1 / p->s[k - 1]);
}

/* x(k,k+1) when q^_k is infinite and k > 1: (3.22). */
static real superdiagonal_entry(const task *m, const ratios *p, index_t k, bool *used)
{
    if (p->r_hat[k] != 0)
        return BY(EQ_3_22A, X(k - 1, k + 1) / p->r_hat[k]);
    if (A(k - 1, k) != 0)
        return BY(EQ_3_22B, -A(k - 1, k - 2) / A(k - 1, k) * x_at(m, k - 2, k + 1));
    if (p->q[k] != 0)
        return BY(EQ_3_22C, -A(k, k - 1) / A(k + 1, k) / p->q[k] * X(k - 1, k - 1));
    if (A(k, k - 1) != 0)
        return BY(EQ_3_22D, A(k - 1, k - 2) / A(k + 1, k) * x_at(m, k - 2, k - 1));
    return BY(EQ_3_22E, A(k, k + 1) / A(k + 1, k) * X(k + 1, k));
}

/* Column k+1 above the diagonal: part c. */
static void upper_column(const task *m, const ratios *p, index_t k, bool *used)
{
    if (!is_infinite(p->q_hat[k])) {
        scale(k, BY(EQ_3_20, p->q_hat[k]), &X(1, k), &X(1, k + 1));
    } else if (k == 1) {
        X(1, 2) = BY(EQ_3_21A, A(1, 2) / A(2, 1) * X(2, 1));
    } else {
        scale(k - 1, BY(EQ_3_21B, -A(k - 1, k) / A(k + 1, k)), &X(1, k - 1), &X(1, k + 1));
        X(k, k + 1) = superdiagonal_entry(m, p, k, used);
    }
}

tridinv_outcome theorem6_invert(task *m, leading_ratio leading, bool used[FORMULA_COUNT])
{
    const index_t n = m->n;
    ratios p;
    if (!lemma4_ratios(m, leading, &p))
        return TRIDINV_METHOD_SINGULAR;
    X(n, n) = 1 / p.s[n];
    for (index_t k = n; k > 1; k--) {
        lower_column(m, &p, k, used);
        X(k - 1, k - 1) = diagonal_entry(m, &p, k, used);
    }
    for (index_t k = 1; k < n; k++)
        upper_column(m, &p, k, used);
    return TRIDINV_METHOD_OK;
}
