#include "harness/studies/conjecture/series.h"

#include <math.h>
#include <string.h>

#include "harness/io/csv.h"

static bool belongs(const sample *s, const series_key *key)
{
    return sample_has_setup(s, &key->setup) && s->source == key->source &&
           sample_in_group(s, key->group);
}

/* The point of order n, inserted if it is new. The study has fewer orders than there is room. */
static series_point *point_at(series *s, size_t n)
{
    size_t i = 0;
    while (i < s->count && s->points[i].n < n)
        i++;
    if (i == s->count || s->points[i].n != n) {
        memmove(&s->points[i + 1], &s->points[i], (s->count - i) * sizeof *s->points);
        s->count++;
        s->points[i] = (series_point){.n = n};
    }
    return &s->points[i];
}

static figure value_at(const series *s, const series_point *point)
{
    return point->largest ? point->largest->evaluation.columns[s->key.column] : (figure){0};
}

static void fit(series *s)
{
    for (const series_point *point = s->points; point < s->points + s->count; point++)
        growth_law_add(&s->growth, point->n, figure_log10(value_at(s, point)));
    growth_law_fit(&s->growth);
}

void series_collect(const sample_list *list, const series_key *key, series *result)
{
    *result = (series){.key = *key};
    for (size_t i = 0; i < list->count; i++) {
        const sample *s = &list->items[i];
        if (!belongs(s, key))
            continue;
        series_point *point = point_at(result, s->n);
        point->trials++;
        point->failures += s->evaluation.failed;
        if (figure_compare(s->evaluation.columns[key->column], value_at(result, point)) > 0)
            point->largest = s;
    }
    fit(result);
}

series_key series_quantity_key(const study_plan *plan, size_t index, arithmetic how)
{
    const series_key keys[SERIES_QUANTITIES] = {
        {COLUMN_K, {plan->basic, how, NORM_1}, SOURCE_SWEEP, GROUP_QUIET},
        {COLUMN_J, {plan->basic, how, NORM_1}, SOURCE_SWEEP, GROUP_QUIET},
        {COLUMN_K, {plan->basic, how, NORM_2}, SOURCE_SWEEP, GROUP_QUIET},
        {COLUMN_K, {plan->extended, how, NORM_1}, SOURCE_SWEEP, GROUP_QUIET},
    };
    return keys[index];
}

#define KEY_COLUMNS "quantity,method,norm,precision,source,group"

static void put_key(text *out, const series_key *key)
{
    text_printf(out, "%s,%s,%s,%s,%s,%s", bound_quantity(key->column), key->setup.method->name,
                norm_names[key->setup.norm], key->setup.arithmetic.format->name,
                sample_source_names[key->source], sample_group_names[key->group]);
}

static void put_rounding(text *out, const series_key *key)
{
    text_printf(out, ",%s" CSV_EOL, rounding_names[key->setup.arithmetic.rounding]);
}

static bool is_proved(const series_key *key)
{
    if (key->group == GROUP_SAFE)
        return is_basic(&key->setup);
    return key->group == GROUP_QUIET;
}

static void put_points(text *out, const series *s)
{
    const series_key *key = &s->key;
    for (const series_point *point = s->points; point < s->points + s->count; point++) {
        char digits[FIGURE_TEXT_SIZE];
        put_key(out, key);
        text_printf(out, ",%zu,%zu,%zu,%s,%.0f,%s,", point->n, point->trials, point->failures,
                    figure_format(value_at(s, point), digits),
                    bound_of(&key->setup, key->column, point->n), is_proved(key) ? "yes" : "no");
        if (point->largest)
            csv_put_text(out, point->largest->matrix);
        put_rounding(out, key);
    }
}

static void put_fit(text *out, const series *s)
{
    const growth_law *g = &s->growth;
    if (!g->fitted || s->key.source == SOURCE_NAMED)
        return;
    const power_law *law = &g->law;
    put_key(out, &s->key);
    text_printf(out, ",%zu,%zu,%zu,%.4f,%.4f,%.4f,%.4f,%.4f", g->count, g->first_n, g->last_n,
                law->exponent, law->standard_error, law->exponent - law->margin,
                law->exponent + law->margin, law->log10_coefficient);
    put_rounding(out, &s->key);
}

/* Every group of one quantity, from the sweep, the named matrices and the searches. */
static void format_quantity(const sample_list *list, series_key key, text *largest, text *fits)
{
    for (key.source = SOURCE_SWEEP; key.source <= SOURCE_SEARCH; key.source++)
        for (key.group = GROUP_QUIET; key.group <= GROUP_SAFE; key.group++) {
            series s;
            series_collect(list, &key, &s);
            put_points(largest, &s);
            put_fit(fits, &s);
        }
}

void series_format_all(const study_plan *plan, const sample_list *list, text *largest, text *fits)
{
    text_puts(largest,
              KEY_COLUMNS ",n,trials,failures,largest,bound,proved,matrix,rounding" CSV_EOL);
    text_puts(fits, KEY_COLUMNS ",points,first_n,last_n,exponent,standard_error,low_95,high_95,"
                                "log10_coefficient,rounding" CSV_EOL);
    for (size_t a = 0; a < plan->swept.count; a++)
        for (size_t i = 0; i < SERIES_QUANTITIES; i++)
            format_quantity(list, series_quantity_key(plan, i, plan->swept.items[a]), largest,
                            fits);
}
