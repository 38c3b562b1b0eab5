#include "harness/studies/conjecture/verdict.h"

#include <inttypes.h>
#include <math.h>

#include "harness/studies/conjecture/series.h"

enum { K = MEASURE_RESIDUAL_RATIO, J = ASSAY_NORM_GROWTH };

/* The samples of one method in one group. */
typedef struct {
    size_t trials, failures, beyond; /* `beyond` have an X, with K or J above its bound */
    double share;                    /* the largest K or J, as a part of its bound */
} tally;

static tally count(const findings *found, const tridinv_method *method, sample_group group)
{
    tally t = {0};
    const sample_list *list = &found->samples;
    for (const sample *s = list->items; s < list->items + list->count; s++) {
        if (s->setup.method != method || !sample_in_group(s, group))
            continue;
        double share = fmax(figure_value(s->assay.columns[K]) / theorem_k(s->n, s->setup.norm),
                            figure_value(s->assay.columns[J]) / theorem_j(s->n, s->setup.norm));
        t.trials++;
        t.failures += s->assay.failed;
        t.beyond += share > 1;
        t.share = fmax(t.share, share);
    }
    return t;
}

/* The worst K of kw-basic without underflow, in binary64, at the largest order searched so. */
static const saved_case *steepest(const findings *found)
{
    const assay_setup setup = {found->plan.basic, BINARY64, NORM_1};
    const saved_case *best = NULL;
    for (const saved_case *c = found->cases.items; c < found->cases.items + found->cases.count; c++)
        if (!c->counterexample && c->column == K && sample_has_setup(c->origin, &setup) &&
            (!best || c->find.a.n > best->find.a.n))
            best = c;
    return best;
}

static void put_summary(const findings *found, text *out)
{
    const tridinv_method *basic = found->plan.basic;
    tally quiet = count(found, basic, GROUP_QUIET), loud = count(found, basic, GROUP_SIGNALLED);
    tally safe = count(found, basic, GROUP_SAFE);
    if (quiet.beyond + safe.beyond + safe.failures > 0)
        text_puts(out, "The trials CONTRADICT a theorem of docs/proof.md: the proof or the program "
                       "is wrong.\n");
    else
        text_printf(out,
                    "With no underflow, overflow or zero pivot, all %zu trials of kw-basic "
                    "inside the hypotheses keep the proved bound (K(n) = 5n + 3 in the 1-norm).\n",
                    quiet.trials - quiet.failures);
    const saved_case *c = steepest(found);
    if (c) {
        double k = figure_value(c->find.assay.columns[K]);
        text_printf(out, "The worst K found at n = %zu without underflow is %.4g, or %.2f n.\n",
                    c->find.a.n, k, k / (double)c->find.a.n);
    }
    size_t signalled = loud.beyond + loud.failures;
    if (signalled + quiet.failures > 0)
        text_printf(out,
                    "As stated, Conjecture 1 is false in IEEE arithmetic: inside its hypotheses "
                    "%zu trials fail with underflow or overflow, and %zu with a zero pivot.\n",
                    signalled, quiet.failures);
    else
        text_puts(out, "This run found no counterexample in IEEE arithmetic.\n");
}

static void put_groups(const findings *found, const tridinv_method *method, text *out)
{
    static const struct {
        sample_group group;
        const char *label;
    } lines[] = {{GROUP_QUIET, "Neither underflow nor overflow signalled"},
                 {GROUP_SIGNALLED, "Underflow or overflow signalled"},
                 {GROUP_SAFE, "Of both kinds, those that meet condition S"}};
    bool basic = method == found->plan.basic;
    text_printf(out, "\n%s, with eps n cond <= 1/%d%s:\n", method->name, THEOREM_INVERSE_C,
                basic ? " and no zero in the lower triangle of the inverse"
                      : " and zero blocks allowed (nothing is proved; the bounds are kw-basic's)");
    for (size_t i = 0; i < (basic ? 3U : 2U); i++) {
        tally t = count(found, method, lines[i].group);
        text_printf(out,
                    "- %s: %zu trials, %zu beyond the bound, %zu without an inverse. The worst "
                    "K or J is %.3g times the bound.\n",
                    lines[i].label, t.trials, t.beyond, t.failures, t.share);
    }
    text_printf(out, "- Another %zu trials lie outside these hypotheses, and are counted apart.\n",
                count(found, method, GROUP_OUTSIDE).trials);
}

