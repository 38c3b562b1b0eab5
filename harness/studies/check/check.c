#include "harness/studies/check/check.h"

#include <math.h>

/* X looks transposed when transposing it divides the error by this, and leaves a digit or two. */
#define TRANSPOSED_GAIN 100.0
#define TRANSPOSED_ERROR 0.05

/* An inverse with fewer digits than this may be exact, or typed; more suggest a print format. */
enum { PRINTED_DIGITS = 5 };

/* The residual_ratio that rounding alone is taken to explain, when the digits of X are weighed. */
enum { ROUNDING_RATIO = 10 };

/* Finds the first entry that is not finite, or would not be in precision p. */
static bool find_not_finite(const dense *x, const float_format *p, worst_entry *entry)
{
    for (size_t j = 0; j < x->n; j++)
        for (size_t i = 0; i < x->n; i++) {
            double value = dense_entry(x, i, j);
            if (!isfinite(format_round(p, value))) {
                *entry = (worst_entry){.i = i, .j = j, .value = value};
                return true;
            }
        }
    return false;
}

static bool round_to(dense *x, const float_format *p, problem *why)
{
    if (x->precision == p)
        return true;
    dense rounded;
    if (!dense_init(&rounded, x->n, p, why))
        return false;
    for (size_t j = 0; j < x->n; j++)
        for (size_t i = 0; i < x->n; i++)
            dense_set(&rounded, i, j, format_round(p, dense_entry(x, i, j)));
    dense_free(x);
    *x = rounded;
    return true;
}

static void transpose(dense *x)
{
    for (size_t j = 0; j < x->n; j++)
        for (size_t i = 0; i < j; i++) {
            double above = dense_entry(x, i, j);
            dense_set(x, i, j, dense_entry(x, j, i));
            dense_set(x, j, i, above);
        }
}

static norm worst_norm(const score *s)
{
    norm worst = NORM_1;
    for (norm p = 0; p < (norm)NORM_COUNT; p++)
        if (figure_compare(s->figures[p][MEASURE_RESIDUAL_RATIO],
                           s->figures[worst][MEASURE_RESIDUAL_RATIO]) > 0)
            worst = p;
    return worst;
}

/* Scores the transpose, and leaves X transposed if that is what was meant. */
static bool try_transpose(subject *s, dense *x, const check_options *options, check_findings *found,
                          problem *why)
{
    trial other;
    transpose(x);
    if (!trial_judge(s, x,
                     &(trial_options){.norms = NORM_BIT(found->norm),
                                      .scoring = options->trial.scoring,
                                      .no_findings = true},
                     &other, why))
        return false;
    found->transposed_error = other.score.figures[found->norm][MEASURE_ERROR];
    found->transposed_ratio = other.score.figures[found->norm][MEASURE_RESIDUAL_RATIO];
    double before = figure_value(found->trial.score.figures[found->norm][MEASURE_ERROR]);
    double after = figure_value(found->transposed_error);
    found->transposed = after < TRANSPOSED_ERROR && after * TRANSPOSED_GAIN < before;
    if (!found->transposed)
        transpose(x);
    return true;
}

/* Keeps of found->digits what bears on the score. */
static void weigh_digits(const subject *s, const dense *x, check_findings *found)
{
    const figure *row = found->trial.score.figures[found->norm];
    double ratio =
        figure_value(found->transposed ? found->transposed_ratio : row[MEASURE_RESIDUAL_RATIO]);
    double slack = ROUNDING_RATIO * format_eps(x->precision) * figure_value(row[MEASURE_COND]);
    digit_count *digits = &found->digits;
    found->digits_explain_all =
        digits->few && ratio > 1 && worst_is_rounding(s->exact, x, digits, slack);
    digits->few = found->digits_explain_all ||
                  (digits->few && ratio > 1 && digits->significant >= PRINTED_DIGITS);
    /* A shorter format explains the score if X is bad in this one, and would be good in that. */
    if (digits->shorter) {
        const double shorter_ratio = ratio * format_eps(x->precision) / format_eps(digits->shorter);
        if (found->digits_explain_all || ratio <= ROUNDING_RATIO || shorter_ratio > ROUNDING_RATIO)
            digits->shorter = NULL;
        else
            digits->few = false;
    }
}

static bool diagnose(subject *s, dense *x, const check_options *options, check_findings *found,
                     problem *why)
{
    found->norm = worst_norm(&found->trial.score);
    const figure *row = found->trial.score.figures[found->norm];
    found->good = figure_compare(row[MEASURE_RESIDUAL_RATIO], figure_of(options->limit)) <= 0;
    found->worst = worst_find(s->exact, x);
    /* Where cond is huge, a transposed X can have a small ratio; its error gives it away. */
    bool far = figure_value(row[MEASURE_ERROR]) > TRANSPOSED_GAIN * format_eps(x->precision);
    if (far && !try_transpose(s, x, options, found, why))
        return false;
    weigh_digits(s, x, found);
    return true;
}

static bool examine(subject *s, dense *x, const check_options *options, check_findings *found,
                    problem *why)
{
    bool finite = !find_not_finite(x, s->precision, &found->worst.absolute);
    found->outcome = oracle_is_singular(s->exact) ? CHECK_SINGULAR
                     : finite                     ? CHECK_SCORED
                                                  : CHECK_NOT_FINITE;
    if (!finite)
        return trial_judge(s, NULL, &options->trial, &found->trial, why);
    found->digits = digits_count(x, s->precision);
    return round_to(x, s->precision, why) &&
           trial_judge(s, x, &options->trial, &found->trial, why) &&
           (found->outcome != CHECK_SCORED || diagnose(s, x, options, found, why));
}

bool check_run(const tridiag *a, dense *x, const check_options *options, check_findings *found,
               problem *why)
{
    *found = (check_findings){0};
    subject s;
    bool ok = subject_init(&s, a, options->precision, why) && examine(&s, x, options, found, why);
    subject_free(&s);
    return ok;
}
