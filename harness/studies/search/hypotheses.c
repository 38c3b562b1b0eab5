#include "harness/studies/search/hypotheses.h"

#include <math.h>

const char *const hypotheses_names[] = {"singular", "ill-conditioned", "lower-zero", "hold"};

/* cond is known to six digits; this is no less than the true value. */
static double cond_above(figure cond)
{
    return figure_value(cond) * (1 + 1e-5);
}

double hypotheses_eps(arithmetic how)
{
    return format_eps(how.format) * (how.rounding == ROUND_NEAREST ? 1 : 2);
}

double hypotheses_largest_cond(arithmetic how, size_t n)
{
    return 1 / (hypotheses_eps(how) * (double)n * HYPOTHESES_INVERSE_C);
}

bool hypotheses_allow_order(arithmetic how, size_t n)
{
    return hypotheses_largest_cond(how, n) >= 1;
}

hypotheses hypotheses_of(const subject *s, arithmetic how, figure cond)
{
    if (!s->exact || oracle_is_singular(s->exact))
        return HYPOTHESES_SINGULAR;
    if (hypotheses_eps(how) * (double)s->a.n * cond_above(cond) * HYPOTHESES_INVERSE_C > 1)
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

bool condition_s_applies(arithmetic how, norm p)
{
    return p == NORM_1 && arithmetic_is_native(how);
}

bool condition_s_holds(const subject *s, figure cond, mpfr_srcptr inverse_norm)
{
    return entries_are_moderate(s) && diagonal_is_large(s, cond, inverse_norm);
}
