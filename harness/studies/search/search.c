/* Many climbers walk at random, each with its own random stream and its own share of the budget, so
 * the order in which they run does not matter. A climber takes the best of a few draws, and then
 * makes random steps (moves.c). The budget is spent in stages. After each stage the worst quarter
 * of the climbers start again from where the best quarter are, and in the last stages each climber
 * returns to its best point and polishes it.
 *
 * A trial takes O(n^2) time, so a periodic pattern is searched at a small order and then lifted:
 * the best climbers go on at larger and larger orders, with fewer and fewer trials. */
#include "harness/studies/search/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "harness/engine/trials/parallel.h"

const char *const search_strategy_names[] = {"search", "sampling"};

enum {
    FIRST_ORDER = 2 * SEARCH_MAX_PERIOD,
    ORDER_FACTOR = 4,    /* from one order to the next */
    BUDGET_DIVISOR = 16, /* an order gets this many times fewer trials than the one before */
    FIRST_STAGES = 12,   /* stages at the first order; each later order has one */
    ROAMING_STAGES = 9,  /* the others start from the best point so far, and polish it */
    MAX_STAGES = 32,
    TRIALS_A_CLIMBER = 2000,
    TRIALS_A_LIFT = 8, /* only so many go on to a larger order that each has this many there */
    MIN_CLIMBERS = 4,
    MAX_CLIMBERS = 1024,
    OPENING_DRAWS = 20
};

/* A step is taken unless it falls this far below the climber's best, in log10. The objective is
 * rough, and a climber that only went up would stop at the first lucky rounding. */
#define ROAMING_TOLERANCE 0.2    /* to 63% */
#define POLISHING_TOLERANCE 0.01 /* to 98% */

typedef struct {
    size_t order;
    uint64_t trials;
} stage;

typedef struct {
    size_t id;
    rng random;
    pattern best, here, next;
    bool has_start; /* `best` holds a pattern that was admitted at some order */
    bool has_best;  /* and at the present one, with the evaluation `top` */
    evaluation top;
    figure top_value; /* what is maximised */
    uint64_t trials, admitted, failures, not_applicable;
    found_matrix failure[SIGNALLED_COUNT];
} climber;

typedef struct {
    const search_plan *plan;
    search_strategy strategy;
    move_rules rules;
    progress *meter;
    size_t threads;
    workspace *here;   /* if set, no thread is started */
    climber *climbers; /* the first `active` go on */
    size_t count, active;
    stage now;
    bool polishing;
    bool lifted; /* the stage has a new order */
} search_state;

/* Shares the budget out among stages, and returns their number. */
static size_t schedule(const search_plan *plan, stage stages[MAX_STAGES])
{
    size_t count = FIRST_STAGES, order = plan->n;
    uint64_t left = plan->trials, share = plan->trials;
    if (plan->space == SPACE_PERIODIC && plan->n >= 2 * (size_t)FIRST_ORDER && left > 1)
        order = FIRST_ORDER;
    for (size_t next = order; next < plan->n; count++) {
        share /= BUDGET_DIVISOR;
        next *= ORDER_FACTOR;
        if (2 * next > plan->n || share < BUDGET_DIVISOR)
            next = plan->n;
        stages[count] = (stage){next, share > 0 ? share : 1};
        left -= stages[count].trials;
    }
    for (size_t i = 0; i < FIRST_STAGES; i++)
        stages[i] = (stage){order, left / FIRST_STAGES + (i < left % FIRST_STAGES)};
    return count;
}

static bool in_cond_range(const search_plan *plan, const evaluation *result)
{
    double cond = figure_value(result->columns[MEASURE_COND]);
    if (plan->max_cond > 0 && cond > plan->max_cond)
        return false;
    return cond >= plan->min_cond;
}

/* Whether patterns must be kept from underflow. An unbounded exponent needs no such care. */
static bool avoids_underflow(const search_plan *plan)
{
    return plan->no_underflow && !plan->setup.arithmetic.format->unbounded;
}

static bool is_admitted(const search_state *s, const pattern *p, const tridiag *a,
                        const evaluation *result, const dense *x)
{
    const search_plan *plan = s->plan;
    if (!in_cond_range(plan, result) || !domain_contains(plan->domain, a, result))
        return false;
    if (plan->no_underflow && evaluation_signal(result) != SIGNALLED_NONE)
        return false;
    if (result->trial.attempt.status != STATUS_OK)
        return result->failed || plan->objective;
    if (avoids_underflow(plan) && s->now.order < plan->n)
        return !pattern_would_underflow(p, x, plan->n);
    return true;
}

/* Initialises `a` as the matrix that the pattern stands for. False without memory. */
static bool matrix_of(const search_state *s, const pattern *p, size_t order, tridiag *a)
{
    if (!pattern_expand(p, order, s->rules.precision, a))
        return false;
    if (s->plan->adjust)
        s->plan->adjust(s->plan->context, a);
    domain_approach(s->plan->domain, s->rules.precision, a);
    return true;
}

