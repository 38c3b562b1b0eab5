#include "harness/studies/explain/explain.h"

#include "harness/engine/trials/assumptions.h"
#include "harness/engine/trials/call.h"
#include "harness/engine/trials/tracing.h"
#include "harness/studies/explain/trace.h"

static void tell_outside(const subject *s, const explain_options *options, text *out)
{
    const unsigned broken = options->method->assumes & s->broken_assumptions;
    if (!s->exact) {
        text_printf(out, "An entry of A overflows %s.\n", s->precision->name);
    } else if (!arithmetic_is_native(options->how) && method_is_opaque(options->method)) {
        text_puts(out, "The method runs only in binary64 and binary32, to nearest.\n");
    } else if (broken) {
        text_puts(out, "The method assumes ");
        assumptions_describe(broken, out);
        text_puts(out, ", and that is not so here.\n");
    } else if (s->inverse_overflows) {
        text_printf(out, "An entry of the exact inverse overflows %s.\n", s->precision->name);
    } else {
        text_puts(out, "The method says that it does not apply.\n");
    }
}

static void tell_good(const subject *s, const figure *row, text *out)
{
    if (oracle_is_singular(s->exact)) {
        text_puts(out, "A is exactly singular, and the method returned no X.\n");
        return;
    }
    text_printf(out, "residual_ratio is %s, within %g.\n", FIGURE(row[MEASURE_RESIDUAL_RATIO]),
                finding_good_ratio(s->a.n));
}

static void tell_finding(const subject *s, const explain_options *options, const trial *result,
                         text *out)
{
    const figure *row = result->score.figures[options->norm];
    const bool was_rerun = !method_is_opaque(options->method) && s->a.n <= TRIAL_RERUN_MAX_ORDER;
    switch (result->findings[options->norm]) {
    case FINDING_FAULT:
        text_printf(out, "The plug-in is at fault: its status is %s.\n",
                    status_names[result->attempt.status]);
        break;
    case FINDING_OUTSIDE:
        tell_outside(s, options, out);
        break;
    case FINDING_MISSED_SINGULAR:
        text_puts(out, "A is exactly singular, and the method returned an X.\n");
        break;
    case FINDING_GOOD:
        tell_good(s, row, out);
        break;
    case FINDING_ILL_CONDITIONED:
        text_printf(out, "eps*cond is at least 1, so %s promises nothing.\n", s->precision->name);
        break;
    case FINDING_RANGE:
        text_puts(out, was_rerun
                           ? "With an unbounded exponent the trial is good.\n"
                           : "Underflow or overflow was signalled, and is taken for the cause.\n");
        break;
    case FINDING_ZERO_PIVOT:
        text_puts(out, "There is no X, because a divisor was computed as zero.\n");
        break;
    case FINDING_UNDECIDED:
        text_puts(out, "Underflow or overflow was signalled, and may be the cause.\n");
        break;
    default:
        text_puts(out, "Rounding errors grew.\n");
        if (was_rerun && (result->attempt.underflow || result->attempt.overflow))
            text_printf(out,
                        "It underflows or overflows too, but fails without that as well: see "
                        "--precision %s.\n",
                        format_unbounded(s->precision)->name);
    }
}

static void tell_figures(const subject *s, const figure *row, text *out)
{
    if (oracle_is_singular(s->exact))
        return;
    text_printf(out, "cond is %s", FIGURE(row[MEASURE_COND]));
    if (row[MEASURE_RESIDUAL_RATIO].kind == FIGURE_ABSENT)
        text_puts(out, ", and the method returned no finite X.\n");
    else
        text_printf(out, ", and residual_ratio is %s, where up to %g is good.\n",
                    FIGURE(row[MEASURE_RESIDUAL_RATIO]), finding_good_ratio(s->a.n));
}

static bool tell_details(const subject *s, const explain_options *options, const trial *result,
                         const dense *x, text *out, problem *why)
{
    const trial_status status = result->attempt.status;
    const trial_finding finding = result->findings[options->norm];
    const figure *row = result->score.figures[options->norm];
    if (status == STATUS_NOT_APPLICABLE || finding == FINDING_FAULT)
        return true;
    if (finding == FINDING_GOOD && !options->entry)
        return true;
    if (finding != FINDING_GOOD)
        tell_figures(s, row, out);
    const bool did_well = status == STATUS_OK && !oracle_is_singular(s->exact) &&
                          figure_value(row[MEASURE_RESIDUAL_RATIO]) <= finding_good_ratio(s->a.n);
    if (did_well && !options->entry)
        return true;

    symptom found = {0};
    if (options->entry && status != STATUS_SINGULAR && call_inspect(x) != STATUS_INCOMPLETE)
        found = symptom_of_entry(s, x, *options->entry, out);
    else if (status == STATUS_OK)
        found = symptom_of_trial(s, x, row, out);
    return trace_explain(s, options->method, options->how, x, found.count ? &found : NULL, out,
                         why);
}

static bool explain(workspace *w, subject *s, const explain_options *options, text *out,
                    problem *why)
{
    const trial_options settings = {.norms = NORM_BIT(options->norm),
                                    .rounding = options->how.rounding,
                                    .seed = options->how.seed};
    trial result;
    if (!trial_run(w, s, options->method, &settings, &result, why))
        return false;
    text_printf(out, "%s. ", finding_names[result.findings[options->norm]]);
    tell_finding(s, options, &result, out);
    return tell_details(s, options, &result, workspace_inverse(w), out, why);
}

bool explain_trial(const source *matrix, const explain_options *options, text *out, problem *why)
{
    text_printf(out, "%s on %s (n = %zu, ", options->method->name, text_string(&matrix->label),
                matrix->a.n);
    arithmetic_describe(options->how, out);
    text_puts(out, "): ");

    subject s = {0};
    workspace *w = workspace_create(why);
    bool ok = w && subject_init(&s, &matrix->a, options->how.format, why) &&
              explain(w, &s, options, out, why);
    subject_free(&s);
    workspace_destroy(w);
    return ok;
}
