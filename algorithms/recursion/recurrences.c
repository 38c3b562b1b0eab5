#include "algorithms/recursion/recurrences.h"

#include "algorithms/kernels.h"

bool miller_last_column(task *m)
{
    const index_t n = m->n;
    real *y = new_vector(m);
    y[1] = 1;
    for (index_t k = 1; k < n; k++)
        y[k + 1] = -(A(k, k - 1) * y[k - 1] + A(k, k) * y[k]) / A(k, k + 1);
    real sum = A(n, n - 1) * y[n - 1] + A(n, n) * y[n];
    if (sum == 0)
        return false;
    scale(n, 1 / sum, &y[1], &X(1, n));
    return true;
}

bool miller_first_column(task *m)
{
    const index_t n = m->n;
    real *y = new_vector(m);
    y[n] = 1;
    for (index_t k = n; k > 1; k--)
        y[k - 1] = -(A(k, k + 1) * y[k + 1] + A(k, k) * y[k]) / A(k, k - 1);
    real sum = A(1, 2) * y[2] + A(1, 1) * y[1];
    if (sum == 0)
        return false;
    scale(n, 1 / sum, &y[1], &X(1, 1));
    return true;
}

void recur_leftwards(const task *m, index_t k, index_t rows)
{
    real b = -A(k, k) / A(k - 1, k);
    if (k == m->n)
        scale(rows, b, &X(1, k), &X(1, k - 1));
    else
        combine(rows, b, &X(1, k), A(k + 1, k) / A(k - 1, k), &X(1, k + 1), &X(1, k - 1));
}

void naive_recursion(const task *m)
{
    for (index_t k = m->n; k > 1; k--) {
        recur_leftwards(m, k, m->n);
        /* Row k again, with the term I_k. The paper omits its division by a(k-1,k). */
        X(k, k - 1) = 1 / A(k - 1, k) - A(k, k) / A(k - 1, k) * X(k, k);
        if (k < m->n)
            X(k, k - 1) -= A(k + 1, k) / A(k - 1, k) * X(k, k + 1);
    }
}

real *new_z_hat(task *m)
{
    real *z_hat = new_vector(m);
    z_hat[m->n] = 1;
    for (index_t k = m->n; k > 1; k--) /* (2.12) misprints the second sign */
        z_hat[k - 1] = -A(k, k) / A(k - 1, k) * z_hat[k] - A(k + 1, k) / A(k - 1, k) * z_hat[k + 1];
    return z_hat;
}

real *new_z(task *m)
{
    real *z = new_vector(m);
    z[1] = 1;
    for (index_t k = 1; k < m->n; k++)
        z[k + 1] = -A(k, k) / A(k + 1, k) * z[k] - A(k - 1, k) / A(k + 1, k) * z[k - 1];
    return z;
}

bool lewis_invert(task *m)
{
    const index_t n = m->n;
    const real *z_hat = new_z_hat(m), *z = new_z(m); /* (2.15) */
    real *e = new_vector(m);
    e[1] = 1;
    for (index_t k = 1; k < n; k++)
        e[k + 1] = A(k + 1, k) / A(k, k + 1) * e[k];

    real sum = A(1, 1) * z_hat[1] + A(2, 1) * z_hat[2]; /* (2.16) */
    if (sum == 0)
        return false;
    real x_1n = 1 / sum, *upper = new_vector(m), *lower = new_vector(m);
    for (index_t s = 1; s <= n; s++)
        upper[s] = e[s] * z[s] * x_1n;
    for (index_t s = 2; s <= n; s++)
        lower[s] = e[s] * z_hat[s] * x_1n;
    for (index_t k = 1; k <= n; k++) {
        scale(k, z_hat[k], &upper[1], &X(1, k));
        scale(n - k, z[k], &lower[k + 1], &X(k + 1, k));
    }
    return true;
}