/* Runs c->next. *value is absent unless it was admitted and has one. */
static bool try_next(const search_state *s, climber *c, workspace *w, evaluation *result,
                     figure *value, problem *why)
{
    const search_plan *plan = s->plan;
    tridiag a;
    if (!matrix_of(s, &c->next, s->now.order, &a))
        return fail_memory(why);
    bool ok = evaluation_run_quickly(w, &plan->setup, &a, result, why);
    bool admitted = ok && is_admitted(s, &c->next, &a, result, workspace_inverse(w));
    *value = (figure){.kind = FIGURE_ABSENT};
    if (admitted && plan->objective)
        ok = plan->objective(plan->context, &a, c->next.period, result, value, why);
    else if (admitted && !result->failed)
        *value = result->columns[plan->column];
    c->trials++;
    c->not_applicable += result->trial.attempt.status == STATUS_NOT_APPLICABLE;
    c->admitted += admitted;
    c->failures += admitted && result->failed;
    found_matrix *first = &c->failure[evaluation_signal(result)];
    if (admitted && result->failed && first->a.n == 0)
        *first = (found_matrix){a, c->next.period, *result};
    else
        tridiag_free(&a);
    if (s->meter)
        progress_add(s->meter, 1);
    return ok;
}

/* A climber whose pattern was refused at a larger order repairs it and draws anew by turns. */
static bool should_draw(const search_state *s, const climber *c)
{
    if (s->strategy == STRATEGY_SAMPLING || !c->has_start)
        return true;
    if (s->lifted)
        return !c->has_best && c->trials % 2 == 1;
    return !s->plan->start && c->trials < OPENING_DRAWS;
}

static void propose(const search_state *s, climber *c, bool first)
{
    if (first && c->has_start && s->polishing)
        pattern_assign(&c->here, &c->best);
    const bool is_at_start = s->plan->start && c->trials == 0;
    if (is_at_start || (first && c->has_start && s->lifted)) {
        pattern_assign(&c->next, &c->best);
    } else if (should_draw(s, c)) {
        moves_draw(&s->rules, &c->random, &c->next);
    } else {
        pattern_assign(&c->next, &c->here);
        moves_step(&s->rules, &c->random, &c->next);
    }
}

static void consider(const search_state *s, climber *c, const evaluation *result, figure value)
{
    double tolerance = s->polishing ? POLISHING_TOLERANCE : ROAMING_TOLERANCE;
    if (!c->has_best || figure_compare(value, c->top_value) > 0) {
        pattern_assign(&c->best, &c->next);
        c->top = *result;
        c->top_value = value;
        c->has_start = c->has_best = true;
    }
    if (figure_log10(value) >= figure_log10(c->top_value) - tolerance)
        pattern_assign(&c->here, &c->next);
}

/* One climber's share of the present stage. */
static bool climb(void *context, size_t index, workspace *w, problem *why)
{
    const search_state *s = context;
    climber *c = &s->climbers[index];
    uint64_t steps = s->now.trials / s->active + (index < s->now.trials % s->active);
    for (uint64_t step = 0; step < steps; step++) {
        evaluation result;
        figure value;
        propose(s, c, step == 0);
        if (!try_next(s, c, w, &result, &value, why))
            return false;
        if (value.kind != FIGURE_ABSENT)
            consider(s, c, &result, value);
    }
    return true;
}

/* The best first; a total order. */
static int compare_climbers(const void *left, const void *right)
{
    const climber *a = left, *b = right;
    if (a->has_best != b->has_best)
        return a->has_best ? -1 : 1;
    int order = a->has_best ? figure_compare(b->top_value, a->top_value) : 0;
    if (order != 0)
        return order;
    return (a->id > b->id) - (a->id < b->id);
}

/* The worst quarter of the ranked climbers join the best quarter. */
static void regroup(search_state *s)
{
    for (size_t i = 0; i < s->active / 4 && s->climbers[i].has_best; i++) {
        const climber *leader = &s->climbers[i];
        climber *follower = &s->climbers[s->active - 1 - i];
        pattern_assign(&follower->best, &leader->best);
        pattern_assign(&follower->here, &leader->best);
        follower->top = leader->top;
        follower->top_value = leader->top_value;
        follower->has_start = follower->has_best = true;
    }
}

/* The best of the ranked climbers go on to a larger order, where nothing is known yet. */
static void lift(search_state *s)
{
    uint64_t room = s->now.trials / TRIALS_A_LIFT;
    if (room < s->active)
        s->active = room > MIN_CLIMBERS ? room : MIN_CLIMBERS;
    for (size_t i = 0; i < s->active; i++)
        s->climbers[i].has_best = false;
}

