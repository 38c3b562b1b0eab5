#include "harness/studies/conjecture/growth.h"

#include "harness/io/csv.h"

enum {
    FIRST_ORDER = 4,
    SEARCH_DIVISOR = 200,     /* of the budget, for each strategy of a search */
    NEAREST_WEIGHT = 7,       /* errors that all go one way are harder to find to nearest */
    SAMPLE_DIVISOR = 1000000, /* of the budget, for the matrices on each side of a median */
};

static evaluation_setup setup_in(const study_plan *plan, arithmetic how)
{
    return (evaluation_setup){plan->basic, how, NORM_1};
}

/* 0 if the sweep reaches none. */
static size_t last_order(const study_plan *plan, const evaluation_setup *setup)
{
    size_t last = 0;
    for (size_t n = FIRST_ORDER; sweep_reaches(plan, setup, n); n = sweep_next_order(n))
        last = n;
    return last;
}

bool growth_add_searches(const study_plan *plan, search_list *searches, problem *why)
{
    rng seeds = rng_seeded(plan->seed, STREAM_GROWTH);
    for (size_t a = 0; a < plan->growth.count; a++) {
        search_plan search = {.setup = setup_in(plan, plan->growth.items[a]),
                              .column = COLUMN_K,
                              .space = SPACE_PERIODIC,
                              .domain = DOMAIN_HYPOTHESES,
                              .period = SEARCH_DEFAULT_PERIOD,
                              .trials = plan->trials / SEARCH_DIVISOR,
                              .no_underflow = true};
        search.n = last_order(plan, &search.setup);
        if (search.setup.arithmetic.rounding == ROUND_NEAREST)
            search.trials *= NEAREST_WEIGHT;
        if (search.n > 0 && !searches_add(searches, PART_GROWTH, search, &seeds, why))
            return false;
    }
    return true;
}

static bool add_order(const study_plan *plan, const evaluation_setup *setup, size_t n,
                      sample_list *list, problem *why)
{
    rng seeds = rng_seeded(plan->seed, STREAM_GROWTH);
    uint64_t count = 2 * (1 + plan->trials / SAMPLE_DIVISOR) + 1;
    text matrix = {0};
    bool ok = true;
    for (uint64_t i = 0; ok && i < count; i++) {
        text_clear(&matrix);
        text_printf(&matrix, "dominant:n=%zu,seed=%u", n, (unsigned)rng_below(&seeds, 1000000));
        ok = samples_add(list, SOURCE_DOMINANT, setup, &matrix, why);
    }
    text_free(&matrix);
    return ok;
}

bool growth_add_samples(const study_plan *plan, sample_list *list, problem *why)
{
    for (size_t a = 0; a < plan->growth.count; a++) {
        const evaluation_setup setup = setup_in(plan, plan->growth.items[a]);
        for (size_t n = FIRST_ORDER; sweep_reaches(plan, &setup, n); n = sweep_next_order(n))
            if (!add_order(plan, &setup, n, list, why))
                return false;
    }
    return true;
}

/* ---- Results ---- */

static bool belongs(const sample *s, const evaluation_setup *setup, size_t n, sample_source from)
{
    if (s->source != from || s->n != n || !sample_has_setup(s, setup))
        return false;
    return sample_in_group(s, GROUP_QUIET) && !s->evaluation.failed;
}

/* How many samples of the source have a K of at most `limit`. */
static size_t count_up_to(const sample_list *list, const evaluation_setup *setup, size_t n,
                          sample_source from, double limit)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        if (belongs(&list->items[i], setup, n, from))
            count += sample_value(&list->items[i], COLUMN_K) <= limit;
    return count;
}

/* The median is the least K that half of the samples do not exceed. */
static growth_point point_at(const sample_list *list, const evaluation_setup *setup, size_t n)
{
    growth_point point = {.n = n, .trials = count_up_to(list, setup, n, SOURCE_DOMINANT, DBL_MAX)};
    for (size_t i = 0; i < list->count; i++) {
        const sample *s = &list->items[i];
        if (!belongs(s, setup, n, SOURCE_DOMINANT))
            continue;
        double k = sample_value(s, COLUMN_K);
        if (2 * count_up_to(list, setup, n, SOURCE_DOMINANT, k) < point.trials)
            continue;
        if (!point.typical || k < sample_value(point.typical, COLUMN_K))
            point.typical = s;
    }
    if (count_up_to(list, setup, n, SOURCE_SEARCH, DBL_MAX) > 0)
        point.worst = samples_worst(list, setup, n, COLUMN_K);
    return point;
}

static figure k_of(const sample *s)
{
    return s ? s->evaluation.columns[COLUMN_K] : (figure){0};
}

void growth_collect(const study_plan *plan, const sample_list *list, arithmetic how,
                    growth_curve *curve)
{
    *curve = (growth_curve){.setup = setup_in(plan, how)};
    for (size_t n = FIRST_ORDER; sweep_reaches(plan, &curve->setup, n); n = sweep_next_order(n)) {
        growth_point point = point_at(list, &curve->setup, n);
        if (!point.typical)
            continue;
        curve->points[curve->count++] = point;
        growth_law_add(&curve->typical, n, figure_log10(k_of(point.typical)));
        growth_law_add(&curve->worst, n, figure_log10(k_of(point.worst)));
    }
    growth_law_fit(&curve->typical);
    growth_law_fit(&curve->worst);
}

static void put_arithmetic(text *out, const growth_curve *curve)
{
    const arithmetic *how = &curve->setup.arithmetic;
    text_printf(out, "%s,%s", how->format->name, rounding_names[how->rounding]);
}

static void put_point(text *out, const growth_curve *curve, const growth_point *point)
{
    char typical[FIGURE_TEXT_SIZE], cond[FIGURE_TEXT_SIZE], worst[FIGURE_TEXT_SIZE];
    put_arithmetic(out, curve);
    text_printf(out, ",%zu,%zu,%s,%s,%s,%.0f,", point->n, point->trials,
                figure_format(k_of(point->typical), typical),
                figure_format(point->typical->evaluation.columns[MEASURE_COND], cond),
                figure_format(k_of(point->worst), worst),
                bound_of(&curve->setup, COLUMN_K, point->n));
    if (point->worst)
        csv_put_text(out, point->worst->matrix);
    text_puts(out, CSV_EOL);
}

static void put_fit(text *out, const growth_curve *curve, const char *name, const growth_law *g)
{
    if (!g->fitted)
        return;
    const power_law *law = &g->law;
    put_arithmetic(out, curve);
    text_printf(out, ",%s,%zu,%zu,%.4f,%.4f,%.4f,%.4f" CSV_EOL, name, g->first_n, g->last_n,
                law->exponent, law->exponent - law->margin, law->exponent + law->margin,
                law->log10_coefficient);
}

void growth_format(const study_plan *plan, const sample_list *list, text *points, text *fits)
{
    text_puts(points,
              "precision,rounding,n,trials,typical,typical_cond,worst,bound,matrix" CSV_EOL);
    text_puts(fits, "precision,rounding,series,first_n,last_n,exponent,low_95,high_95,"
                    "log10_coefficient" CSV_EOL);
    for (size_t a = 0; a < plan->growth.count; a++) {
        growth_curve curve;
        growth_collect(plan, list, plan->growth.items[a], &curve);
        for (size_t i = 0; i < curve.count; i++)
            put_point(points, &curve, &curve.points[i]);
        put_fit(fits, &curve, "typical", &curve.typical);
        put_fit(fits, &curve, "worst", &curve.worst);
    }
}
