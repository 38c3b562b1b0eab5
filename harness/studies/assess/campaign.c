/* The attacks come in rounds. Those of one round run side by side, each with a record of its own,
 * and the records are merged in a fixed order. An attack that has nothing left to find is skipped.
 */
#include "harness/studies/assess/campaign.h"

#include <math.h>
#include <stdlib.h>

#include "common/rng.h"
#include "harness/engine/trials/parallel.h"
#include "harness/io/progress.h"
#include "harness/studies/assess/attack.h"
#include "harness/studies/assess/verdict.h"

/* A bound is attacked until it is broken by this factor, so that its growth can be told. */
enum { DECISIVE_EXCESS = 100 };

typedef struct {
    attack_kind kind;
    unsigned n;
    unsigned trials; /* for each target, at the default budget */
} attack_line;

enum { MAX_LINES = 6, MAX_ATTACKS = 2 * MAX_LINES };

typedef attack_line attack_round[MAX_LINES];

// clang-format off
/* It comes last, so that the other witnesses have entries of moderate size where they can. */
static const attack_round range_round = {
    {ATTACK_ANY_EXPONENTS, 2, 1000}, {ATTACK_LARGE_EXPONENTS, 2, 1000}, {ATTACK_SMALL_EXPONENTS, 2, 500},
    {ATTACK_ANY_EXPONENTS, 3, 1500}, {ATTACK_LARGE_EXPONENTS, 3, 1000}, {ATTACK_ANY_EXPONENTS, 4, 1000},
};

static const attack_round rounding_rounds[] = {
    {{ATTACK_DRAWS, 2, 1000},  {ATTACK_LOW_COND, 2, 600},  {ATTACK_HIGH_COND, 2, 400},  {ATTACK_FIRST_ORDER, 2, 400}},
    {{ATTACK_DRAWS, 3, 6000},  {ATTACK_LOW_COND, 3, 1200}, {ATTACK_HIGH_COND, 3, 1500}, {ATTACK_FIRST_ORDER, 3, 2000}},
    {{ATTACK_DRAWS, 4, 24000}, {ATTACK_DRAWS, 4, 24000},
                               {ATTACK_LOW_COND, 4, 1200}, {ATTACK_HIGH_COND, 4, 3000}, {ATTACK_FIRST_ORDER, 4, 3000}},
    {{ATTACK_DRAWS, 5, 6000},  {ATTACK_LOW_COND, 5, 600},  {ATTACK_HIGH_COND, 5, 1500}, {ATTACK_FIRST_ORDER, 5, 600}},
    {{ATTACK_DRAWS, 8, 2000},  {ATTACK_LOW_COND, 8, 600},  {ATTACK_HIGH_COND, 8, 1000}},
    {{ATTACK_LONG, 96, 1600}},
    {{ATTACK_LONG, 384, 1600}},
    {{ATTACK_GROWTH, LARGEST_SMALL_ORDER, 2000}},
};
// clang-format on

typedef struct {
    campaign *owner;
    attack attack;
    double work; /* its share of the progress */
    trial_record record;
} attack_task;

typedef struct {
    campaign *campaigns;
    size_t count, threads;
    double budget; /* as a multiple of the default */
    rng seeds;
    progress meter;
    attack_task *tasks;
    size_t task_count;
} schedule;

/* ---- Which attacks are made ---- */

static bool is_refuted(const trial_record *record, property p)
{
    return record->witnesses[p].a.n > 0;
}

static bool is_decided(const trial_record *record, property p)
{
    return reading_excess(record->worst[p].anywhere) >= DECISIVE_EXCESS;
}

static bool is_worth_making(const attack *plan, const campaign *c)
{
    const trial_record *record = &c->record;
    if (plan->target == PROPERTY_RANGE)
        return true;
    if (plan->kind == ATTACK_DRAWS) { /* they serve every property, and are made with the first */
        const bool all_fell =
            is_decided(record, PROPERTY_ERROR) && is_refuted(record, PROPERTY_BREAKDOWN);
        return plan->target == PROPERTY_RIGHT_RESIDUAL && !all_fell;
    }
    /* X - Y = Y(AX - I) = (XA - I)Y, so the error is no larger than either residual. */
    const bool residuals_fell =
        is_refuted(record, PROPERTY_RIGHT_RESIDUAL) && is_refuted(record, PROPERTY_LEFT_RESIDUAL);
    if (plan->target == PROPERTY_ERROR && !residuals_fell)
        return false;
    if (plan->kind == ATTACK_LONG)
        return !is_refuted(record, plan->target);
    if (plan->kind == ATTACK_GROWTH && !plan->start)
        return false;
    if (plan->kind == ATTACK_LOW_COND || plan->kind == ATTACK_GROWTH)
        return !growth_is_unbounded(&record->worst[plan->target],
                                    c->rules.terms.setup.arithmetic.format);
    return !is_decided(record, plan->target);
}

