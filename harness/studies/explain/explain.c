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

/* A trial, with its X. */
typedef struct {
    subject *subject;
    explain_options options;
    workspace *workspace;
    trial result;
} run;

/* The caller destroys r->workspace either way. */
static bool run_init(run *r, subject *s, const explain_options *options, problem *why)
{
    *r = (run){.subject = s, .options = *options, .workspace = workspace_create(why)};
    if (!r->workspace)
        return false;
    r->options.how.format = s->precision;
    const trial_options settings = {.norms = NORM_BIT(options->norm),
                                    .rounding = options->how.rounding,
                                    .seed = options->how.seed};
    return trial_run(r->workspace, s, options->method, &settings, &r->result, why);
}

static trial_finding finding_of_run(const run *r)
{
    return r->result.findings[r->options.norm];
}

static const figure *figures_of_run(const run *r)
{
    return r->result.score.figures[r->options.norm];
}

static bool has_small_residuals(const run *r)
{
    const figure ratio = figures_of_run(r)[MEASURE_RESIDUAL_RATIO];
    return figure_value(ratio) <= finding_good_ratio(r->subject->a.n);
}

static void tell_finding(const run *r, text *out)
{
    const subject *s = r->subject;
    text_printf(out, "%s. ", finding_names[finding_of_run(r)]);
    switch (finding_of_run(r)) {
    case FINDING_FAULT:
        text_printf(out, "The plug-in is at fault: its status is %s.\n",
                    status_names[r->result.attempt.status]);
        break;
    case FINDING_OUTSIDE:
        tell_outside(s, &r->options, out);
        break;
    case FINDING_MISSED_SINGULAR:
        text_puts(out, "A is exactly singular, and the method returned an X.\n");
        break;
    case FINDING_GOOD:
        tell_good(s, figures_of_run(r), out);
        break;
    case FINDING_ILL_CONDITIONED:
        text_printf(out, "At this cond, %s promises no right digit.\n", s->precision->name);
        break;
    case FINDING_RANGE:
        if (trial_reruns_unbounded(r->options.method, s->a.n))
            text_puts(out, "With an unbounded exponent the trial is good.\n");
        else
            text_puts(out, "With A scaled by a power of two the trial is good.\n");
        break;
    case FINDING_ZERO_PIVOT:
        text_puts(out, "There is no X, because a divisor was zero, or was taken for zero.\n");
        break;
    case FINDING_UNDECIDED:
        text_puts(out, "Underflow or overflow was signalled, and may or may not be the cause.\n");
        break;
    default:
        text_puts(out, "Neither cond nor the range of the format is to blame.\n");
    }
}

static void tell_figures(const run *r, text *out)
{
    const figure *row = figures_of_run(r);
    if (oracle_is_singular(r->subject->exact))
        return;
    text_printf(out, "cond is %s", FIGURE(row[MEASURE_COND]));
    if (r->subject->precision->unbounded && r->result.attempt.overflow)
        text_puts(out, ", and X has entries beyond the range of binary64.\n");
    else if (row[MEASURE_RESIDUAL_RATIO].kind == FIGURE_ABSENT)
        text_puts(out, ", and the method returned no finite X.\n");
    else if (has_small_residuals(r) && finding_error_is_total(row[MEASURE_ERROR]))
        text_printf(out, ", and the error is %s, where below %g is good.\n",
                    FIGURE(row[MEASURE_ERROR]), FINDING_TOTAL_ERROR);
    else
        text_printf(out, ", and residual_ratio is %s, where up to %g is good.\n",
                    FIGURE(row[MEASURE_RESIDUAL_RATIO]), finding_good_ratio(r->subject->a.n));
}

static bool tell_details(const run *r, explanation *out, problem *why)
{
    const explain_options *options = &r->options;
    const trial_status status = r->result.attempt.status;
    const figure *row = figures_of_run(r);
    if (status == STATUS_NOT_APPLICABLE || finding_of_run(r) == FINDING_FAULT)
        return true;
    const bool is_good = finding_of_run(r) == FINDING_GOOD;
    if (!is_good)
        tell_figures(r, &out->words);
    const bool did_well = has_small_residuals(r) && !finding_error_is_total(row[MEASURE_ERROR]);
    const bool is_asked = options->entry || options->what != MEASURE_RESIDUAL_RATIO;
    if ((is_good || did_well) && !is_asked)
        return true;

    const dense *x = workspace_inverse(r->workspace);
    symptom found = {0};
    if (options->entry && status != STATUS_SINGULAR && call_inspect(x) == status)
        found = symptom_of_entry(r->subject, x, *options->entry, &out->words);
    else if (status == STATUS_OK)
        found = symptom_of_trial(r->subject, x, row, options->what, &out->words);
    const finished_run finished = {options->method, options->how, status, x};
    return trace_explain(r->subject, &finished, found.count ? &found : NULL, out, why);
}

