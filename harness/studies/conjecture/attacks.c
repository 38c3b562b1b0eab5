#include "harness/studies/conjecture/attacks.h"

#include <inttypes.h>

#include "common/number.h"
#include "harness/io/csv.h"

enum { K = MEASURE_RESIDUAL_RATIO, J = ASSAY_NORM_GROWTH };

typedef struct {
    enum { BASIC, EXTENDED } method;
    norm norm;
    unsigned column;
    search_space space;
    search_domain domain;
    unsigned n;
    enum { ANY_SIGNAL, QUIET } signals;
    unsigned weight[NATIVE_FORMAT_COUNT]; /* its share of the budget; 0 leaves it out */
} attack;

static const attack catalogue[] = {
    /* Theorem 1 */
    {BASIC, NORM_1, K, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 2, QUIET, {3, 3}},
    {BASIC, NORM_1, K, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 3, QUIET, {3, 3}},
    {BASIC, NORM_1, K, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 4, QUIET, {3, 3}},
    {BASIC, NORM_1, K, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 8, QUIET, {3, 3}},
    {BASIC, NORM_1, K, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 16, QUIET, {3, 3}},
    {BASIC, NORM_1, K, SPACE_PERIODIC, DOMAIN_HYPOTHESES, 64, QUIET, {3, 3}},
    {BASIC, NORM_1, K, SPACE_PERIODIC, DOMAIN_HYPOTHESES, 256, QUIET, {3, 3}},
    {BASIC, NORM_1, K, SPACE_PERIODIC, DOMAIN_HYPOTHESES, 1000, QUIET, {50, 0}},
    {BASIC, NORM_1, J, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 4, QUIET, {2, 2}},
    {BASIC, NORM_1, J, SPACE_PERIODIC, DOMAIN_HYPOTHESES, 256, QUIET, {3, 3}},
    /* Theorem 2 */
    {BASIC, NORM_2, K, SPACE_ENTRIES, DOMAIN_HYPOTHESES, 4, QUIET, {2, 2}},
    {BASIC, NORM_2, K, SPACE_PERIODIC, DOMAIN_HYPOTHESES, 128, QUIET, {1, 1}},
    /* Theorem 3 */
    {BASIC, NORM_1, K, SPACE_PERIODIC, DOMAIN_SAFE, 1000, ANY_SIGNAL, {5, 5}},
    {BASIC, NORM_1, K, SPACE_EXPONENTS, DOMAIN_SAFE, 4, ANY_SIGNAL, {1, 1}},
    /* IEEE arithmetic */
    {BASIC, NORM_1, K, SPACE_EXPONENTS, DOMAIN_HYPOTHESES, 2, ANY_SIGNAL, {1, 1}},
    {BASIC, NORM_1, K, SPACE_EXPONENTS, DOMAIN_HYPOTHESES, 4, ANY_SIGNAL, {1, 1}},
    /* Zero blocks */
    {EXTENDED, NORM_1, K, SPACE_ENTRIES, DOMAIN_LOWER_ZERO, 4, QUIET, {3, 3}},
    {EXTENDED, NORM_1, K, SPACE_ENTRIES, DOMAIN_LOWER_ZERO, 8, QUIET, {3, 3}},
    {EXTENDED, NORM_1, K, SPACE_PERIODIC, DOMAIN_LOWER_ZERO, 256, QUIET, {3, 3}},
    {EXTENDED, NORM_1, K, SPACE_EXPONENTS, DOMAIN_LOWER_ZERO, 3, ANY_SIGNAL, {1, 1}},
};
enum { CATALOGUE_SIZE = sizeof catalogue / sizeof *catalogue };
_Static_assert(CATALOGUE_SIZE <= ATTACKS_MAX / NATIVE_FORMAT_COUNT, "the list holds the catalogue");

/* The trials that a search keeps back for the samples it adds: one at each order, and failures. */
enum { KEPT_BACK = 24 };

static search_plan plan_attack(const study_plan *plan, const attack *a, const float_format *p)
{
    return (search_plan){
        .setup = {a->method == EXTENDED ? plan->extended : plan->basic, p, a->norm},
        .column = a->column,
        .space = a->space,
        .domain = a->domain,
        .n = a->n < plan->max_order ? a->n : plan->max_order,
        .period = SEARCH_DEFAULT_PERIOD,
        .no_underflow = a->signals == QUIET};
}

