#include "harness/studies/conjecture/searches.h"

#include <inttypes.h>

#include "common/array.h"
#include "common/number.h"
#include "harness/io/csv.h"

bool searches_add(search_list *searches, study_part part, search_plan plan, rng *seeds,
                  problem *why)
{
    /* `tridinv search` has one seed for its steps and for stochastic rounding. */
    plan.seed = rng_below(seeds, 1000000);
    if (plan.setup.arithmetic.rounding == ROUND_STOCHASTIC)
        plan.seed = plan.setup.arithmetic.seed;
    if (plan.trials == 0)
        return true;
    study_search *items = array_grow(searches->items, searches->count, sizeof *items);
    if (!items)
        return fail_memory(why);
    searches->items = items;
    items[searches->count++] = (study_search){.part = part, .comparison.plan = plan};
    return true;
}

uint64_t searches_count_trials(const search_list *searches)
{
    uint64_t trials = 0;
    for (size_t i = 0; i < searches->count; i++)
        trials += STRATEGY_COUNT * searches->items[i].comparison.plan.trials;
    return trials;
}

void searches_free(search_list *searches)
{
    for (size_t i = 0; i < searches->count; i++)
        comparison_free(&searches->items[i].comparison);
    free(searches->items);
}

/* ---- The catalogue ---- */

typedef struct {
    enum { BASIC, EXTENDED } method;
    norm norm;
    unsigned column;
    search_space space;
    search_domain domain;
    unsigned n;
    enum { ANY_SIGNAL, QUIET } signals;
    unsigned weight; /* its share of the budget */
} catalogue_entry;

static const catalogue_entry catalogue[] = {
    /* Theorem 1 */
    {BASIC, NORM_1, COLUMN_K, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 2, QUIET, 3},
    {BASIC, NORM_1, COLUMN_K, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 3, QUIET, 3},
    {BASIC, NORM_1, COLUMN_K, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 4, QUIET, 3},
    {BASIC, NORM_1, COLUMN_K, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 8, QUIET, 3},
    {BASIC, NORM_1, COLUMN_K, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 16, QUIET, 3},
    {BASIC, NORM_1, COLUMN_K, SPACE_PERIODIC, DOMAIN_HYPOTHESES, 64, QUIET, 3},
    {BASIC, NORM_1, COLUMN_K, SPACE_PERIODIC, DOMAIN_HYPOTHESES, 256, QUIET, 3},
    {BASIC, NORM_1, COLUMN_K, SPACE_PERIODIC, DOMAIN_HYPOTHESES, 1000, QUIET, 50},
    {BASIC, NORM_1, COLUMN_J, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 4, QUIET, 2},
    {BASIC, NORM_1, COLUMN_J, SPACE_PERIODIC, DOMAIN_HYPOTHESES, 256, QUIET, 3},
    /* Theorem 2 */
    {BASIC, NORM_2, COLUMN_K, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 4, QUIET, 2},
    {BASIC, NORM_2, COLUMN_K, SPACE_PERIODIC, DOMAIN_HYPOTHESES, 128, QUIET, 1},
    /* Theorem 3 */
    {BASIC, NORM_1, COLUMN_K, SPACE_PERIODIC, DOMAIN_SAFE, 1000, ANY_SIGNAL, 5},
    {BASIC, NORM_1, COLUMN_K, SPACE_EXPONENTS, DOMAIN_SAFE, 4, ANY_SIGNAL, 1},
    /* IEEE arithmetic */
    {BASIC, NORM_1, COLUMN_K, SPACE_EXPONENTS, DOMAIN_HYPOTHESES, 2, ANY_SIGNAL, 1},
    {BASIC, NORM_1, COLUMN_K, SPACE_EXPONENTS, DOMAIN_HYPOTHESES, 4, ANY_SIGNAL, 1},
    /* Theorem 4 */
    {EXTENDED, NORM_1, COLUMN_K, SPACE_ENTRIES, DOMAIN_LOWER_ZERO, 4, QUIET, 3},
    {EXTENDED, NORM_1, COLUMN_K, SPACE_ENTRIES, DOMAIN_LOWER_ZERO, 8, QUIET, 3},
    {EXTENDED, NORM_1, COLUMN_K, SPACE_PERIODIC, DOMAIN_LOWER_ZERO, 256, QUIET, 3},
    {EXTENDED, NORM_1, COLUMN_K, SPACE_EXPONENTS, DOMAIN_LOWER_ZERO, 3, ANY_SIGNAL, 1},
};
enum { CATALOGUE_SIZE = sizeof catalogue / sizeof *catalogue };

