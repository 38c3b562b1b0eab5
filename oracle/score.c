/* From estimates to printed figures: the fast ones if they settle every digit, else MPFR's. */
#include "oracle/score.h"

#include "oracle/internal.h"

const char *const measure_names[] = {
    "cond", "error", "right_residual", "left_residual", "residual_ratio", "entry_error", NULL};

/* Rounds the value; true if everything within its doubt rounds the same way. */
static bool settle(scaled_double value, double doubt, figure *f)
{
    if (!(doubt < 1e-6))
        return false;
    *f = figure_of_scaled(scaled_times(value, scaled_of(1 + doubt, 0)));
    return doubt == 0 ||
           figure_compare(*f, figure_of_scaled(scaled_times(value, scaled_of(1 - doubt, 0)))) == 0;
}

static bool settle_residuals(const oracle *o, const residuals *r, norm_set norms, double eps,
                             score *s)
{
    bool settled = true;
    for (norm p = 0; settled && p < (norm)NORM_COUNT; p++) {
        if (!(norms & NORM_BIT(p)))
            continue;
        figure *f = s->figures[p];
        scaled_double ratio = scaled_over(scaled_max(r->right.value[p], r->left.value[p]),
                                          scaled_times(scaled_of(eps, 0), o->cond[p]));
        settled =
            settle(r->right.value[p], r->right.doubt[p], &f[MEASURE_RIGHT_RESIDUAL]) &&
            settle(r->left.value[p], r->left.doubt[p], &f[MEASURE_LEFT_RESIDUAL]) &&
            settle(ratio, fmax(r->right.doubt[p], r->left.doubt[p]), &f[MEASURE_RESIDUAL_RATIO]);
    }
    return settled;
}

static bool settle_errors(const errors *e, norm_set norms, score *s)
{
    bool settled = true;
    for (norm p = 0; settled && p < (norm)NORM_COUNT; p++)
        if (norms & NORM_BIT(p))
            settled =
                settle(e->relative.value[p], e->relative.doubt[p], &s->figures[p][MEASURE_ERROR]) &&
                settle(e->entry.value[p], e->entry.doubt[p], &s->figures[p][MEASURE_ENTRY_ERROR]);
    return settled;
}

bool oracle_score(oracle *o, const dense *x, norm_set norms, scoring_path path, score *result)
{
    *result = (score){0};
    for (norm p = 0; p < (norm)NORM_COUNT; p++)
        if (norms & NORM_BIT(p) && !oracle_cond(o, p, &result->figures[p][MEASURE_COND]))
            return false;

    bool fast = path == SCORING_FAST;
    int x_exponent = fast ? fast_exponent(x) : 0;
    double eps = format_eps(x->precision);

    residuals r = {0};
    if (fast && !fast_residuals(o, x, x_exponent, norms, &r))
        return false;
    if (!fast || !settle_residuals(o, &r, norms, eps, result)) {
        if (!reference_residuals(o, x, norms, &r))
            return false;
        result->used_mpfr = true;
        settle_residuals(o, &r, norms, eps, result);
    }

    /* X = Y exactly when AX = I exactly, which no finite precision of Y could show. */
    errors e = {0};
    bool exact = r.right.value[__builtin_ctz(norms)].mantissa == 0;
    if (!exact && fast && !fast_errors(o, x, x_exponent, norms, &e))
        return false;
    if ((exact || fast) && settle_errors(&e, norms, result))
        return true;
    result->used_mpfr = true;
    return reference_errors(o, x, norms, &e) && settle_errors(&e, norms, result);
}
