#include "harness/studies/conjecture/theorem.h"

#include <math.h>

const char *const hypotheses_names[] = {"singular", "ill-conditioned", "lower-zero", "hold"};

/* cond is known to six digits; this is no less than the true value. */
static double cond_above(figure cond)
{
    return figure_value(cond) * (1 + 1e-5);
}

hypotheses theorem_hypotheses(const subject *s, figure cond)
{
    if (!s->exact || oracle_is_singular(s->exact))
        return HYPOTHESES_SINGULAR;
    if (format_eps(s->precision) * (double)s->a.n * cond_above(cond) * THEOREM_INVERSE_C > 1)
        return HYPOTHESES_ILL_CONDITIONED;
    return oracle_lower_has_zero(s->exact) ? HYPOTHESES_LOWER_ZERO : HYPOTHESES_HOLD;
}

static bool within(const double *entries, size_t count, double w)
{
    for (size_t i = 0; i < count; i++)
        if (entries[i] != 0 && (fabs(entries[i]) < 1 / w || fabs(entries[i]) > w))
            return false;
    return true;
}

/* S1: every entry is zero or between 1/W and W in modulus. */
static bool entries_are_moderate(const subject *s)
{
    double w = s->precision == BINARY64 ? 0x1p240 : 0x1p25;
    const tridiag *a = &s->a;
    return within(a->dl, a->n - 1, w) && within(a->d, a->n, w) && within(a->du, a->n - 1, w);
}

/* S2: |y_kk| >= 3*eps*cond*||Y|| for every k. */
static bool diagonal_is_large(const subject *s, figure cond, mpfr_srcptr inverse_norm)
{
    MPFR_DECL_INIT(least, 64);
    MPFR_DECL_INIT(y, 64);
    mpfr_mul_d(least, inverse_norm, 3 * format_eps(s->precision) * cond_above(cond), MPFR_RNDU);
    for (size_t k = 0; k < s->a.n; k++) {
        oracle_entry(s->exact, k, k, y);
        if (mpfr_cmpabs(y, least) < 0)
            return false;
    }
    return true;
}

bool theorem_is_safe(const subject *s, figure cond, mpfr_srcptr inverse_norm)
{
    return entries_are_moderate(s) && diagonal_is_large(s, cond, inverse_norm);
}

double theorem_k(size_t n, norm p)
{
    if (p == NORM_FRO)
        return NAN;
    return p == NORM_2 ? 21 * (double)n + 30 : 5 * (double)n + 3;
}

double theorem_j(size_t n, norm p)
{
    if (p == NORM_FRO)
        return NAN;
    return p == NORM_2 ? 6 * (double)n + 35 : 4 * (double)n + 3;
}
