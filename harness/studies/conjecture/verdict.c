#include "harness/studies/conjecture/verdict.h"

#include <inttypes.h>

#include "harness/studies/conjecture/answers.h"
#include "harness/studies/conjecture/counts.h"
#include "harness/studies/conjecture/growth.h"
#include "harness/studies/conjecture/series.h"

const char *const group_labels[GROUP_COUNT] = {
    [GROUP_QUIET] = "Neither underflow nor overflow signalled",
    [GROUP_SIGNALLED] = "Underflow or overflow signalled",
    [GROUP_OUTSIDE] = "Outside the hypotheses",
    [GROUP_SAFE] = "Under condition S, whatever was signalled"};

static void put_groups(const study_results *results, const tridinv_method *method, text *out)
{
    static const sample_group groups[] = {GROUP_QUIET, GROUP_SIGNALLED, GROUP_SAFE};
    bool basic = method == results->plan.basic;
    text_printf(out, "\n%s, with eps n cond <= 1/%d and %s:\n", method->name, HYPOTHESES_INVERSE_C,
                basic ? "no zero in the lower triangle of the inverse" : "zero blocks allowed");
    for (size_t i = 0; i < sizeof groups / sizeof *groups; i++) {
        if (!counts_has_group(&results->plan, method, groups[i]))
            continue;
        group_count count = counts_of(&results->samples, method, groups[i]);
        text_printf(out,
                    "- %s: %zu trials, %zu beyond the bound, %zu without an inverse. The worst "
                    "K or J is %.3g times the bound.\n",
                    group_labels[groups[i]], count.trials, count.beyond, count.failures,
                    count.share);
    }
    text_printf(out, "- Another %zu trials lie outside these hypotheses, and are counted apart.\n",
                counts_of(&results->samples, method, GROUP_OUTSIDE).trials);
}

static void put_law(const char *name, const growth_law *g, text *out)
{
    if (g->fitted)
        text_printf(out, "%s %.2f +- %.2f (n = %zu to %zu)", name, g->law.exponent, g->law.margin,
                    g->first_n, g->last_n);
    else
        text_printf(out, "%s too few orders to fit", name);
}

static void put_laws(const sample_list *list, series_key key, text *out)
{
    series swept, searched;
    series_collect(list, &key, &swept);
    key.source = SOURCE_SEARCH;
    series_collect(list, &key, &searched);
    if (!swept.growth.fitted && !searched.growth.fitted)
        return;
    text_printf(out, "- %s of %s, %s-norm, %s, %s: ", bound_quantity(key.column),
                key.setup.method->name, norm_names[key.setup.norm],
                plan_label(key.setup.arithmetic).text,
                key.group == GROUP_SAFE ? "condition S" : "nothing signalled");
    put_law("sweep", &swept.growth, out);
    put_law("; search", &searched.growth, out);
    text_puts(out, ".\n");
}

static void put_curve(const study_results *results, arithmetic how, text *out)
{
    growth_curve curve;
    growth_collect(&results->plan, &results->samples, how, &curve);
    text_printf(out, "- K of kw-basic, 1-norm, %s: ", plan_label(how).text);
    put_law("typical", &curve.typical, out);
    put_law("; worst", &curve.worst, out);
    text_puts(out, ".\n");
}

static void put_growth(const study_results *results, text *out)
{
    const study_plan *plan = &results->plan;
    text_puts(out,
              "\nThe exponent p of a fit c n^p, with its 95% interval. The fit is to the largest "
              "value at each n; typical is the median on random dominant matrices.\n");
    for (size_t a = 0; a < plan->swept.count; a++) {
        series_key safe = series_quantity_key(plan, 0, plan->swept.items[a]);
        safe.group = GROUP_SAFE;
        put_laws(&results->samples, safe, out);
        for (size_t i = 0; i < SERIES_QUANTITIES; i++)
            put_laws(&results->samples, series_quantity_key(plan, i, plan->swept.items[a]), out);
    }
    for (size_t a = 0; a < plan->growth.count; a++)
        put_curve(results, plan->growth.items[a], out);
}

static void put_searches(const search_list *searches, text *out)
{
    size_t more = 0, less = 0;
    for (size_t i = 0; i < searches->count; i++) {
        const search_comparison *c = &searches->items[i].comparison;
        int order = figure_compare(comparison_largest(c, STRATEGY_SEARCH),
                                   comparison_largest(c, STRATEGY_SAMPLING));
        more += order > 0;
        less += order < 0;
    }
    text_printf(out,
                "\nOf %zu searches, with %" PRIu64 " trials in all, %zu found more than random "
                "sampling at the same budget, and %zu less. The counts above include only what "
                "each search kept.\n",
                searches->count, searches_count_trials(searches) / STRATEGY_COUNT, more, less);
}

static void put_counterexamples(const case_list *cases, text *out)
{
    if (cases->count > 0 && cases->items[0].counterexample)
        text_puts(out, "\nCounterexamples, shrunk:\n");
    for (size_t i = 0; i < cases->count && cases->items[i].counterexample; i++) {
        const saved_case *c = &cases->items[i];
        const evaluation *result = &c->found.evaluation;
        text_printf(out, "- %s: n = %zu, cond %.3g, ", c->file, c->found.a.n,
                    figure_value(result->columns[MEASURE_COND]));
        char ratio[FIGURE_TEXT_SIZE];
        if (result->failed)
            text_printf(out, "%s.\n", status_names[result->trial.attempt.status]);
        else
            text_printf(out, "K = %s.\n", figure_format(result->columns[COLUMN_K], ratio));
    }
}

void verdict_format(const study_results *results, text *out)
{
    answer_summary(&results->plan, &results->samples, out);
    text_puts(out, "\n\nK is max(||XA - I||, ||AX - I||) / (eps cond), and J is "
                   "(||X|| / ||inv(A)|| - 1) / (eps cond). In a mode other than nearest, the "
                   "bounds and eps n cond take twice the eps. Trials that keep a bound are "
                   "evidence, not proof.\n");
    text_puts(out, "Coq checks the theorems behind both bounds, in every format and mode, and the "
                   "one behind condition S (docs/theory/coq.md). It also checks a counterexample "
                   "with a zero pivot. It does not check the other counterexamples, nor that a run "
                   "which signals neither underflow nor overflow obeys the standard model of "
                   "rounding. Nothing has been refereed.\n\n");
    answer_unbounded(&results->plan, &results->samples, out);
    text_putc(out, '\n');
    answer_first_order(&results->plan, &results->worst_cases, out);
    text_putc(out, '\n');
    answer_growth(&results->plan, &results->samples, out);
    text_putc(out, '\n');
    put_groups(results, results->plan.basic, out);
    put_groups(results, results->plan.extended, out);
    put_growth(results, out);
    text_putc(out, '\n');
    answer_threshold(&results->plan, &results->samples, out);
    text_putc(out, '\n');
    put_searches(&results->searches, out);
    put_counterexamples(&results->cases, out);
}
