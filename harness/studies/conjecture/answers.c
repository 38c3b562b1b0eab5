#include "harness/studies/conjecture/answers.h"

#include "harness/io/csv.h"
#include "harness/studies/conjecture/cases.h"
#include "harness/studies/conjecture/counts.h"
#include "harness/studies/conjecture/growth.h"
#include "harness/studies/conjecture/threshold.h"

static void put_bounds(const study_plan *plan, const sample_list *list, text *out)
{
    group_count basic = counts_of(list, plan->basic, GROUP_QUIET);
    group_count safe = counts_of(list, plan->basic, GROUP_SAFE);
    group_count extended = counts_of(list, plan->extended, GROUP_QUIET);
    if (basic.contradictions + safe.contradictions + extended.contradictions > 0) {
        text_puts(out, "The trials CONTRADICT a theorem in docs/theory: the proof or the program "
                       "is wrong. ");
        return;
    }
    text_printf(out,
                "It holds if no divisor is computed as zero: for eps n cond <= 1/%d, the bound is "
                "(5n + 3) eps cond. For kw-extended it is 7n eps cond, whatever the divisors. A "
                "proof assistant, Coq, checks both. ",
                HYPOTHESES_INVERSE_C);
    size_t trials = basic.trials - basic.failures + extended.trials;
    if (trials == 0)
        text_puts(out, "No trial of this run tests these bounds. ");
    else
        text_printf(out, "All %zu trials that these theorems are about keep their bound. ", trials);
}

/* A failure with a signal may have come from a zero pivot all the same; cause_of decides. */
static void put_refutations(const sample_list *list, text *out)
{
    size_t by_cause[CAUSE_COUNT] = {0};
    for (size_t i = 0; i < list->count; i++) {
        const sample *s = &list->items[i];
        if (is_basic(&s->setup) && sample_is_counterexample(s))
            by_cause[cause_of(s)]++;
    }
    size_t zero_pivots = by_cause[CAUSE_ZERO_PIVOT];
    size_t range = by_cause[CAUSE_UNDERFLOW] + by_cause[CAUSE_OVERFLOW];
    if (zero_pivots > 0)
        text_printf(out,
                    "On the paper's own terms, a divisor of zero refutes the conjecture as stated "
                    "(trials: %zu). ",
                    zero_pivots);
    text_puts(out, "The paper and the proofs leave out underflow and overflow");
    if (range > 0)
        text_printf(out, ", which break the bound in IEEE arithmetic (trials: %zu).", range);
    else
        text_puts(out, ". This run found no failure from those.");
}

void answer_summary(const study_plan *plan, const sample_list *list, text *out)
{
    text_puts(out,
              "Conjecture 1 bounds both residuals of the paper's method kw-basic by a multiple "
              "of n eps cond. ");
    put_bounds(plan, list, out);
    put_refutations(list, out);
}

/* At the largest order of the first arithmetic that has one; or NULL. */
static const sample *worst_unbounded(const study_plan *plan, const sample_list *list)
{
    for (size_t a = 0; a < plan->growth.count; a++) {
        growth_curve curve;
        growth_collect(plan, list, plan->growth.items[a], &curve);
        for (size_t i = curve.count; i-- > 0;)
            if (curve.points[i].worst)
                return curve.points[i].worst;
    }
    return NULL;
}

void answer_unbounded(const study_plan *plan, const sample_list *list, text *out)
{
    const sample *worst = worst_unbounded(plan, list);
    if (!worst) {
        text_puts(out, "The growth of K with n was not measured.");
        return;
    }
    arithmetic_label label = plan_label(worst->setup.arithmetic);
    double k = sample_value(worst, COLUMN_K);
    text_printf(out,
                "In %s, where nothing underflows, the worst K found at n = %zu is %.4g, or %.2f n.",
                label.text, worst->n, k, k / (double)worst->n);
}

