#include "harness/studies/assess/attack.h"

#include <math.h>

#include "harness/engine/trials/methods.h"
#include "harness/engine/trials/tracing.h"
#include "harness/studies/search/first_order.h"
#include "harness/studies/search/search.h"

/* The share of a first-order attack that is spent on real roundings. */
enum { REALISING_DIVISOR = 4 };

/* The derivatives are taken in binary64, which limits cond. */
#define FIRST_ORDER_COND 1e7

typedef struct {
    const witness_rules *rules;
    trial_record *record;
    workspace *w;
    property target;
    double least_cond;            /* below it a value counts for less, which leads into the band */
    const tridinv_method *traced; /* whose first-order worst case is climbed; or NULL */
} climb;

static bool value_of_trial(void *context, const tridiag *a, size_t period, const evaluation *result,
                           figure *value, problem *why)
{
    const climb *c = context;
    const assessment_terms *terms = &c->rules->terms;
    const trial_status status = result->trial.attempt.status;
    if (status == STATUS_TIMEOUT)
        return fail_as(why, PROBLEM_NO_RESULT,
                       "%s did not return in time on a matrix of order %zu; --timeout allows more",
                       terms->setup.method->name, a->n);
    if (!terms_admit(terms, a, result))
        return true;
    if (!record_add(c->record, c->rules, a, period, result, c->w, why))
        return false;
    if (status != STATUS_OK)
        return true;
    if (c->target == PROPERTY_RANGE) {
        *value = result->columns[MEASURE_RESIDUAL_RATIO];
        return true;
    }
    if (!witness_is_rounding_alone(c->rules, a, result))
        return true;

    reading r = reading_of(terms, a->n, result, c->target);
    if (c->traced) {
        if (!first_order_worst_case(c->traced, a, property_measure(c->target), &r.value, why))
            return false;
        r.value /= r.cond;
    }
    r.value *= fmin(1, r.cond / c->least_cond);
    if (isfinite(r.value))
        *value = figure_of(r.value);
    return true;
}

static void choose_band(attack_kind kind, search_plan *search, climb *c)
{
    const arithmetic how = search->setup.arithmetic;
    const double largest = hypotheses_largest_cond(how, search->n);
    search->max_cond = largest;
    c->least_cond = 1;
    if (kind == ATTACK_LOW_COND) {
        search->max_cond = record_low_cond(how, search->n);
    } else if (kind == ATTACK_MIDDLE_COND) {
        search->max_cond = sqrt(largest);
        c->least_cond = sqrt(search->max_cond);
    } else if (kind == ATTACK_HIGH_COND) {
        c->least_cond = sqrt(largest);
    } else if (kind == ATTACK_FIRST_ORDER) {
        search->max_cond = fmin(largest, FIRST_ORDER_COND);
        c->least_cond = sqrt(search->max_cond);
    }
}

static bool run_search(const search_plan *search, workspace *w, problem *why)
{
    search_result result;
    const bool ok = search_run_here(search, w, &result, why);
    search_result_free(&result);
    return ok;
}

/* An opaque method borrows the tape of pivoted elimination, which most libraries resemble. */
static const tridinv_method *traced_for(const tridinv_method *method, problem *why)
{
    return method_is_opaque(method) ? methods_find("gepp", why) : method;
}

static bool climb_first_order(search_plan search, climb *c, problem *why)
{
    const uint64_t realising = search.trials / REALISING_DIVISOR;
    search_result smooth = {0};
    search.trials -= realising;
    c->traced = traced_for(search.setup.method, why);
    bool ok = c->traced && search_run_here(&search, c->w, &smooth, why);
    if (ok && smooth.worst.a.n > 0) {
        c->traced = NULL;
        search.start = &smooth.worst.a;
        search.trials = realising;
        ok = run_search(&search, c->w, why);
    }
    search_result_free(&smooth);
    return ok;
}

/* Starts from a dominant matrix that meets every assumption, with the diagonal 3*scale. */
static bool climb_from_scale(search_plan search, double scale, workspace *w, problem *why)
{
    tridiag start;
    if (!tridiag_init(&start, search.n))
        return fail_memory(why);
    for (size_t k = 0; k < start.n; k++) {
        start.dl[k] = start.du[k] = scale;
        start.d[k] = 3 * scale;
    }
    search.start = &start;
    const bool ok = run_search(&search, w, why);
    tridiag_free(&start);
    return ok;
}

bool attack_run(const attack *plan, const witness_rules *rules, trial_record *record, workspace *w,
                problem *why)
{
    const assessment_terms *terms = &rules->terms;
    const float_format *p = terms->setup.arithmetic.format;
    const bool tries_range = plan->target == PROPERTY_RANGE;
    climb c = {.rules = rules, .record = record, .w = w, .target = plan->target};
    search_plan search = {.setup = terms->setup,
                          .space = tries_range ? SPACE_EXPONENTS : SPACE_ENTRIES,
                          .domain = terms->domain,
                          .n = plan->n,
                          .period = SEARCH_DEFAULT_PERIOD,
                          .trials = plan->trials,
                          .seed = plan->seed,
                          .no_underflow = !tries_range,
                          .objective = value_of_trial,
                          .context = &c,
                          .symmetric = terms_are_symmetric(terms)};
    if (plan->kind == ATTACK_LONG)
        search.space = SPACE_PERIODIC;
    choose_band(plan->kind, &search, &c);
    switch (plan->kind) {
    case ATTACK_FIRST_ORDER:
        return climb_first_order(search, &c, why);
    case ATTACK_LARGE_EXPONENTS:
        return climb_from_scale(search, ldexp(1, p->max_exponent - 4), w, why);
    case ATTACK_SMALL_EXPONENTS:
        return climb_from_scale(search, format_smallest_normal(p), w, why);
    default:
        return run_search(&search, w, why);
    }
}
