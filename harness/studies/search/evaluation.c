#include "harness/studies/search/evaluation.h"

#include <math.h>

#include "harness/engine/trials/assumptions.h"

enum { NORM_PRECISION = 128 };

const char *evaluation_column_name(size_t column)
{
    return column == EVALUATION_NORM_GROWTH ? "norm_growth" : measure_names[column];
}

/* The sum of scale*|X(i,j)| over i, as sum[0] + sum[1] with a relative error near n*2^-106. */
static void sum_column(const dense *x, size_t j, double scale, double sum[2])
{
    double high = 0, low = 0;
    for (size_t i = 0; i < x->n; i++) {
        double term = fabs(dense_entry(x, i, j));
        if (scale != 1) /* a product with a subnormal number is slow */
            term *= scale;
        double next = high + term, taken = next - high;
        low += (high - (next - taken)) + (term - taken); /* Knuth's two-sum */
        high = next;
    }
    sum[0] = high;
    sum[1] = low;
}

static void one_norm(const dense *x, mpfr_t result)
{
    MPFR_DECL_INIT(column, NORM_PRECISION);
    mpfr_set_zero(result, 1);
    for (size_t j = 0; j < x->n; j++) {
        double sum[2], scale = 1;
        sum_column(x, j, scale, sum);
        if (!isfinite(sum[0] + sum[1])) {
            scale = 0x1p-32;
            sum_column(x, j, scale, sum);
        }
        mpfr_set_d(column, sum[0], MPFR_RNDN);
        mpfr_add_d(column, column, sum[1], MPFR_RNDN);
        mpfr_div_d(column, column, scale, MPFR_RNDN);
        mpfr_max(result, result, column, MPFR_RNDN);
    }
}

static figure norm_growth(const dense *x, mpfr_srcptr inverse_norm, figure cond)
{
    MPFR_DECL_INIT(excess, NORM_PRECISION);
    one_norm(x, excess);
    mpfr_div(excess, excess, inverse_norm, MPFR_RNDN);
    mpfr_sub_ui(excess, excess, 1, MPFR_RNDN);
    mpfr_div_d(excess, excess, format_eps(x->precision) * figure_value(cond), MPFR_RNDN);
    double j = mpfr_get_d(excess, MPFR_RNDN);
    if (j >= 1)
        return figure_of(j);
    return figure_of(j > 0 ? round(j * 1e6) / 1e6 : 0);
}

/* Fills in everything but the trial. False without memory. */
static bool complete(evaluation *result, const subject *s, const dense *x,
                     const evaluation_setup *setup)
{
    const norm p = setup->norm;
    for (size_t m = 0; m < MEASURE_COUNT; m++)
        result->columns[m] = result->trial.score.figures[p][m];
    figure cond = result->columns[MEASURE_COND];
    result->hypotheses = hypotheses_of(s, setup->arithmetic, cond);
    if (result->hypotheses == HYPOTHESES_SINGULAR)
        return true;

    MPFR_DECL_INIT(inverse_norm, NORM_PRECISION);
    if (!oracle_inverse_norm(s->exact, NORM_1, inverse_norm))
        return false;
    trial_status status = result->trial.attempt.status;
    bool fits = mpfr_cmp_d(inverse_norm, format_largest(s->precision) / 2) < 0;
    result->failed = fits && status != STATUS_OK && status != STATUS_NOT_APPLICABLE;
    result->inverse_fits =
        fits && mpfr_cmp_d(inverse_norm, format_smallest_normal(s->precision)) >= 0;
    result->meets_assumptions = !(setup->method->assumes & assumptions_broken(&s->a, s->exact));
    if (result->hypotheses == HYPOTHESES_HOLD && condition_s_applies(setup->arithmetic, p))
        result->safe = condition_s_holds(s, cond, inverse_norm);
    if (status == STATUS_OK && p == NORM_1)
        result->columns[EVALUATION_NORM_GROWTH] = norm_growth(x, inverse_norm, cond);
    return true;
}

static bool evaluate(workspace *w, const evaluation_setup *setup, const tridiag *a, bool quickly,
                     evaluation *result, problem *why)
{
    *result = (evaluation){0};
    const trial_options options = {.norms = NORM_BIT(setup->norm),
                                   .scoring = SCORING_FAST,
                                   .rounding = setup->arithmetic.rounding,
                                   .seed = setup->arithmetic.seed,
                                   .no_findings = quickly};
    subject s = {0};
    bool ok = subject_init(&s, a, setup->arithmetic.format, why);
    ok = ok && trial_run(w, &s, setup->method, &options, &result->trial, why);
    if (ok && !complete(result, &s, workspace_inverse(w), setup))
        ok = fail_memory(why);
    subject_free(&s);
    return ok;
}

bool evaluation_run(workspace *w, const evaluation_setup *setup, const tridiag *a,
                    evaluation *result, problem *why)
{
    return evaluate(w, setup, a, false, result, why);
}

bool evaluation_run_quickly(workspace *w, const evaluation_setup *setup, const tridiag *a,
                            evaluation *result, problem *why)
{
    return evaluate(w, setup, a, true, result, why);
}

double evaluation_cost(size_t n)
{
    const double order = (double)n;
    return 4 + 2 * order + order * order / 50;
}

ieee_signal evaluation_signal(const evaluation *result)
{
    const attempt *run = &result->trial.attempt;
    if (run->overflow)
        return SIGNALLED_OVERFLOW;
    return run->underflow ? SIGNALLED_UNDERFLOW : SIGNALLED_NONE;
}

void evaluation_put_header(text *out)
{
    row_put_header(out);
    text_puts(out, ",norm_growth,hypotheses,safe,signalled");
}

void evaluation_put(text *out, const evaluation_setup *setup, const char *matrix,
                    const char *family, size_t n, const evaluation *result)
{
    static const char *const signals[2][2] = {{"none", "overflow"}, {"underflow", "both"}};
    const row_key key = {.matrix = matrix,
                         .generator = family,
                         .n = n,
                         .precision = setup->arithmetic.format,
                         .method = setup->method->name,
                         .norm = setup->norm};
    const attempt *run = &result->trial.attempt;
    const char *safe = result->safe ? "yes" : "no";
    if (!condition_s_applies(setup->arithmetic, setup->norm))
        safe = "";
    char growth[FIGURE_TEXT_SIZE];
    row_put(out, &key, &result->trial);
    text_printf(out, ",%s,%s,%s,%s", figure_format(result->columns[EVALUATION_NORM_GROWTH], growth),
                hypotheses_names[result->hypotheses], safe, signals[run->underflow][run->overflow]);
}