/* The trials that a search keeps back for the samples it adds: one at each order, and failures. */
enum { KEPT_BACK = 24 };

/* Above this order, an inverse that decays without underflow needs the exponents of binary64. */
enum { NARROW_RANGE_ORDER = 256 };

/* 0 where the search could admit nothing, or would test nothing. */
static unsigned weight_in(const catalogue_entry *entry, arithmetic how)
{
    if (!hypotheses_allow_order(how, entry->n))
        return 0;
    if (entry->domain == DOMAIN_SAFE && !condition_s_applies(how, entry->norm))
        return 0;
    if (entry->space == SPACE_EXPONENTS && how.format->unbounded)
        return 0;
    bool narrow = how.format->max_exponent < BINARY64->max_exponent;
    if (narrow && entry->signals == QUIET && entry->n > NARROW_RANGE_ORDER)
        return 0;
    return entry->weight;
}

static search_plan plan_entry(const study_plan *plan, const catalogue_entry *entry, arithmetic how)
{
    const tridinv_method *method = entry->method == EXTENDED ? plan->extended : plan->basic;
    return (search_plan){.setup = {method, how, entry->norm},
                         .column = entry->column,
                         .space = entry->space,
                         .domain = entry->domain,
                         .n = entry->n < plan->max_order ? entry->n : plan->max_order,
                         .period = SEARCH_DEFAULT_PERIOD,
                         .no_underflow = entry->signals == QUIET};
}

bool searches_add_catalogue(const study_plan *plan, uint64_t budget, search_list *searches,
                            problem *why)
{
    const arithmetic_list *swept = &plan->swept;
    uint64_t total = 0;
    for (size_t a = 0; a < swept->count; a++)
        for (size_t i = 0; i < CATALOGUE_SIZE; i++)
            total += weight_in(&catalogue[i], swept->items[a]);
    uint64_t kept_back = (uint64_t)KEPT_BACK * CATALOGUE_SIZE * swept->count;
    if (total == 0 || budget <= kept_back)
        return true;
    rng seeds = rng_seeded(plan->seed, STREAM_SEARCHES);
    for (size_t a = 0; a < swept->count; a++)
        for (size_t i = 0; i < CATALOGUE_SIZE; i++) {
            search_plan search = plan_entry(plan, &catalogue[i], swept->items[a]);
            unsigned weight = weight_in(&catalogue[i], swept->items[a]);
            search.trials = (budget - kept_back) * weight / total / STRATEGY_COUNT;
            if (!searches_add(searches, PART_SWEEP, search, &seeds, why))
                return false;
        }
    return true;
}

/* ---- From searches to samples ---- */

/* Appends the matrix, repeated to order n, as a spec of the periodic generator. */
static bool add_sample(const study_search *search, const found_matrix *found, size_t n,
                       sample_list *list, problem *why)
{
    text matrix = {0};
    pattern_put_spec(&found->a, found->period, n, &matrix);
    sample_source from = search->part == PART_THRESHOLD ? SOURCE_THRESHOLD : SOURCE_SEARCH;
    bool ok = samples_add(list, from, &search->comparison.plan.setup, &matrix, why);
    text_free(&matrix);
    return ok;
}

/* One for each kind of signal. */
static bool add_failures(const study_search *search, sample_list *list, problem *why)
{
    for (ieee_signal k = SIGNALLED_NONE; k <= SIGNALLED_OVERFLOW; k++) {
        const found_matrix *failure = comparison_failure(&search->comparison, k);
        if (failure->a.n == 0 || evaluation_signal(&failure->evaluation) != k)
            continue;
        if (!add_sample(search, failure, failure->a.n, list, why))
            return false;
    }
    return true;
}

