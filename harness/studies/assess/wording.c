#include "harness/studies/assess/wording.h"

#include <inttypes.h>
#include <math.h>

#include "harness/studies/search/pattern.h"

void wording_theorem(const theorem *claim, text *out)
{
    text_printf(out, "%s of docs/theory/%s", claim->name, claim->page);
}

static void tell_proof(property p, const theorem *claim, text *out)
{
    if (p < (property)BOUND_COUNT) {
        text_printf(out, "%s is at most ", property_formula(p));
        if (claim->offset == 0)
            text_printf(out, "%gn", claim->slope);
        else if (claim->slope == 0)
            text_printf(out, "%g", claim->offset);
        else
            text_printf(out, "(%gn + %g)", claim->slope, claim->offset);
        text_puts(out, "*eps*cond, by ");
    } else {
        text_puts(out, "It follows from ");
    }
    wording_theorem(claim, out);
    text_puts(out, claim->in_coq ? ", which Coq checks." : ", which is not machine-checked.");
    if (claim->needs_ordinary_lapack)
        text_puts(out, " It assumes that LAPACK takes the steps of its reference version.");
    if (p < (property)BOUND_COUNT && claim->slope * 2 + claim->offset > finding_good_ratio(2))
        text_printf(out, " That bound is above %gn, so a witness may yet exist.",
                    finding_good_ratio(1));
}

static const char *lack_of_inverse(trial_status status)
{
    switch (status) {
    case STATUS_SINGULAR:
        return "the method calls a non-singular matrix singular";
    case STATUS_INCOMPLETE:
        return "the method leaves entries of X unwritten";
    case STATUS_CRASHED:
        return "the method crashes";
    default:
        return "the method gives no finite X";
    }
}

static void tell_witness(const witness *found, text *out)
{
    const reading r = found->reading;
    text_printf(out, "At n = %zu and cond %.3g, ", r.n, r.cond);
    if (found->broken == PROPERTY_BREAKDOWN)
        text_puts(out, lack_of_inverse(found->status));
    else
        text_printf(out, "%s is %s%.3g*eps*cond, and the limit is %g",
                    property_formula(found->broken), isinf(r.value) ? "over " : "",
                    fmin(r.value, DBL_MAX), finding_good_ratio(r.n));
    text_putc(out, '.');
}

static void tell_reading(reading r, text *out)
{
    text_printf(out, "%.2g at n = %zu and cond %.2g", fmin(r.value, DBL_MAX), r.n, r.cond);
}

static void tell_growth(failure_growth growth, const worst_readings *worst, text *out)
{
    const reading low = worst->at_low_cond, high = worst->anywhere;
    if (growth == GROWTH_UNBOUNDED) {
        text_puts(out, " That multiple shows no bound at a fixed cond: it reaches ");
        tell_reading(high, out);
    } else if (growth == GROWTH_UNSEEN || low.n == 0) {
        text_puts(out, " That multiple reaches ");
        tell_reading(high, out);
    } else {
        text_printf(out, " That multiple grows %s, from ",
                    growth == GROWTH_WITH_COND ? "with cond" : "faster than n");
        tell_reading(low, out);
        text_puts(out, " to ");
        tell_reading(high, out);
    }
    text_putc(out, '.');
}

static void tell_search(property p, const trial_record *record, text *out)
{
    if (record->trials[p] == 0) {
        text_puts(out, "No trial put it to the test.");
        return;
    }
    text_printf(out, "No failure in %" PRIu64 " trials of order up to %zu", record->trials[p],
                record->largest_order[p]);
    if (p < (property)BOUND_COUNT) {
        const reading worst = record->worst[p].anywhere;
        text_printf(out, "; %s reached %.2gn*eps*cond", property_formula(p),
                    worst.value / (double)worst.n);
    }
    text_putc(out, '.');
}

void wording_summary(property p, const property_verdict *verdict, const trial_record *record,
                     text *out)
{
    if (verdict->outcome == ASSESSED_PROVED) {
        tell_proof(p, &verdict->theorem, out);
    } else if (verdict->outcome == ASSESSED_UNREFUTED) {
        tell_search(p, record, out);
        if (record->refusals > 0)
            text_printf(out, " It refused %" PRIu64 " other matrices.", record->refusals);
    } else {
        tell_witness(&record->witnesses[p], out);
        if (p == PROPERTY_RANGE && !verdict->blames_formula)
            text_puts(out, " Underflow or overflow is the cause.");
        if (verdict->blames_formula)
            text_puts(out, " Rounding is not the cause: exact arithmetic is wrong there too.");
        else if (p < (property)BOUND_COUNT)
            tell_growth(verdict->growth, &record->worst[p], out);
    }
}

void wording_command(const assessment_terms *terms, const witness *found, const char *plugin_path,
                     text *out)
{
    text_puts(out, "tridinv explain ");
    pattern_put_spec(&found->a, found->period, found->a.n, out);
    if (plugin_path) {
        text_puts(out, " --plugin ");
        text_put_shell_word(out, plugin_path);
    } else {
        text_printf(out, " -m %s", terms->setup.method->name);
    }
    if (found->broken != PROPERTY_BREAKDOWN)
        text_printf(out, " --measure %s", property_name(found->broken));
    arithmetic_put_options(terms->setup.arithmetic, out);
}
