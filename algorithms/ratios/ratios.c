#include "algorithms/ratios/ratios.h"

#include "algorithms/kernels.h"

tridinv_outcome lower_ratios(task *m, ratios *p)
{
    if (has_zero(m, m->dl))
        return TRIDINV_METHOD_NOT_APPLICABLE;
    const index_t n = m->n;
    *p = new_ratios(m);
    real *q = p->q, *r = p->r, *s = p->s, *t = p->t;

    s[1] = A(1, 1);
    for (index_t k = 1; k < n; k++) { /* (3.3) */
        q[k + 1] = -A(k + 1, k) / s[k];
        s[k + 1] = A(k + 1, k + 1) + A(k, k + 1) * q[k + 1];
    }
    for (index_t k = n; k > 1; k--) { /* (3.4) */
        t[k] = k == n ? A(n, n) : A(k, k) + A(k, k + 1) * r[k];
        r[k - 1] = -A(k, k - 1) / t[k];
    }
    if (s[n] == 0)
        return TRIDINV_METHOD_SINGULAR;
    X(n, n) = 1 / s[n]; /* (3.6) */
    return TRIDINV_METHOD_OK;
}

tridinv_outcome algorithm1_start(task *m, ratios *p)
{
    if (has_zero(m, m->du))
        return TRIDINV_METHOD_NOT_APPLICABLE;
    tridinv_outcome outcome = lower_ratios(m, p);
    if (outcome != TRIDINV_METHOD_OK)
        return outcome;
    for (index_t k = 1; k < m->n; k++) { /* (3.5) */
        real skew = A(k, k + 1) / A(k + 1, k);
        p->q_hat[k] = skew * p->r[k];
        p->r_hat[k + 1] = skew * p->q[k + 1];
    }
    return TRIDINV_METHOD_OK;
}

/* Whether A is block triangular with a border between k and k+1; true at the ends, k = 0 and n.
 * A singular block on either side of such a border makes A singular, and its ratio 0/0. */
static bool splits_after(const task *m, index_t k)
{
    return A(k + 1, k) == 0 || A(k, k + 1) == 0;
}

bool lemma4_ratios(task *m, leading_ratio leading, ratios *p)
{
    const index_t n = m->n;
    *p = new_ratios(m);
    real *q = p->q, *r = p->r, *q_hat = p->q_hat, *r_hat = p->r_hat, *s = p->s, *t = p->t;

    for (index_t k = 1; k <= n; k++) {
        s[k] = A(k, k) + A(k - 1, k) * q[k]; /* (3.13) */
        if (s[k] == 0 && splits_after(m, k))
            return false;
        q[k + 1] = -A(k + 1, k) / s[k]; /* (3.12) */
        r_hat[k + 1] = -A(k, k + 1) / s[k];
    }
    for (index_t k = n; k > 1; k--) {
        t[k] = leading == LEADING_R ? A(k, k) + A(k, k + 1) * r[k]      /* (3.15) */
                                    : A(k, k) + A(k + 1, k) * q_hat[k]; /* Remark 4 */
        if (t[k] == 0 && splits_after(m, k - 1))
            return false;
        q_hat[k - 1] = -A(k - 1, k) / t[k]; /* (3.14) */
        r[k - 1] = -A(k, k - 1) / t[k];
    }
    return true;
}

void fill_lower(const task *m, const ratios *p)
{
    for (index_t k = m->n; k > 1; k--) {
        scale(m->n - k + 1, p->q[k], &X(k, k), &X(k, k - 1));
        X(k - 1, k - 1) = X(k, k - 1) / p->r[k - 1];
    }
}

void fill_upper(const task *m, const ratios *p)
{
    for (index_t k = 1; k < m->n; k++)
        scale(k, p->q_hat[k], &X(1, k), &X(1, k + 1));
}
