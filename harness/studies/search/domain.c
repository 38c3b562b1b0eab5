#include "harness/studies/search/domain.h"

#include <math.h>
#include <string.h>

const char *const search_domain_names[] = {"all",      "hypotheses", "safe", "lower-zero",
                                           "dominant", "definite",   NULL};

bool domain_check(search_domain domain, const evaluation_setup *setup, size_t n, problem *why)
{
    const arithmetic how = setup->arithmetic;
    if (domain == DOMAIN_SAFE && !condition_s_applies(how, setup->norm))
        return fail_input(why, "--within safe is offered in the 1-norm only, and for binary64 and "
                               "binary32 with rounding to nearest");
    const bool limits_cond =
        domain == DOMAIN_HYPOTHESES || domain == DOMAIN_SAFE || domain == DOMAIN_LOWER_ZERO;
    if (limits_cond && !hypotheses_allow_order(how, n))
        return fail_input(why,
                          "no matrix of order %zu meets eps*n*cond <= 1/%d in %s; take a smaller "
                          "order, or --max-cond in place of --within",
                          n, HYPOTHESES_INVERSE_C, how.format->name);
    return true;
}

/* ---- Dominant matrices ---- */

/* The least double that is no less than the sum of the moduli beside A(k,k). */
static double off_diagonal_sum(const tridiag *a, size_t k, bool in_row)
{
    const double before = k > 0 ? fabs(in_row ? a->dl[k - 1] : a->du[k - 1]) : 0;
    const double after = k + 1 < a->n ? fabs(in_row ? a->du[k] : a->dl[k]) : 0;
    const double sum = before + after;
    const bool rounded_down = sum - fmax(before, after) < fmin(before, after);
    return rounded_down ? nextafter(sum, INFINITY) : sum;
}

/* By how much the diagonal falls short of dominating the rows, or the columns. */
static double shortfall(const tridiag *a, bool by_rows)
{
    double total = 0;
    for (size_t k = 0; k < a->n; k++)
        total += fmax(0, off_diagonal_sum(a, k, by_rows) - fabs(a->d[k]));
    return total;
}

static void make_dominant(const float_format *p, tridiag *a)
{
    const bool by_rows = shortfall(a, true) <= shortfall(a, false);
    for (size_t k = 0; k < a->n; k++) {
        const double sum = off_diagonal_sum(a, k, by_rows);
        double least = format_round(p, sum);
        if (least < sum)
            least = format_round(p, sum * (1 + format_eps(p)));
        a->d[k] = copysign(fmax(fabs(a->d[k]), least), a->d[k]);
    }
}

/* ---- Definite matrices ---- */

static bool is_symmetric(const tridiag *a)
{
    for (size_t k = 0; k + 1 < a->n; k++)
        if (a->dl[k] != a->du[k])
            return false;
    return true;
}

/* Elimination in rationals. */
static bool pivots_are_positive(const tridiag *a)
{
    mpq_t pivot, fill;
    mpq_inits(pivot, fill, NULL);
    bool positive = true;
    for (size_t k = 0; positive && k < a->n; k++) {
        if (k > 0) {
            mpq_set_d(fill, a->dl[k - 1]);
            mpq_mul(fill, fill, fill);
            mpq_div(fill, fill, pivot);
        }
        mpq_set_d(pivot, a->d[k]);
        mpq_sub(pivot, pivot, fill);
        positive = mpq_sgn(pivot) > 0;
    }
    mpq_clears(pivot, fill, NULL);
    return positive;
}

/* Turns the sign of each negative pivot, so that a small pivot stays small. */
static void make_definite(const float_format *p, tridiag *a)
{
    domain_symmetrise(a);
    double fill = 0;
    for (size_t k = 0; k < a->n; k++) {
        a->d[k] = fabs(a->d[k]);
        if (a->d[k] < fill)
            a->d[k] = format_round(p, fill + (fill - a->d[k]));
        fill = a->dl[k] * (a->dl[k] / (a->d[k] - fill));
    }
}

void domain_symmetrise(tridiag *a)
{
    memcpy(a->du, a->dl, a->n * sizeof *a->du);
}

void domain_approach(search_domain domain, const float_format *p, tridiag *a)
{
    if (domain == DOMAIN_DOMINANT)
        make_dominant(p, a);
    if (domain == DOMAIN_DEFINITE)
        make_definite(p, a);
}

bool domain_contains(search_domain domain, const tridiag *a, const evaluation *result)
{
    if (result->hypotheses == HYPOTHESES_SINGULAR)
        return false;
    switch (domain) {
    case DOMAIN_HYPOTHESES:
        return result->hypotheses == HYPOTHESES_HOLD;
    case DOMAIN_SAFE:
        return result->safe;
    case DOMAIN_LOWER_ZERO:
        return result->hypotheses == HYPOTHESES_LOWER_ZERO;
    case DOMAIN_DOMINANT:
        return shortfall(a, true) == 0 || shortfall(a, false) == 0;
    case DOMAIN_DEFINITE:
        return is_symmetric(a) && pivots_are_positive(a);
    default:
        return true;
    }
}