/* The same A and the same oracle, for a format with the same digits. It must not be freed. */
static subject subject_in(const subject *s, const float_format *format)
{
    subject same = *s;
    same.precision = format;
    return same;
}

/* Whether the run left the range, though the finding is that this was not the cause. */
static bool range_is_incidental(const run *r)
{
    const trial_finding finding = finding_of_run(r);
    if (r->options.entry || !finding_left_the_range(r->result.attempt))
        return false;
    if (r->options.what != MEASURE_RESIDUAL_RATIO && r->result.attempt.status == STATUS_OK)
        return false; /* the finding may be about another measure */
    if (!trial_reruns_unbounded(r->options.method, r->subject->a.n))
        return false;
    return finding == FINDING_UNSTABLE || finding == FINDING_ZERO_PIVOT;
}

static bool fails_differently(const run *r, const run *unbounded)
{
    const figure ratio = figures_of_run(r)[MEASURE_RESIDUAL_RATIO];
    if (finding_of_run(unbounded) != finding_of_run(r))
        return false;
    if (ratio.kind == FIGURE_ABSENT)
        return true;
    return figure_compare(ratio, figures_of_run(unbounded)[MEASURE_RESIDUAL_RATIO]) != 0;
}

/* An overflow would hide the growth of errors that the finding blames, so it tells of a run that
 * has none. */
static bool tell_without_range(const run *r, explanation *out, problem *why)
{
    subject unbounded = subject_in(r->subject, format_unbounded(r->subject->precision));
    run again;
    bool ok = run_init(&again, &unbounded, &r->options, why);
    if (ok && fails_differently(r, &again)) {
        text_printf(&out->words,
                    "It underflows or overflows too, but fails without that as well. What follows "
                    "is the run with --precision %s.\n",
                    unbounded.precision->name);
        ok = tell_details(&again, out, why);
    } else if (ok) {
        ok = tell_details(r, out, why);
    }
    workspace_destroy(again.workspace);
    return ok;
}

static bool tell_run(const run *r, explanation *out, problem *why)
{
    tell_finding(r, &out->words);
    if (range_is_incidental(r))
        return tell_without_range(r, out, why);
    return tell_details(r, out, why);
}

/* For a method whose tape does not repeat its run on the processor. */
static bool tell_simulated(const run *r, explanation *out, problem *why)
{
    const char *name = r->subject->precision == BINARY32 ? "p24e8" : "p53e11";
    subject simulated_twin = subject_in(r->subject, format_find(name, why));
    text_clear(&out->words);
    tell_finding(r, &out->words);
    text_printf(&out->words,
                "A traced run rounds differently from that one. What follows is the run with "
                "--precision %s, which is ",
                name);
    run again;
    const bool ok =
        run_init(&again, &simulated_twin, &r->options, why) && tell_run(&again, out, why);
    workspace_destroy(again.workspace);
    return ok;
}

static bool explain(subject *s, const explain_options *options, explanation *told, problem *why)
{
    run r;
    bool ok = run_init(&r, s, options, why) && tell_run(&r, told, why);
    if (ok && told->run_differs)
        ok = tell_simulated(&r, told, why);
    if (ok && (told->words.failed || told->culprit.failed))
        ok = fail_memory(why);
    workspace_destroy(r.workspace);
    return ok;
}

bool explain_trial(const source *matrix, const explain_options *options, text *out, problem *why)
{
    text_printf(out, "%s on %s (n = %zu, ", options->method->name, text_string(&matrix->label),
                matrix->a.n);
    arithmetic_describe(options->how, out);
    text_puts(out, "): ");

    subject s;
    explanation told = {0};
    const bool ok =
        subject_init(&s, &matrix->a, options->how.format, why) && explain(&s, options, &told, why);
    text_puts(out, text_string(&told.words));
    explanation_free(&told);
    subject_free(&s);
    return ok;
}

bool explain_measure(subject *s, const tridinv_method *method, arithmetic how, measure what,
                     explanation *told, problem *why)
{
    const explain_options options = {.method = method, .how = how, .norm = NORM_1, .what = what};
    *told = (explanation){0};
    return explain(s, &options, told, why);
}
