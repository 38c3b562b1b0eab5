#include "harness/studies/assess/attack.h"

#include <math.h>

#include "harness/engine/trials/methods.h"
#include "harness/engine/trials/tracing.h"
#include "harness/studies/search/first_order.h"
#include "harness/studies/search/search.h"

/* The share of a first-order attack that is spent on real roundings. */
enum { REALISING_DIVISOR = 4 };

typedef struct {
    const witness_rules *rules;
    trial_record *record;
    workspace *w;
    attack_kind kind;
    property target;
    /* Outside this band a value counts for less, which leads a climber into it. */
    double least_cond, most_cond;
    const tridinv_method *traced; /* whose first-order worst case is climbed; or NULL */
} climb;

static void adjust(void *context, tridiag *a)
{
    const climb *c = context;
    const float_format *p = c->rules->terms.setup.arithmetic.format;
    if (terms_are_symmetric(&c->rules->terms))
        domain_symmetrise(a);
    if (c->kind == ATTACK_LONG) { /* a long witness is too slow to simplify afterwards */
        tridiag_rescale(a, 0, p);
        witness_shorten_entries(a, p);
    }
    if (c->kind == ATTACK_LARGE_EXPONENTS)
        tridiag_rescale(a, p->max_exponent, p);
    if (c->kind == ATTACK_SMALL_EXPONENTS)
        tridiag_rescale(a, p->min_exponent + p->digits / 4, p);
}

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
    const double above = fmax(1, r.cond / c->most_cond);
    r.value *= fmin(1, r.cond / c->least_cond) / (above * above);
    if (isfinite(r.value))
        *value = figure_of(r.value);
    return true;
}

static void choose_band(search_plan *search, climb *c)
{
    const attack_kind kind = c->kind;
    const arithmetic how = search->setup.arithmetic;
    const double largest = hypotheses_largest_cond(how, search->n);
    search->max_cond = c->most_cond = largest;
    c->least_cond = 1;
    if (kind == ATTACK_LOW_COND || kind == ATTACK_GROWTH) {
        c->most_cond = record_low_cond(how, search->n);
    } else if (kind == ATTACK_HIGH_COND) {
        c->least_cond = sqrt(largest);
    } else if (kind == ATTACK_FIRST_ORDER) {
        search->max_cond = fmin(largest, FIRST_ORDER_LARGEST_COND);
        c->least_cond = sqrt(search->max_cond);
    }
}

static bool run_search(const search_plan *search, search_strategy strategy, workspace *w,
                       problem *why)
{
    search_result result;
    const bool ok = search_run_here(search, strategy, w, &result, why);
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
    bool ok = c->traced && search_run_here(&search, STRATEGY_SEARCH, c->w, &smooth, why);
    if (ok && smooth.worst.a.n > 0) {
        c->traced = NULL;
        search.space = SPACE_ENTRIES;
        search.start = &smooth.worst.a;
        search.trials = realising;
        ok = run_search(&search, STRATEGY_SEARCH, c->w, why);
    }
    search_result_free(&smooth);
    return ok;
}

static search_space space_of(attack_kind kind)
{
    switch (kind) {
    case ATTACK_LOW_COND:
        return SPACE_ENTRIES;
    case ATTACK_LONG:
        return SPACE_PERIODIC;
    case ATTACK_GROWTH:
    case ATTACK_ANY_EXPONENTS:
        return SPACE_EXPONENTS;
    default:
        return SPACE_GRADED;
    }
}

bool attack_run(const attack *plan, const witness_rules *rules, trial_record *record, workspace *w,
                problem *why)
{
    const assessment_terms *terms = &rules->terms;
    const bool tries_range = plan->target == PROPERTY_RANGE;
    climb c = {
        .rules = rules, .record = record, .w = w, .kind = plan->kind, .target = plan->target};
    search_plan search = {.setup = terms->setup,
                          .space = space_of(plan->kind),
                          .domain = terms->domain,
                          .n = plan->n,
                          .period = SEARCH_DEFAULT_PERIOD,
                          .trials = plan->trials,
                          .seed = plan->seed,
                          .start = plan->start,
                          .no_underflow = !tries_range,
                          .objective = value_of_trial,
                          .context = &c,
                          .adjust = adjust};
    choose_band(&search, &c);
    if (plan->kind == ATTACK_FIRST_ORDER)
        return climb_first_order(search, &c, why);
    return run_search(&search, plan->kind == ATTACK_DRAWS ? STRATEGY_SAMPLING : STRATEGY_SEARCH, w,
                      why);
}
