#include "harness/studies/conjecture/threshold.h"

#include <inttypes.h>
#include <math.h>

#include "harness/io/csv.h"

static const double band_edges[] = {0.02, 0.04, 0.25, 1, 4, 16};
static const size_t orders[] = {2, 4, 16, 384};
enum {
    BANDS = sizeof band_edges / sizeof *band_edges - 1,
    ORDERS = sizeof orders / sizeof *orders,
    LARGEST_FREE_ORDER = 4,     /* larger matrices are periodic */
    LARGEST_BOUNDED_ORDER = 16, /* beyond it a well-conditioned inverse needs unbounded exponents */
    SEARCH_DIVISOR = 800,       /* of the budget, for each strategy of a search */
    UNBOUNDED_WEIGHT = 6        /* errors that add up with n take longer to find */
};

static double eps_n(const evaluation_setup *setup, size_t n)
{
    return hypotheses_eps(setup->arithmetic) * (double)n;
}

static bool add_bands(const study_plan *plan, arithmetic how, size_t n, rng *seeds,
                      search_list *searches, problem *why)
{
    uint64_t trials = plan->trials / SEARCH_DIVISOR;
    if (n > LARGEST_BOUNDED_ORDER) {
        how.format = format_unbounded(how.format);
        trials *= UNBOUNDED_WEIGHT;
    }
    search_plan search = {.setup = {plan->basic, how, NORM_1},
                          .column = COLUMN_K,
                          .space = n <= LARGEST_FREE_ORDER ? SPACE_ENTRIES : SPACE_PERIODIC,
                          .domain = DOMAIN_ALL,
                          .n = n,
                          .period = SEARCH_DEFAULT_PERIOD,
                          .trials = trials,
                          .no_underflow = true};
    for (size_t band = 0; band < BANDS; band++) {
        search.min_cond = band_edges[band] / eps_n(&search.setup, n);
        search.max_cond = band_edges[band + 1] / eps_n(&search.setup, n);
        if (search.max_cond > 1 && !searches_add(searches, PART_THRESHOLD, search, seeds, why))
            return false;
    }
    return true;
}

bool threshold_add_searches(const study_plan *plan, search_list *searches, problem *why)
{
    rng seeds = rng_seeded(plan->seed, STREAM_THRESHOLD);
    for (size_t a = 0; a < plan->threshold.count; a++)
        for (size_t i = 0; i < ORDERS && orders[i] <= plan->max_order; i++)
            if (!add_bands(plan, plan->threshold.items[a], orders[i], &seeds, searches, why))
                return false;
    return true;
}

double threshold_position(const sample *s)
{
    return eps_n(&s->setup, s->n) * sample_value(s, MEASURE_COND);
}

threshold_result threshold_find(const sample_list *list)
{
    threshold_result result = {0};
    double first = INFINITY, last = 0;
    for (size_t i = 0; i < list->count; i++) {
        const sample *s = &list->items[i];
        bool beyond = sample_value(s, COLUMN_K) > bound_of(&s->setup, COLUMN_K, s->n);
        if (s->source == SOURCE_THRESHOLD && beyond && threshold_position(s) < first) {
            first = threshold_position(s);
            result.first_beyond = s;
        }
    }
    for (size_t i = 0; i < list->count; i++) {
        const sample *s = &list->items[i];
        double position = threshold_position(s);
        if (s->source == SOURCE_THRESHOLD && position > last && position < first) {
            last = position;
            result.last_within = s;
        }
    }
    return result;
}

static double share_of_bound(const sample *s)
{
    return sample_value(s, COLUMN_K) / bound_of(&s->setup, COLUMN_K, s->n);
}

/* What the search found; or, at the large order, another band's pattern that does worse in this
 * band when it is cut short. NULL if there is neither. */
static const sample *worst_in_band(const study_search *search, const sample_list *list)
{
    const search_plan *plan = &search->comparison.plan;
    const sample *worst = search->has_sample ? &list->items[search->sample] : NULL;
    double unit = eps_n(&plan->setup, plan->n);
    for (size_t i = 0; plan->n > LARGEST_BOUNDED_ORDER && i < list->count; i++) {
        const sample *s = &list->items[i];
        if (s->source != SOURCE_THRESHOLD || s->n <= LARGEST_BOUNDED_ORDER)
            continue;
        if (!sample_has_setup(s, &plan->setup))
            continue;
        double position = threshold_position(s);
        if (position < unit * plan->min_cond || position > unit * plan->max_cond)
            continue;
        if (!worst || share_of_bound(s) > share_of_bound(worst))
            worst = s;
    }
    return worst;
}

/* `worst` may be NULL. */
static void put_band(text *out, const search_comparison *c, const sample *worst)
{
    const search_plan *plan = &c->plan;
    const arithmetic *how = &plan->setup.arithmetic;
    double unit = eps_n(&plan->setup, plan->n);
    uint64_t admitted =
        c->results[STRATEGY_SEARCH].admitted + c->results[STRATEGY_SAMPLING].admitted;
    figure largest = worst ? worst->evaluation.columns[COLUMN_K] : (figure){0};
    size_t n = worst ? worst->n : plan->n;
    char digits[FIGURE_TEXT_SIZE];
    text_printf(out, "%s,%s,%zu,%g,%g,%" PRIu64 ",%s,%.0f,", how->format->name,
                rounding_names[how->rounding], n, unit * plan->min_cond, unit * plan->max_cond,
                admitted, figure_format(largest, digits), bound_of(&plan->setup, COLUMN_K, n));
    if (worst) {
        text_printf(out, "%.4g,", threshold_position(worst));
        csv_put_text(out, worst->matrix);
    } else {
        text_putc(out, ',');
    }
    text_puts(out, CSV_EOL);
}

void threshold_format(const search_list *searches, const sample_list *list, text *out)
{
    text_puts(out,
              "precision,rounding,n,low,high,admitted,largest,bound,eps_n_cond,matrix" CSV_EOL);
    for (size_t i = 0; i < searches->count; i++) {
        const study_search *search = &searches->items[i];
        if (search->part == PART_THRESHOLD)
            put_band(out, &search->comparison, worst_in_band(search, list));
    }
}