static bool run_climbers(search_state *s, problem *why)
{
    if (!s->here)
        return parallel_for(s->active, s->threads, climb, s, why);
    for (size_t i = 0; i < s->active; i++)
        if (!climb(s, i, s->here, why))
            return false;
    return true;
}

static bool run_stages(search_state *s, problem *why)
{
    stage stages[MAX_STAGES];
    size_t count = schedule(s->plan, stages);
    for (size_t k = 0; k < count; k++) {
        s->now = stages[k];
        s->polishing = k >= ROAMING_STAGES;
        s->lifted = k >= FIRST_STAGES;
        if (s->lifted)
            lift(s);
        else if (s->strategy == STRATEGY_SEARCH)
            regroup(s);
        if (!run_climbers(s, why))
            return false;
        qsort(s->climbers, s->active, sizeof *s->climbers, compare_climbers);
    }
    return true;
}

static void start_at(climber *c, const tridiag *a)
{
    const double *bands[] = {a->dl, a->d, a->du};
    for (size_t band = 0; band < 3; band++)
        memcpy(c->best.entries + band * a->n, bands[band], a->n * sizeof(double));
    pattern_assign(&c->here, &c->best);
    c->has_start = true;
}

static bool init_climbers(search_state *s, problem *why)
{
    uint64_t wanted = s->plan->trials / TRIALS_A_CLIMBER + MIN_CLIMBERS;
    size_t count = wanted < MAX_CLIMBERS ? wanted : MAX_CLIMBERS;
    s->climbers = calloc(count, sizeof *s->climbers);
    if (!s->climbers)
        return fail_memory(why);
    s->count = s->active = count;
    for (size_t i = 0; i < count; i++) {
        climber *c = &s->climbers[i];
        size_t longest = s->rules.longest;
        c->id = i;
        c->random = rng_seeded(s->plan->seed, i * STRATEGY_COUNT + s->strategy);
        if (!pattern_init(&c->best, longest) || !pattern_init(&c->here, longest) ||
            !pattern_init(&c->next, longest))
            return fail_memory(why);
        if (s->plan->start)
            start_at(c, s->plan->start);
    }
    return true;
}

static bool collect(search_state *s, search_result *result, problem *why)
{
    for (size_t i = 0; i < s->count; i++) {
        climber *c = &s->climbers[i];
        result->trials += c->trials;
        result->not_applicable += c->not_applicable;
        result->admitted += c->admitted;
        result->failures += c->failures;
        for (size_t k = 0; k < SIGNALLED_COUNT; k++)
            if (result->failure[k].a.n == 0) {
                result->failure[k] = c->failure[k];
                c->failure[k] = (found_matrix){0};
            }
    }
    const climber *best = &s->climbers[0];
    if (!best->has_best)
        return true;
    result->worst = (found_matrix){.period = best->best.period, .evaluation = best->top};
    result->largest = best->top_value;
    if (!matrix_of(s, &best->best, s->plan->n, &result->worst.a))
        return fail_memory(why);
    return true;
}

static void free_climbers(search_state *s)
{
    for (size_t i = 0; i < s->count; i++) {
        pattern_free(&s->climbers[i].best);
        pattern_free(&s->climbers[i].here);
        pattern_free(&s->climbers[i].next);
        for (size_t k = 0; k < SIGNALLED_COUNT; k++)
            tridiag_free(&s->climbers[i].failure[k].a);
    }
    free(s->climbers);
}

static bool run(search_state *s, search_result *result, problem *why)
{
    const search_plan *plan = s->plan;
    bool periodic = plan->space == SPACE_PERIODIC;
    s->rules = (move_rules){.space = plan->space,
                            .precision = plan->setup.arithmetic.format,
                            .longest = periodic ? plan->period : plan->n,
                            .may_lower = periodic && avoids_underflow(plan)};
    *result = (search_result){0};
    bool ok = init_climbers(s, why);
    ok = ok && run_stages(s, why);
    ok = ok && collect(s, result, why);
    free_climbers(s);
    return ok;
}

bool search_run(const search_plan *plan, search_strategy strategy, size_t threads, progress *meter,
                search_result *result, problem *why)
{
    search_state s = {.plan = plan, .strategy = strategy, .meter = meter, .threads = threads};
    return run(&s, result, why);
}

bool search_run_here(const search_plan *plan, search_strategy strategy, workspace *w,
                     search_result *result, problem *why)
{
    search_state s = {.plan = plan, .strategy = strategy, .here = w};
    return run(&s, result, why);
}

void search_result_free(search_result *result)
{
    tridiag_free(&result->worst.a);
    for (size_t k = 0; k < SIGNALLED_COUNT; k++)
        tridiag_free(&result->failure[k].a);
}
