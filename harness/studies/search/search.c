/* Many climbers in stages; after each stage the worst start again from where the best are. A
 * periodic pattern is tried first at small orders, where a trial is cheap. Each climber has its own
 * random stream and its own share of the budget, so the order in which they run does not matter. */
#include "harness/studies/search/search.h"

#include <math.h>
#include <stdlib.h>

#include "harness/engine/parallel.h"

const char *const search_strategy_names[] = {"search", "sampling"};
const char *const search_domain_names[] = {"all", "hypotheses", "safe", "lower-zero", NULL};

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
    bool has_best;  /* and at the present one, with the assay `top` */
    assay top;
    uint64_t trials, admitted, failures;
    search_find failure[SIGNAL_COUNT];
} climber;

typedef struct {
    const search_plan *plan;
    search_strategy strategy;
    move_rules rules;
    progress *meter;
    climber *climbers; /* the first `active` go on */
    size_t count, active;
    stage now;
    bool polishing;
    bool lifted; /* the stage has a new order */
} expedition;

/* Shares the budget out among stages, and returns their number. */
static size_t schedule(const search_plan *plan, stage stages[MAX_STAGES])
{
    size_t count = FIRST_STAGES, order = plan->n;
    uint64_t left = plan->trials, share = plan->trials;
    if (plan->space == SPACE_PERIODIC && plan->n >= 2 * (size_t)FIRST_ORDER && left > 1)
        order = FIRST_ORDER;
    for (size_t next = order; next < plan->n; count++) {
        share /= BUDGET_DIVISOR;
        next = 2 * next * ORDER_FACTOR > plan->n || share < BUDGET_DIVISOR ? plan->n
                                                                           : next * ORDER_FACTOR;
        stages[count] = (stage){next, share > 0 ? share : 1};
        left -= stages[count].trials;
    }
    for (size_t i = 0; i < FIRST_STAGES; i++)
        stages[i] = (stage){order, left / FIRST_STAGES + (i < left % FIRST_STAGES)};
    return count;
}

static bool in_domain(search_domain domain, const assay *result)
{
    switch (domain) {
    case DOMAIN_HYPOTHESES:
        return result->hypotheses == HYPOTHESES_HOLD;
    case DOMAIN_SAFE:
        return result->safe;
    case DOMAIN_LOWER_ZERO:
        return result->hypotheses == HYPOTHESES_LOWER_ZERO;
    default:
        return result->hypotheses != HYPOTHESES_SINGULAR;
    }
}

static bool is_admitted(const expedition *e, const pattern *p, const assay *result, const dense *x)
{
    const search_plan *plan = e->plan;
    if (!in_domain(plan->domain, result) ||
        (plan->no_underflow && assay_signal(result) != SIGNAL_NONE))
        return false;
    if (result->trial.attempt.status != STATUS_OK)
        return result->failed;
    return !(plan->no_underflow && e->now.order < plan->n &&
             pattern_would_underflow(p, x, plan->n));
}

/* Runs c->next. `scored` says that it was admitted and has a value. */
static bool try_next(const expedition *e, climber *c, workspace *w, assay *result, bool *scored,
                     problem *why)
{
    tridiag a;
    if (!pattern_expand(&c->next, e->now.order, e->rules.precision, &a))
        return fail_memory(why);
    bool ok = assay_run(w, &e->plan->setup, &a, result, why);
    bool admitted = ok && is_admitted(e, &c->next, result, workspace_inverse(w));
    *scored = admitted && !result->failed;
    c->trials++;
    c->admitted += admitted;
    c->failures += admitted && result->failed;
    search_find *first = &c->failure[assay_signal(result)];
    if (admitted && result->failed && first->a.n == 0)
        *first = (search_find){a, c->next.period, *result};
    else
        tridiag_free(&a);
    if (e->meter)
        progress_add(e->meter, 1);
    return ok;
}

/* A climber whose pattern was refused at a larger order repairs it and draws anew by turns. */
static bool should_draw(const expedition *e, const climber *c)
{
    if (e->strategy == STRATEGY_SAMPLING || !c->has_start)
        return true;
    return e->lifted ? !c->has_best && c->trials % 2 : c->trials < OPENING_DRAWS;
}

static void propose(const expedition *e, climber *c, bool first)
{
    if (first && c->has_start && e->polishing)
        pattern_assign(&c->here, &c->best);
    if (first && c->has_start && e->lifted) {
        pattern_assign(&c->next, &c->best);
    } else if (should_draw(e, c)) {
        moves_draw(&e->rules, &c->random, &c->next);
    } else {
        pattern_assign(&c->next, &c->here);
        moves_step(&e->rules, &c->random, &c->next);
    }
}

static void consider(const expedition *e, climber *c, const assay *result)
{
    size_t column = e->plan->column;
    double tolerance = e->polishing ? POLISHING_TOLERANCE : ROAMING_TOLERANCE;
    figure value = result->columns[column];
    if (!c->has_best || figure_compare(value, c->top.columns[column]) > 0) {
        pattern_assign(&c->best, &c->next);
        c->top = *result;
        c->has_start = c->has_best = true;
    }
    if (figure_log10(value) >= figure_log10(c->top.columns[column]) - tolerance)
        pattern_assign(&c->here, &c->next);
}

