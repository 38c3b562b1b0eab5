/* Shooting: the last row of X from XA = I, and then the other rows from AX = I, upwards. */
#include <tridinv/method.h>
ASSUMES(TRIDINV_ASSUMES_SUBDIAGONAL);

static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    real *y = new_vector(m);
    y[1] = 1;
    for (index_t k = 1; k < n; k++)
        y[k + 1] = -(y[k - 1] * A(k - 1, k) + y[k] * A(k, k)) / A(k + 1, k);
    for (index_t j = 1; j <= n; j++) {
        X(n, j) = y[j] / (y[n - 1] * A(n - 1, n) + y[n] * A(n, n));
        for (index_t k = n; k > 1; k--) {
            real below = k < n ? X(k + 1, j) : 0;
            X(k - 1, j) = ((k == j) - A(k, k) * X(k, j) - A(k, k + 1) * below) / A(k, k - 1);
        }
    }
    return TRIDINV_METHOD_OK;
}