static void put_law(const findings *found, const series_key *key, text *out)
{
    series s;
    series_collect(&found->samples, key, &s);
    text_printf(out, "%s ", sample_source_names[key->source]);
    if (s.fitted == 0)
        text_puts(out, "too few orders to fit");
    else
        text_printf(out, "%.2f +- %.2f (n = %zu to %zu)", s.law.exponent, s.law.margin,
                    s.first_fitted, s.last_fitted);
}

static void put_laws(const findings *found, series_key key, text *out)
{
    text_printf(out, "- %s of %s, %s-norm, %s, %s: ", series_quantity(key.column),
                key.setup.method->name, norm_names[key.setup.norm], key.setup.precision->name,
                key.group == GROUP_SAFE ? "condition S" : "nothing signalled");
    put_law(found, &key, out);
    text_puts(out, "; ");
    key.source = SOURCE_SEARCH;
    put_law(found, &key, out);
    text_puts(out, ".\n");
}

static void put_growth(const findings *found, text *out)
{
    text_puts(out, "\nThe exponent p of a fit c n^p to the largest value at each n, with its 95% "
                   "interval:\n");
    for (const float_format *p = native_formats; p < native_formats + NATIVE_FORMAT_COUNT; p++) {
        series_key safe = series_quantity_key(&found->plan, 0, p);
        safe.group = GROUP_SAFE;
        put_laws(found, safe, out);
        for (size_t i = 0; i < SERIES_QUANTITIES; i++)
            put_laws(found, series_quantity_key(&found->plan, i, p), out);
    }
}

static void put_contests(const findings *found, text *out)
{
    const attack_list *attacks = &found->attacks;
    size_t won = 0, lost = 0;
    uint64_t trials = 0;
    for (const contest *c = attacks->items; c < attacks->items + attacks->count; c++) {
        int order = figure_compare(attack_largest(c, STRATEGY_SEARCH),
                                   attack_largest(c, STRATEGY_SAMPLING));
        won += order > 0;
        lost += order < 0;
        trials += c->results[STRATEGY_SEARCH].trials;
    }
    text_printf(out,
                "\nIn %zu contests, with %" PRIu64 " trials in all for each side, the search found "
                "more than random sampling in %zu and less in %zu. The counts above include only "
                "what each search kept.\n",
                attacks->count, trials, won, lost);
}

static void put_counterexamples(const case_list *cases, text *out)
{
    if (cases->count > 0 && cases->items[0].counterexample)
        text_puts(out, "\nCounterexamples, shrunk:\n");
    for (const saved_case *c = cases->items; c < cases->items + cases->count; c++) {
        if (!c->counterexample)
            continue;
        const assay *result = &c->find.assay;
        text_printf(out, "- %s: n = %zu, cond %.3g, ", c->file, c->find.a.n,
                    figure_value(result->columns[MEASURE_COND]));
        char ratio[FIGURE_TEXT_SIZE];
        if (result->failed)
            text_printf(out, "%s.\n", status_names[result->trial.attempt.status]);
        else
            text_printf(out, "K = %s.\n", figure_format(result->columns[K], ratio));
    }
}

void verdict_format(const findings *found, text *out)
{
    put_summary(found, out);
    text_puts(out,
              "\nK is max(||XA - I||, ||AX - I||) / (eps cond), and J is (||X|| / ||inv(A)|| - "
              "1) / (eps cond). Trials that keep a bound are evidence, not proof. The proof "
              "is in docs/proof.md; it is checked by tests and has not been refereed.\n");
    put_groups(found, found->plan.basic, out);
    put_groups(found, found->plan.extended, out);
    put_growth(found, out);
    put_contests(found, out);
    put_counterexamples(&found->cases, out);
}