/* Lists the searches, and shares `budget` among them. */
static void plan_attacks(const study_plan *plan, uint64_t budget, attack_list *attacks)
{
    uint64_t total = 0;
    for (size_t i = 0; i < CATALOGUE_SIZE; i++)
        total += catalogue[i].weight[0] + catalogue[i].weight[1];
    budget -= (uint64_t)KEPT_BACK * CATALOGUE_SIZE * NATIVE_FORMAT_COUNT;
    rng seeds = rng_seeded(plan->seed, 1);
    for (const float_format *p = native_formats; p < native_formats + NATIVE_FORMAT_COUNT; p++)
        for (const attack *a = catalogue; a < catalogue + CATALOGUE_SIZE; a++) {
            search_plan search = plan_attack(plan, a, p);
            search.trials = budget * a->weight[p - native_formats] / total / STRATEGY_COUNT;
            search.seed = rng_below(&seeds, 1000000);
            if (search.trials > 0)
                attacks->items[attacks->count++].plan = search;
        }
}

static void put_band(text *out, const char *key, const double *entries, size_t count)
{
    char digits[NUMBER_TEXT_SIZE];
    text_printf(out, ",%s", key);
    for (size_t i = 0; i < count; i++)
        text_printf(out, "%c%s", i == 0 ? '=' : ':', number_format(entries[i], digits));
}

/* Appends the find, repeated to order n, as a spec of the periodic generator. */
static bool add_find(const search_plan *plan, const search_find *find, size_t n, sample_list *list,
                     problem *why)
{
    const tridiag *a = &find->a;
    size_t links = find->period < a->n ? find->period : a->n - 1;
    text matrix = {0};
    text_printf(&matrix, "periodic:n=%zu", n);
    put_band(&matrix, "sub", a->dl, links);
    put_band(&matrix, "diag", a->d, find->period < a->n ? find->period : a->n);
    put_band(&matrix, "super", a->du, links);
    bool ok = samples_add(list, SOURCE_SEARCH, &plan->setup, &matrix, why);
    text_free(&matrix);
    return ok;
}

static bool add_finds(const study_plan *plan, const contest *c, sample_list *list, problem *why)
{
    for (ieee_signal k = SIGNAL_NONE; k <= SIGNAL_OVERFLOW; k++) {
        const search_find *failure = contest_failure(c, k);
        if (failure->a.n > 0 && assay_signal(&failure->assay) == k &&
            !add_find(&c->plan, failure, failure->a.n, list, why))
            return false;
    }
    const search_find *worst = &c->results[STRATEGY_SEARCH].worst;
    if (worst->a.n == 0)
        return true;
    if (c->plan.space == SPACE_PERIODIC)
        for (size_t n = 2; sweep_reaches(plan, n, c->plan.setup.norm); n = sweep_next_order(n))
            if (n != worst->a.n && !add_find(&c->plan, worst, n, list, why))
                return false;
    return add_find(&c->plan, worst, worst->a.n, list, why);
}

bool attacks_run(const study_plan *plan, size_t threads, progress *meter, attack_list *attacks,
                 sample_list *list, problem *why)
{
    plan_attacks(plan, plan->trials - list->count, attacks);
    for (contest *c = attacks->items; c < attacks->items + attacks->count; c++)
        if (!contest_run(c, threads, meter, why) || !add_finds(plan, c, list, why))
            return false;
    return true;
}

void attacks_free(attack_list *attacks)
{
    for (size_t i = 0; i < attacks->count; i++)
        contest_free(&attacks->items[i]);
}

figure attack_largest(const contest *c, search_strategy strategy)
{
    return c->results[strategy].worst.assay.columns[c->plan.column];
}

void attacks_format(const attack_list *attacks, text *out)
{
    text_puts(out, "method,measure,norm,precision,space,within,no_underflow,n,seed,trials,search,"
                   "search_admitted,search_failures,sampling,sampling_admitted,"
                   "sampling_failures" CSV_EOL);
    for (const contest *c = attacks->items; c < attacks->items + attacks->count; c++) {
        const search_plan *p = &c->plan;
        text_printf(out, "%s,%s,%s,%s,%s,%s,%s,%zu,%" PRIu64 ",%" PRIu64, p->setup.method->name,
                    assay_column_name(p->column), norm_names[p->setup.norm],
                    p->setup.precision->name, search_space_names[p->space],
                    search_domain_names[p->domain], p->no_underflow ? "yes" : "no", p->n, p->seed,
                    p->trials);
        for (search_strategy s = STRATEGY_SEARCH; s <= STRATEGY_SAMPLING; s++) {
            char digits[FIGURE_TEXT_SIZE];
            text_printf(out, ",%s,%" PRIu64 ",%" PRIu64,
                        figure_format(attack_largest(c, s), digits), c->results[s].admitted,
                        c->results[s].failures);
        }
        text_puts(out, CSV_EOL);
    }
}
