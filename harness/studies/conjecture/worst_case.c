#include "harness/studies/conjecture/worst_case.h"

#include <math.h>

#include "harness/engine/trials/parallel.h"
#include "harness/io/csv.h"
#include "harness/studies/conjecture/bounds.h"
#include "harness/studies/search/first_order.h"
#include "harness/studies/search/search.h"

static const size_t orders[WORST_CASE_ORDERS] = {2, 3, 4, 6, 8, 12, 16};

/* A search at order n gets the study's trials over this and over n. */
enum { BUDGET_DIVISOR = 500 };

typedef struct {
    const study_plan *plan;
    worst_case_list *list;
} worst_case_job;

static evaluation_setup setup_of(const study_plan *plan)
{
    return (evaluation_setup){plan->basic, {.format = BINARY64}, NORM_1};
}

static bool first_order_k(void *context, const tridiag *a, size_t period, const evaluation *result,
                          figure *value, problem *why)
{
    (void)period;
    const worst_case_job *job = context;
    double right, left;
    if (!first_order_worst_case(job->plan->basic, a, MEASURE_RIGHT_RESIDUAL, &right, why))
        return false;
    if (!first_order_worst_case(job->plan->basic, a, MEASURE_LEFT_RESIDUAL, &left, why))
        return false;
    const double k = fmax(right, left) / figure_value(result->columns[MEASURE_COND]);
    if (isfinite(k))
        *value = figure_of(k);
    return true;
}

static bool climb(const search_plan *search, workspace *w, worst_case *worst, problem *why)
{
    search_result result;
    const bool ok = search_run_here(search, STRATEGY_SEARCH, w, &result, why);
    if (ok && figure_value(result.largest) > worst->k) {
        tridiag_free(&worst->a);
        *worst = (worst_case){result.worst.a, figure_value(result.largest)};
        result.worst.a = (tridiag){0};
    }
    search_result_free(&result);
    return ok;
}

/* One search starts from random matrices, and one from the family that proves the lower bound. */
static bool search_order(void *context, size_t index, workspace *w, problem *why)
{
    worst_case_job *job = context;
    const size_t n = orders[index];
    search_plan search = {.setup = setup_of(job->plan),
                          .space = SPACE_ENTRIES,
                          .domain = DOMAIN_HYPOTHESES,
                          .n = n,
                          .trials = job->plan->trials / BUDGET_DIVISOR / n + 20,
                          .seed = job->plan->seed,
                          .max_cond = FIRST_ORDER_LARGEST_COND,
                          .no_underflow = true,
                          .objective = first_order_k,
                          .context = job};
    if (!climb(&search, w, &job->list->items[index], why))
        return false;
    tridiag family;
    if (!tridiag_init(&family, n))
        return fail_memory(why);
    for (size_t k = 0; k < n; k++) {
        family.d[k] = 1;
        family.dl[k] = family.du[k] = -0x1p-24;
    }
    search.start = &family;
    const bool ok = climb(&search, w, &job->list->items[index], why);
    tridiag_free(&family);
    return ok;
}

bool worst_cases_find(const study_plan *plan, size_t threads, worst_case_list *list, problem *why)
{
    while (list->count < WORST_CASE_ORDERS && orders[list->count] <= plan->max_order)
        list->count++;
    worst_case_job job = {plan, list};
    return parallel_for(list->count, threads, search_order, &job, why);
}

void worst_cases_free(worst_case_list *list)
{
    for (size_t k = 0; k < list->count; k++)
        tridiag_free(&list->items[k].a);
}

void worst_cases_format(const study_plan *plan, const worst_case_list *list, text *out)
{
    const evaluation_setup setup = setup_of(plan);
    text spec = {0};
    text_puts(out, "n,first_order,lower_bound,upper_bound,matrix" CSV_EOL);
    for (const worst_case *c = list->items; c < list->items + list->count; c++) {
        const size_t n = c->a.n;
        text_printf(out, "%zu,%.4g,%g,%g,", n, c->k, bound_below(n), bound_of(&setup, COLUMN_K, n));
        text_clear(&spec);
        pattern_put_spec(&c->a, n, n, &spec);
        csv_put_text(out, text_string(&spec));
        text_puts(out, CSV_EOL);
    }
    out->failed |= spec.failed;
    text_free(&spec);
}
