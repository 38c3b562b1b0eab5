/* AX = I by Givens rotations: A = QU, then UX = Q'. */
#include "algorithms/elimination/factors.h"
#include "algorithms/kernels.h"

/* sqrt(a^2 + b^2) without overflow. The bits of libm's hypot depend on its version. */
static real length(real a, real b)
{
    real large = magnitude(a) > magnitude(b) ? magnitude(a) : magnitude(b);
    if (large == 0)
        return 0;
    a /= large;
    b /= large;
    return large * square_root(a * a + b * b);
}

static void rotate(real c, real s, real *top, real *bottom)
{
    real rotated = c * *top + s * *bottom;
    *bottom = c * *bottom - s * *top;
    *top = rotated;
}

/* Rotation k, with cosine c[k] and sine s[k], removes a(k+1,k). False at a zero pivot. */
static bool factor(const task *m, const upper_factor *f, real *c, real *s)
{
    for (index_t k = 1; k < m->n; k++) {
        real pivot = length(f->u0[k], A(k + 1, k));
        if (pivot == 0)
            return false;
        c[k] = f->u0[k] / pivot;
        s[k] = A(k + 1, k) / pivot;
        f->u0[k] = pivot;
        rotate(c[k], s[k], &f->u1[k], &f->u0[k + 1]);
        rotate(c[k], s[k], &f->u2[k], &f->u1[k + 1]);
    }
    return f->u0[m->n] != 0;
}

static tridinv_outcome invert(task *m)
{
    const index_t n = m->n;
    upper_factor f = new_upper_factor(m);
    real *c = new_vector(m), *s = new_vector(m);
    if (!factor(m, &f, c, s))
        return TRIDINV_METHOD_SINGULAR;
    for (index_t j = 1; j <= n; j++) {
        clear(n, &X(1, j));
        X(j, j) = 1;
        for (index_t k = j > 1 ? j - 1 : 1; k < n; k++) /* earlier rotations meet only zeros */
            rotate(c[k], s[k], &X(k, j), &X(k + 1, j));
        substitute_column(m, &f, j);
    }
    return TRIDINV_METHOD_OK;
}

METHOD(givens, "givens", "Givens rotations", TRIDINV_ASSUMES_NOTHING, "7.5n^2");