/* In a short format a long matrix is shortened, until its cond may be 4. 0 if there is no room. */
static size_t order_of(const attack_line *line, arithmetic how)
{
    if (line->kind != ATTACK_LONG)
        return hypotheses_allow_order(how, line->n) ? line->n : 0;
    const double n = fmin(line->n, hypotheses_largest_cond(how, 1) / 4);
    return n > LARGEST_SMALL_ORDER ? (size_t)n : 0;
}

/* ---- Rounds ---- */

static double work_of(const attack_line *line)
{
    enum { LONG_ORDER = 48 }; /* a long attack's trials cost as much as ones of this order */
    return line->trials * evaluation_cost(line->kind == ATTACK_LONG ? LONG_ORDER : line->n);
}

static double work_of_round(const attack_round lines)
{
    double work = 0;
    for (size_t k = 0; k < MAX_LINES; k++)
        work += work_of(&lines[k]);
    return work;
}

static void add_tasks(schedule *s, const attack_line *line, property target)
{
    const uint64_t seed = rng_next(&s->seeds);
    for (campaign *c = s->campaigns; c < s->campaigns + s->count; c++) {
        attack plan = {.kind = line->kind,
                       .target = target,
                       .n = order_of(line, c->rules.terms.setup.arithmetic),
                       .trials = (uint64_t)ceil(line->trials * s->budget),
                       .seed = seed};
        const tridiag *refuting = &c->record.witnesses[target].a;
        if (line->kind == ATTACK_GROWTH && refuting->n > 0 && refuting->n <= line->n) {
            plan.start = refuting;
            plan.n = refuting->n;
        }
        if (plan.n > 0 && is_worth_making(&plan, c))
            s->tasks[s->task_count++] = (attack_task){c, plan, .work = work_of(line)};
        else
            progress_skip(&s->meter, work_of(line));
    }
}

static bool run_task(void *context, size_t index, workspace *w, problem *why)
{
    schedule *s = context;
    attack_task *task = &s->tasks[index];
    const bool ok = attack_run(&task->attack, &task->owner->rules, &task->record, w, why);
    progress_add(&s->meter, task->work);
    return ok;
}

/* Makes each attack of the round on each of the properties from `first` to `last`. */
static bool run_round(schedule *s, const attack_round lines, property first, property last,
                      problem *why)
{
    s->task_count = 0;
    for (size_t k = 0; k < MAX_LINES && lines[k].trials > 0; k++)
        for (property target = first; target <= last; target++)
            add_tasks(s, &lines[k], target);
    const bool ok = parallel_for(s->task_count, s->threads, run_task, s, why);
    for (size_t k = 0; k < s->task_count; k++)
        record_merge(&s->tasks[k].owner->record, &s->tasks[k].record);
    return ok;
}

static bool complete_rules(void *context, size_t index, workspace *w, problem *why)
{
    const schedule *s = context;
    return witness_rules_complete(&s->campaigns[index].rules, w, why);
}

static bool simplify_witness(void *context, size_t index, workspace *w, problem *why)
{
    const schedule *s = context;
    campaign *c = &s->campaigns[index / PROPERTY_COUNT];
    const property p = (property)(index % PROPERTY_COUNT);
    if (!is_refuted(&c->record, p))
        return true;
    return witness_simplify(&c->rules, p, &c->record.witnesses[p], w, why);
}

static bool run_rounds(schedule *s, problem *why)
{
    if (!parallel_for(s->count, s->threads, complete_rules, s, why))
        return false;
    for (size_t k = 0; k < sizeof rounding_rounds / sizeof *rounding_rounds; k++) {
        if (!run_round(s, rounding_rounds[k], PROPERTY_RIGHT_RESIDUAL, PROPERTY_LEFT_RESIDUAL, why))
            return false;
        if (!run_round(s, rounding_rounds[k], PROPERTY_ERROR, PROPERTY_ERROR, why))
            return false;
    }
    if (!run_round(s, range_round, PROPERTY_RANGE, PROPERTY_RANGE, why))
        return false;
    return parallel_for(s->count * PROPERTY_COUNT, s->threads, simplify_witness, s, why);
}

bool campaigns_run(campaign *campaigns, size_t count, uint64_t trials, size_t threads, problem *why)
{
    schedule s = {.campaigns = campaigns,
                  .count = count,
                  .threads = threads,
                  .budget = (double)trials / CAMPAIGN_DEFAULT_TRIALS,
                  .seeds = rng_seeded(campaigns[0].rules.terms.setup.arithmetic.seed, 0),
                  .tasks = calloc(count * MAX_ATTACKS, sizeof *s.tasks)};
    if (!s.tasks)
        return fail_memory(why);
    double work = work_of_round(range_round);
    for (size_t k = 0; k < sizeof rounding_rounds / sizeof *rounding_rounds; k++)
        work += BOUND_COUNT * work_of_round(rounding_rounds[k]);
    progress_start(&s.meter, "assess", (double)count * work, 0);
    const bool ok = run_rounds(&s, why);
    progress_finish(&s.meter);
    free(s.tasks);
    return ok;
}