/* The threshold is a question of existence, so there sampling may supply the matrix too. */
static const found_matrix *worst_of(const study_search *search)
{
    const search_comparison *c = &search->comparison;
    figure searched = comparison_largest(c, STRATEGY_SEARCH);
    figure sampled = comparison_largest(c, STRATEGY_SAMPLING);
    if (search->part == PART_THRESHOLD && figure_compare(sampled, searched) > 0)
        return &c->results[STRATEGY_SAMPLING].worst;
    return &c->results[STRATEGY_SEARCH].worst;
}

static bool add_every_order(const study_plan *plan, const study_search *search,
                            const found_matrix *worst, sample_list *list, problem *why)
{
    const evaluation_setup *setup = &search->comparison.plan.setup;
    for (size_t n = 2; sweep_reaches(plan, setup, n); n = sweep_next_order(n))
        if (n != worst->a.n && !add_sample(search, worst, n, list, why))
            return false;
    return true;
}

/* A pattern that is beyond the bound may be so at a smaller order too, and so nearer to 1/25. */
static bool add_smaller_orders(const study_search *search, const found_matrix *worst,
                               sample_list *list, problem *why)
{
    enum { STEP = 16 };
    double bound = bound_of(&search->comparison.plan.setup, COLUMN_K, worst->a.n);
    if (figure_value(worst->evaluation.columns[COLUMN_K]) <= bound)
        return true;
    for (size_t n = STEP; n < worst->a.n; n += STEP)
        if (!add_sample(search, worst, n, list, why))
            return false;
    return true;
}

static bool add_worst(const study_plan *plan, study_search *search, sample_list *list, problem *why)
{
    const found_matrix *worst = worst_of(search);
    if (worst->a.n == 0)
        return true;
    if (search->comparison.plan.space == SPACE_PERIODIC) {
        bool ok = search->part == PART_THRESHOLD ? add_smaller_orders(search, worst, list, why)
                                                 : add_every_order(plan, search, worst, list, why);
        if (!ok)
            return false;
    }
    search->has_sample = true;
    search->sample = list->count;
    return add_sample(search, worst, worst->a.n, list, why);
}

bool searches_run(const study_plan *plan, size_t threads, progress *meter, search_list *searches,
                  sample_list *list, problem *why)
{
    for (size_t i = 0; i < searches->count; i++) {
        study_search *search = &searches->items[i];
        if (!comparison_run(&search->comparison, threads, meter, why))
            return false;
        if (search->part == PART_SWEEP && !add_failures(search, list, why))
            return false;
        if (!add_worst(plan, search, list, why))
            return false;
    }
    return true;
}

/* ---- search.csv ---- */

/* Empty for 0, which stands for no limit. */
static void put_limit(text *out, double cond)
{
    char digits[NUMBER_TEXT_SIZE];
    text_printf(out, ",%s", cond > 0 ? number_format(cond, digits) : "");
}

static void put_search(text *out, const search_comparison *c)
{
    const search_plan *p = &c->plan;
    text_printf(out, "%s,%s,%s,%s,%s,%s,%s,%zu,%" PRIu64 ",%" PRIu64, p->setup.method->name,
                evaluation_column_name(p->column), norm_names[p->setup.norm],
                p->setup.arithmetic.format->name, search_space_names[p->space],
                search_domain_names[p->domain], p->no_underflow ? "yes" : "no", p->n, p->seed,
                p->trials);
    for (search_strategy s = STRATEGY_SEARCH; s <= STRATEGY_SAMPLING; s++) {
        char digits[FIGURE_TEXT_SIZE];
        text_printf(out, ",%s,%" PRIu64 ",%" PRIu64,
                    figure_format(comparison_largest(c, s), digits), c->results[s].admitted,
                    c->results[s].failures);
    }
    put_limit(out, p->min_cond);
    put_limit(out, p->max_cond);
    text_printf(out, ",%s" CSV_EOL, rounding_names[p->setup.arithmetic.rounding]);
}

void searches_format(const search_list *searches, text *out)
{
    text_puts(out, "method,measure,norm,precision,space,within,no_underflow,n,seed,trials,search,"
                   "search_admitted,search_failures,sampling,sampling_admitted,"
                   "sampling_failures,min_cond,max_cond,rounding" CSV_EOL);
    for (size_t i = 0; i < searches->count; i++)
        put_search(out, &searches->items[i].comparison);
}
