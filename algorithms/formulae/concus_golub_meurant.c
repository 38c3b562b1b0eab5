/* For a symmetric A, x(i,j) = u_i v_j when i <= j. The paper only mentions the method, in section
 * 3.1. */
#include "algorithms/kernels.h"

static bool is_symmetric(const task *m)
{
    for (index_t k = 1; k < m->n; k++)
        if (A(k + 1, k) != A(k, k + 1))
            return false;
    return true;
}

static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    if (!is_symmetric(m) || is_reducible(m))
        return TRIDINV_METHOD_NOT_APPLICABLE;
    real *u = new_vector(m), *v = new_vector(m), *w = new_vector(m);
    u[1] = 1;
    for (index_t k = 1; k <= n; k++) { /* above the diagonal of AX:  w_k + a(k,k+1) u_(k+1) = 0 */
        w[k] = A(k, k - 1) * u[k - 1] + A(k, k) * u[k];
        if (k < n)
            u[k + 1] = -w[k] / A(k, k + 1);
    }
    if (w[n] == 0)
        return TRIDINV_METHOD_SINGULAR;
    for (index_t k = n; k >= 1; k--) /* on it:  w_k v_k + a(k,k+1) u_k v_(k+1) = 1 */
        v[k] = (1 - A(k, k + 1) * u[k] * v[k + 1]) / w[k];
    for (index_t j = 1; j <= n; j++) {
        scale(j, v[j], &u[1], &X(1, j));
        scale(n - j, u[j], &v[j + 1], &X(j + 1, j));
    }
    return TRIDINV_METHOD_OK;
}

METHOD(concus_golub_meurant, "concus-golub-meurant",
       "reconstruction, for Concus, Golub and Meurant (1985)",
       TRIDINV_ASSUMES_SYMMETRIC | TRIDINV_ASSUMES_IRREDUCIBLE, "n^2");