void answer_first_order(const study_plan *plan, const worst_case_list *list, text *out)
{
    if (list->count == 0) {
        text_puts(out, "The worst K over all roundings was not searched for.");
        return;
    }
    const worst_case *last = &list->items[list->count - 1];
    const size_t n = last->a.n;
    const evaluation_setup setup = {plan->basic, {.format = BINARY64}, NORM_1};
    text_printf(out,
                "If every rounding goes the worst way, the largest K found at n = %zu is %.4g to "
                "first order. The worst case is proved to lie between %g and %g there.",
                n, last->k, bound_below(n), bound_of(&setup, COLUMN_K, n));
}

void answer_growth(const study_plan *plan, const sample_list *list, text *out)
{
    size_t listed = 0, matrices = 0;
    for (size_t a = 0; a < plan->growth.count; a++) {
        growth_curve curve;
        growth_collect(plan, list, plan->growth.items[a], &curve);
        if (!curve.typical.fitted || !curve.worst.fitted)
            continue;
        for (size_t i = 0; i < curve.count; i++)
            if (curve.points[i].trials > matrices)
                matrices = curve.points[i].trials;
        text_puts(out, listed++ == 0 ? "The typical and the worst K grow like " : ", ");
        text_printf(out, "n^%.2f and n^%.2f in %s", curve.typical.law.exponent,
                    curve.worst.law.exponent, plan_label(curve.setup.arithmetic).text);
    }
    if (listed == 0)
        text_puts(out, "There are too few orders to fit the growth of K.");
    else
        text_printf(out,
                    ". The typical K is the median of just %zu random, strongly dominant matrices "
                    "at each order, and says nothing of other kinds.",
                    matrices);
}

void answer_threshold(const study_plan *plan, const sample_list *list, text *out)
{
    (void)plan;
    threshold_result result = threshold_find(list);
    const sample *s = result.first_beyond;
    if (!s && !result.last_within) {
        text_puts(out, "No matrix with eps n cond near 1 was admitted.");
        return;
    }
    if (!s) {
        text_printf(out,
                    "No K above the bound was found, up to eps n cond = %.2g: this run does not "
                    "show that a limit on eps n cond is needed.",
                    threshold_position(result.last_within));
        return;
    }
    double position = threshold_position(s);
    text_printf(
        out,
        "Some limit on eps n cond is needed: at %.2g, in %s with n = %zu, K is %.4g against "
        "a bound of %.0f.",
        position, plan_label(s->setup.arithmetic).text, s->n, sample_value(s, COLUMN_K),
        bound_of(&s->setup, COLUMN_K, s->n));
    if (position * HYPOTHESES_INVERSE_C > 1)
        text_printf(out,
                    " That is %.0f times the 1/%d of the proof, and no nearer example was found.",
                    position * HYPOTHESES_INVERSE_C, HYPOTHESES_INVERSE_C);
    else
        text_printf(out, " Even 1/%d is too large there.", HYPOTHESES_INVERSE_C);
}

/* Appends a row, and empties the sentence. */
static void put_row(const char *topic, text *sentence, text *out)
{
    text_printf(out, "%s,", topic);
    csv_put_text(out, text_string(sentence));
    text_puts(out, CSV_EOL);
    out->failed |= sentence->failed;
    text_clear(sentence);
}

void answers_format(const study_plan *plan, const sample_list *list,
                    const worst_case_list *worst_cases, text *out)
{
    text sentence = {0};
    text_puts(out, "topic,sentence" CSV_EOL);
    answer_unbounded(plan, list, &sentence);
    put_row("p53", &sentence, out);
    answer_growth(plan, list, &sentence);
    put_row("growth", &sentence, out);
    answer_threshold(plan, list, &sentence);
    put_row("short", &sentence, out);
    answer_summary(plan, list, &sentence);
    put_row("summary", &sentence, out);
    answer_first_order(plan, worst_cases, &sentence);
    put_row("first-order", &sentence, out);
    text_free(&sentence);
}
