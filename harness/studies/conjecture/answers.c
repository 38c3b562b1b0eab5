#include "harness/studies/conjecture/answers.h"

#include "harness/io/csv.h"
#include "harness/studies/conjecture/growth.h"
#include "harness/studies/conjecture/threshold.h"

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

void answer_growth(const study_plan *plan, const sample_list *list, text *out)
{
    size_t listed = 0;
    for (size_t a = 0; a < plan->growth.count; a++) {
        growth_curve curve;
        growth_collect(plan, list, plan->growth.items[a], &curve);
        if (!curve.typical.fitted || !curve.worst.fitted)
            continue;
        text_puts(out, listed++ == 0 ? "The typical and the worst K grow like " : ", ");
        text_printf(out, "n^%.2f and n^%.2f in %s", curve.typical.law.exponent,
                    curve.worst.law.exponent, plan_label(curve.setup.arithmetic).text);
    }
    text_puts(out, listed > 0 ? "." : "There are too few orders to fit the growth of K.");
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

void answers_format(const study_plan *plan, const sample_list *list, text *out)
{
    static const struct {
        const char *topic;
        void (*answer)(const study_plan *, const sample_list *, text *);
    } answers[] = {
        {"p53", answer_unbounded}, {"growth", answer_growth}, {"short", answer_threshold}};
    text sentence = {0};
    text_puts(out, "topic,sentence" CSV_EOL);
    for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
        text_clear(&sentence);
        answers[i].answer(plan, list, &sentence);
        text_printf(out, "%s,", answers[i].topic);
        csv_put_text(out, text_string(&sentence));
        text_puts(out, CSV_EOL);
        out->failed |= sentence.failed;
    }
    text_free(&sentence);
}
