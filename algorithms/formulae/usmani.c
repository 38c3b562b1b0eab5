/* Cramer's rule, with theta_k the minor of rows 1..k and phi_k that of rows k..n, unscaled:
 *
 *   x(i,j) = (-a(i,i+1)) ... (-a(j-1,j)) theta_(i-1) phi_(j+1) / theta_n     for i <= j,
 *   x(i,j) = (-a(j+1,j)) ... (-a(i,i-1)) theta_(j-1) phi_(i+1) / theta_n     for i > j.
 *
 * The factors that depend on i are carried from each column to the next. */
#include "algorithms/kernels.h"

/* The leading and the trailing minors; theta_0 = phi_(n+1) = 1. */
static void minors(const task *m, real *theta, real *phi)
{
    const index_t n = m->n;
    theta[0] = phi[n + 1] = 1;
    theta[1] = A(1, 1);
    for (index_t k = 2; k <= n; k++)
        theta[k] = A(k, k) * theta[k - 1] - A(k - 1, k) * A(k, k - 1) * theta[k - 2];
    phi[n] = A(n, n);
    for (index_t k = n - 1; k > 1; k--)
        phi[k] = A(k, k) * phi[k + 1] - A(k, k + 1) * A(k + 1, k) * phi[k + 2];
}

static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    real *theta = new_vector(m), *phi = new_vector(m), *carried = new_vector(m);
    minors(m, theta, phi);
    if (theta[n] == 0)
        return TRIDINV_METHOD_SINGULAR;
    for (index_t j = 1; j <= n; j++) {
        scale(j - 1, -A(j - 1, j), &carried[1], &carried[1]);
        carried[j] = theta[j - 1];
        scale(j, phi[j + 1] / theta[n], &carried[1], &X(1, j));
    }
    for (index_t j = n - 1; j >= 1; j--) {
        carried[j + 1] = phi[j + 2];
        scale(n - j, -A(j + 1, j), &carried[j + 1], &carried[j + 1]);
        scale(n - j, theta[j - 1] / theta[n], &carried[j + 1], &X(j + 1, j));
    }
    return TRIDINV_METHOD_OK;
}

METHOD(usmani, "usmani", "Usmani (1994)", TRIDINV_ASSUMES_NOTHING, "2n^2");
