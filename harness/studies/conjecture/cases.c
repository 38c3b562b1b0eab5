#include "harness/studies/conjecture/cases.h"

#include <math.h>
#include <string.h>

#include "harness/io/csv.h"
#include "harness/studies/conjecture/series.h"
#include "harness/studies/conjecture/shrink.h"

const char *const cause_names[] = {"underflow", "overflow", "zero-pivot", "rounding"};

cause cause_of(const assay *result)
{
    if (result->trial.attempt.overflow)
        return CAUSE_OVERFLOW;
    if (result->trial.attempt.underflow)
        return CAUSE_UNDERFLOW;
    return result->failed ? CAUSE_ZERO_PIVOT : CAUSE_ROUNDING;
}

/* The ratio, up to the point where no digit of X is right. A failure is 0: it misleads nobody. */
static double severity(const sample *s)
{
    double ratio = figure_value(s->assay.columns[MEASURE_RESIDUAL_RATIO]);
    return s->assay.failed ? 0 : fmin(ratio, 0.01 / format_eps(s->setup.precision));
}

/* The most severe counterexample of its kind, and among those the smallest; or NULL. */
static const sample *pick_counterexample(const sample_list *list, const tridinv_method *method,
                                         const float_format *p, cause kind)
{
    const sample *best = NULL;
    for (const sample *s = list->items; s < list->items + list->count; s++)
        if (s->setup.method == method && s->setup.precision == p && sample_is_counterexample(s) &&
            cause_of(&s->assay) == kind &&
            (!best || severity(s) > severity(best) ||
             (severity(s) == severity(best) && s->n < best->n)))
            best = s;
    return best;
}

typedef struct {
    workspace *workspace;
    const sample *origin;
} comparison;

/* A counterexample with the same cause, and as severe. */
static bool fails_alike(void *context, const tridiag *a, bool *holds, problem *why)
{
    const comparison *c = context;
    sample s = {.n = a->n, .setup = c->origin->setup};
    if (!assay_run(c->workspace, &s.setup, a, &s.assay, why))
        return false;
    *holds = sample_is_counterexample(&s) && cause_of(&s.assay) == cause_of(&c->origin->assay) &&
             severity(&s) >= severity(c->origin);
    return true;
}

static bool add_counterexample(workspace *w, const sample *s, case_list *cases, problem *why)
{
    saved_case *c = &cases->items[cases->count++];
    *c = (saved_case){.counterexample = true, .column = MEASURE_RESIDUAL_RATIO, .origin = s};
    snprintf(c->file, sizeof c->file, "counterexamples/%s-%s-%s.mtx", s->setup.method->name,
             cause_names[cause_of(&s->assay)], s->setup.precision->name);
    comparison context = {w, s};
    return sample_generate(s, &c->find.a, why) &&
           shrink(&c->find.a, s->setup.precision, fails_alike, &context, why) &&
           assay_run(w, &s->setup, &c->find.a, &c->find.assay, why);
}

static bool add_counterexamples(const study_plan *plan, const sample_list *list, case_list *cases,
                                problem *why)
{
    const tridinv_method *methods[] = {plan->basic, plan->extended};
    workspace *w = workspace_create(why);
    bool ok = w != NULL;
    for (size_t m = 0; m < 2; m++)
        for (const float_format *p = native_formats; p < native_formats + NATIVE_FORMAT_COUNT; p++)
            for (cause kind = CAUSE_UNDERFLOW; ok && kind <= CAUSE_ROUNDING; kind++) {
                const sample *s = pick_counterexample(list, methods[m], p, kind);
                ok = !s || add_counterexample(w, s, cases, why);
            }
    workspace_destroy(w);
    return ok;
}

/* The worst quiet sample, from any source, at the order and in the column of a search; or NULL. */
static const sample *pick_worst(const sample_list *list, const search_plan *plan)
{
    const sample *worst = NULL;
    for (const sample *s = list->items; s < list->items + list->count; s++)
        if (s->n == plan->n && sample_has_setup(s, &plan->setup) &&
            sample_in_group(s, GROUP_QUIET) &&
            figure_compare(s->assay.columns[plan->column],
                           worst ? worst->assay.columns[plan->column] : (figure){0}) > 0)
            worst = s;
    return worst;
}

static bool add_worst(const sample *s, size_t column, case_list *cases, problem *why)
{
    saved_case c = {.column = column, .origin = s, .find.assay = s->assay};
    snprintf(c.file, sizeof c.file, "worst/%s-%s-norm%s-%s-n%zu.mtx", s->setup.method->name,
             series_quantity(column), norm_names[s->setup.norm], s->setup.precision->name, s->n);
    for (size_t i = 0; i < cases->count; i++)
        if (strcmp(cases->items[i].file, c.file) == 0)
            return true;
    if (!sample_generate(s, &c.find.a, why))
        return false;
    cases->items[cases->count++] = c;
    return true;
}

bool cases_choose(const study_plan *plan, const sample_list *list, const attack_list *attacks,
                  case_list *cases, problem *why)
{
    if (!add_counterexamples(plan, list, cases, why))
        return false;
    for (const contest *c = attacks->items; c < attacks->items + attacks->count; c++) {
        const sample *s = c->plan.no_underflow ? pick_worst(list, &c->plan) : NULL;
        if (s && !add_worst(s, c->plan.column, cases, why))
            return false;
    }
    return true;
}

static void put_case(text *out, const saved_case *c)
{
    const assay_setup *setup = &c->origin->setup;
    const assay *result = &c->find.assay;
    char cond[FIGURE_TEXT_SIZE], value[FIGURE_TEXT_SIZE];
    text_printf(out, "%s,%s,%s,%s,%s,%s,%s,%zu,%s,%s,%s,%.0f,",
                c->counterexample ? "counterexample" : "worst", c->file,
                c->counterexample ? cause_names[cause_of(result)] : "", series_quantity(c->column),
                setup->method->name, norm_names[setup->norm], setup->precision->name, c->find.a.n,
                status_names[result->trial.attempt.status],
                figure_format(result->columns[MEASURE_COND], cond),
                figure_format(result->columns[c->column], value),
                series_bound(c->column, c->find.a.n, setup->norm));
    csv_put_text(out, c->origin->matrix);
    text_puts(out, CSV_EOL);
}

bool cases_save(const case_list *cases, folder *f, problem *why)
{
    text out = {0};
    text_puts(&out, "kind,file,cause,quantity,method,norm,precision,n,status,cond,value,bound,"
                    "origin" CSV_EOL);
    bool ok = true;
    for (const saved_case *c = cases->items; ok && c < cases->items + cases->count; c++) {
        put_case(&out, c);
        ok = contest_save_matrix(f, c->file, &c->origin->setup, c->column, &c->find, why);
    }
    ok = ok && folder_save(f, "cases.csv", &out, why);
    text_free(&out);
    return ok;
}

void cases_free(case_list *cases)
{
    for (size_t i = 0; i < cases->count; i++)
        tridiag_free(&cases->items[i].find.a);
}