/* One climber's share of the present stage. */
static bool climb(void *context, size_t index, workspace *w, problem *why)
{
    const expedition *e = context;
    climber *c = &e->climbers[index];
    uint64_t steps = e->now.trials / e->active + (index < e->now.trials % e->active);
    for (uint64_t step = 0; step < steps; step++) {
        assay result;
        bool scored;
        propose(e, c, step == 0);
        if (!try_next(e, c, w, &result, &scored, why))
            return false;
        if (scored)
            consider(e, c, &result);
    }
    return true;
}

/* The best first; a total order. */
static int compare_climbers(const void *left, const void *right, void *context)
{
    const climber *a = left, *b = right;
    size_t column = ((const expedition *)context)->plan->column;
    if (a->has_best != b->has_best)
        return a->has_best ? -1 : 1;
    int order = a->has_best ? figure_compare(b->top.columns[column], a->top.columns[column]) : 0;
    return order ? order : (a->id > b->id) - (a->id < b->id);
}

/* The worst quarter of the ranked climbers join the best quarter. */
static void regroup(expedition *e)
{
    for (size_t i = 0; i < e->active / 4 && e->climbers[i].has_best; i++) {
        const climber *leader = &e->climbers[i];
        climber *follower = &e->climbers[e->active - 1 - i];
        pattern_assign(&follower->best, &leader->best);
        pattern_assign(&follower->here, &leader->best);
        follower->top = leader->top;
        follower->has_start = follower->has_best = true;
    }
}

/* The best of the ranked climbers go on to a larger order, where nothing is known yet. */
static void lift(expedition *e)
{
    uint64_t room = e->now.trials / TRIALS_A_LIFT;
    if (room < e->active)
        e->active = room > MIN_CLIMBERS ? room : MIN_CLIMBERS;
    for (size_t i = 0; i < e->active; i++)
        e->climbers[i].has_best = false;
}

static bool run_stages(expedition *e, size_t threads, problem *why)
{
    stage stages[MAX_STAGES];
    size_t count = schedule(e->plan, stages);
    for (size_t s = 0; s < count; s++) {
        e->now = stages[s];
        e->polishing = s >= ROAMING_STAGES;
        e->lifted = s >= FIRST_STAGES;
        if (e->lifted)
            lift(e);
        else if (e->strategy == STRATEGY_SEARCH)
            regroup(e);
        if (!parallel_for(e->active, threads, climb, e, why))
            return false;
        qsort_r(e->climbers, e->active, sizeof *e->climbers, compare_climbers, e);
    }
    return true;
}

static bool recruit(expedition *e, problem *why)
{
    uint64_t wanted = e->plan->trials / TRIALS_A_CLIMBER + MIN_CLIMBERS;
    size_t count = wanted < MAX_CLIMBERS ? wanted : MAX_CLIMBERS;
    e->climbers = calloc(count, sizeof *e->climbers);
    if (!e->climbers)
        return fail_memory(why);
    e->count = e->active = count;
    for (size_t i = 0; i < count; i++) {
        climber *c = &e->climbers[i];
        size_t longest = e->rules.longest;
        c->id = i;
        c->random = rng_seeded(e->plan->seed, i * STRATEGY_COUNT + e->strategy);
        if (!pattern_init(&c->best, longest) || !pattern_init(&c->here, longest) ||
            !pattern_init(&c->next, longest))
            return fail_memory(why);
    }
    return true;
}

static bool collect(expedition *e, search_result *result, problem *why)
{
    for (size_t i = 0; i < e->count; i++) {
        climber *c = &e->climbers[i];
        result->trials += c->trials;
        result->admitted += c->admitted;
        result->failures += c->failures;
        for (size_t k = 0; k < SIGNAL_COUNT; k++)
            if (result->failure[k].a.n == 0) {
                result->failure[k] = c->failure[k];
                c->failure[k] = (search_find){0};
            }
    }
    const climber *winner = &e->climbers[0];
    if (!winner->has_best)
        return true;
    result->worst = (search_find){.period = winner->best.period, .assay = winner->top};
    return pattern_expand(&winner->best, e->plan->n, e->rules.precision, &result->worst.a) ||
           fail_memory(why);
}

static void disband(expedition *e)
{
    for (size_t i = 0; i < e->count; i++) {
        pattern_free(&e->climbers[i].best);
        pattern_free(&e->climbers[i].here);
        pattern_free(&e->climbers[i].next);
        for (size_t k = 0; k < SIGNAL_COUNT; k++)
            tridiag_free(&e->climbers[i].failure[k].a);
    }
    free(e->climbers);
}

bool search_run(const search_plan *plan, search_strategy strategy, size_t threads, progress *meter,
                search_result *result, problem *why)
{
    bool periodic = plan->space == SPACE_PERIODIC;
    const move_rules rules = {plan->space, plan->setup.precision, periodic ? plan->period : plan->n,
                              .may_lower = periodic && plan->no_underflow};
    expedition e = {.plan = plan, .strategy = strategy, .rules = rules, .meter = meter};
    *result = (search_result){0};
    bool ok = recruit(&e, why) && run_stages(&e, threads, why) && collect(&e, result, why);
    disband(&e);
    return ok;
}

void search_result_free(search_result *result)
{
    tridiag_free(&result->worst.a);
    for (size_t k = 0; k < SIGNAL_COUNT; k++)
        tridiag_free(&result->failure[k].a);
}
