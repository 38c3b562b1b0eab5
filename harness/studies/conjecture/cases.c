#include "harness/studies/conjecture/cases.h"

#include <math.h>
#include <string.h>

#include "common/array.h"
#include "harness/io/csv.h"
#include "harness/studies/search/shrink.h"

const char *const cause_names[] = {"underflow", "overflow", "zero-pivot", "rounding"};

cause cause_of(const sample *s)
{
    const evaluation *result = &s->evaluation;
    trial_finding finding = result->trial.findings[s->setup.norm];
    if (finding == FINDING_ZERO_PIVOT)
        return CAUSE_ZERO_PIVOT;
    if (finding == FINDING_UNSTABLE)
        return CAUSE_ROUNDING;
    if (result->trial.attempt.overflow)
        return CAUSE_OVERFLOW;
    if (result->trial.attempt.underflow)
        return CAUSE_UNDERFLOW;
    return result->failed ? CAUSE_ZERO_PIVOT : CAUSE_ROUNDING;
}

/* The ratio, up to the point where no digit of X is right. A failure is 0: it misleads nobody. */
static double severity(const sample *s)
{
    double ratio = sample_value(s, COLUMN_K);
    return s->evaluation.failed ? 0 : fmin(ratio, 0.01 / format_eps(s->setup.arithmetic.format));
}

static bool is_worse(const sample *s, const sample *than)
{
    if (severity(s) != severity(than))
        return severity(s) > severity(than);
    return s->n < than->n;
}

/* The most severe counterexample of its kind, and among those the smallest; or NULL. */
static const sample *pick_counterexample(const sample_list *list, const tridinv_method *method,
                                         arithmetic how, cause kind)
{
    const sample *best = NULL;
    for (size_t i = 0; i < list->count; i++) {
        const sample *s = &list->items[i];
        if (s->setup.method != method || !plan_same_arithmetic(s->setup.arithmetic, how))
            continue;
        if (!sample_is_counterexample(s) || cause_of(s) != kind)
            continue;
        if (!best || is_worse(s, best))
            best = s;
    }
    return best;
}

typedef struct {
    workspace *workspace;
    const sample *origin;
} shrink_context;

/* A counterexample with the same cause, and as severe. */
static bool fails_alike(void *context, const tridiag *a, bool *holds, problem *why)
{
    const shrink_context *c = context;
    sample s = {.n = a->n, .setup = c->origin->setup};
    if (!evaluation_run(c->workspace, &s.setup, a, &s.evaluation, why))
        return false;
    bool same_cause = cause_of(&s) == cause_of(c->origin);
    *holds = sample_is_counterexample(&s) && same_cause && severity(&s) >= severity(c->origin);
    return true;
}

/* Appends the case, with the matrix of its origin. NULL on failure. */
static saved_case *add_case(case_list *cases, const saved_case *c, problem *why)
{
    saved_case *items = array_grow(cases->items, cases->count, sizeof *items);
    if (!items) {
        (void)fail_memory(why);
        return NULL;
    }
    cases->items = items;
    saved_case *added = &items[cases->count++];
    *added = *c;
    return sample_generate(c->origin, &added->found.a, why) ? added : NULL;
}

static bool add_counterexample(workspace *w, const sample *s, case_list *cases, problem *why)
{
    saved_case wanted = {.counterexample = true, .column = COLUMN_K, .origin = s};
    snprintf(wanted.file, sizeof wanted.file, "counterexamples/%s-%s-%s.mtx", s->setup.method->name,
             cause_names[cause_of(s)], plan_label(s->setup.arithmetic).text);
    saved_case *c = add_case(cases, &wanted, why);
    if (!c)
        return false;
    shrink_context context = {w, s};
    if (!shrink(&c->found.a, s->setup.arithmetic.format, fails_alike, &context, why))
        return false;
    return evaluation_run(w, &s->setup, &c->found.a, &c->found.evaluation, why);
}

static bool add_counterexamples(const study_plan *plan, const sample_list *list, case_list *cases,
                                problem *why)
{
    const tridinv_method *methods[] = {plan->basic, plan->extended};
    workspace *w = workspace_create(why);
    bool ok = w != NULL;
    for (size_t m = 0; m < 2; m++)
        for (size_t a = 0; a < plan->swept.count; a++)
            for (cause kind = CAUSE_UNDERFLOW; ok && kind <= CAUSE_ROUNDING; kind++) {
                const sample *s = pick_counterexample(list, methods[m], plan->swept.items[a], kind);
                if (s)
                    ok = add_counterexample(w, s, cases, why);
            }
    workspace_destroy(w);
    return ok;
}

static bool add_worst(const sample *s, size_t column, case_list *cases, problem *why)
{
    saved_case c = {.column = column, .origin = s, .found.evaluation = s->evaluation};
    snprintf(c.file, sizeof c.file, "worst/%s-%s-norm%s-%s-n%zu.mtx", s->setup.method->name,
             bound_quantity(column), norm_names[s->setup.norm],
             plan_label(s->setup.arithmetic).text, s->n);
    for (size_t i = 0; i < cases->count; i++)
        if (strcmp(cases->items[i].file, c.file) == 0)
            return true;
    return add_case(cases, &c, why) != NULL;
}

bool cases_choose(const study_plan *plan, const sample_list *list, const search_list *searches,
                  case_list *cases, problem *why)
{
    if (!add_counterexamples(plan, list, cases, why))
        return false;
    for (size_t i = 0; i < searches->count; i++) {
        const search_plan *searched = &searches->items[i].comparison.plan;
        if (searches->items[i].part != PART_SWEEP || !searched->no_underflow)
            continue;
        const sample *s = samples_worst(list, &searched->setup, searched->n, searched->column);
        if (s && !add_worst(s, searched->column, cases, why))
            return false;
    }
    return true;
}

static void put_case(text *out, const saved_case *c)
{
    const evaluation_setup *setup = &c->origin->setup;
    const evaluation *result = &c->found.evaluation;
    char cond[FIGURE_TEXT_SIZE], value[FIGURE_TEXT_SIZE];
    text_printf(
        out, "%s,%s,%s,%s,%s,%s,%s,%zu,%s,%s,%s,%.0f,",
        c->counterexample ? "counterexample" : "worst", c->file,
        c->counterexample ? cause_names[cause_of(c->origin)] : "", bound_quantity(c->column),
        setup->method->name, norm_names[setup->norm], setup->arithmetic.format->name, c->found.a.n,
        status_names[result->trial.attempt.status],
        figure_format(result->columns[MEASURE_COND], cond),
        figure_format(result->columns[c->column], value), bound_of(setup, c->column, c->found.a.n));
    csv_put_text(out, c->origin->matrix);
    row_end(out, &result->trial, setup->norm);
}

bool cases_save(const case_list *cases, folder *f, problem *why)
{
    text out = {0};
    text_puts(&out, "kind,file,cause,quantity,method,norm,precision,n,status,cond,value,bound,"
                    "origin");
    row_end_header(&out);
    bool ok = true;
    for (size_t i = 0; ok && i < cases->count; i++) {
        const saved_case *c = &cases->items[i];
        put_case(&out, c);
        ok = comparison_save_matrix(f, c->file, &c->origin->setup, c->column, &c->found, why);
    }
    ok = ok && folder_save(f, "cases.csv", &out, why);
    text_free(&out);
    return ok;
}

void cases_free(case_list *cases)
{
    for (size_t i = 0; i < cases->count; i++)
        tridiag_free(&cases->items[i].found.a);
    free(cases->items);
}
