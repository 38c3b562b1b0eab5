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
        memmove(&s->points[i + 1], &s->points[i], (s->count++ - i) * sizeof *s->points);
        s->points[i] = (series_point){.n = n};
    }
    return &s->points[i];
}

static figure value_at(const series *s, const series_point *point)
{
    return point->largest ? point->largest->assay.columns[s->key.column] : (figure){0};
}

static void fit(series *s)
{
    double x[SERIES_MAX_POINTS], y[SERIES_MAX_POINTS];
    size_t count = 0;
    for (const series_point *point = s->points; point < s->points + s->count; point++) {
        x[count] = log10((double)point->n);
        y[count] = figure_log10(value_at(s, point));
        if (point->n < FIT_LEAST_ORDER || !isfinite(y[count]))
            continue;
        if (count++ == 0)
            s->first_fitted = point->n;
        s->last_fitted = point->n;
    }
    s->fitted = fit_power_law(x, y, count, &s->law) ? count : 0;
}

void series_collect(const sample_list *list, const series_key *key, series *result)
{
    *result = (series){.key = *key};
    for (const sample *s = list->items; s < list->items + list->count; s++) {
        if (!belongs(s, key))
            continue;
        series_point *point = point_at(result, s->n);
        point->trials++;
        point->failures += s->assay.failed;
        if (figure_compare(s->assay.columns[key->column], value_at(result, point)) > 0)
            point->largest = s;
    }
    fit(result);
}

series_key series_quantity_key(const study_plan *plan, size_t index, const float_format *p)
{
    const series_key keys[SERIES_QUANTITIES] = {
        {MEASURE_RESIDUAL_RATIO, {plan->basic, p, NORM_1}, SOURCE_SWEEP, GROUP_QUIET},
        {ASSAY_NORM_GROWTH, {plan->basic, p, NORM_1}, SOURCE_SWEEP, GROUP_QUIET},
        {MEASURE_RESIDUAL_RATIO, {plan->basic, p, NORM_2}, SOURCE_SWEEP, GROUP_QUIET},
        {MEASURE_RESIDUAL_RATIO, {plan->extended, p, NORM_1}, SOURCE_SWEEP, GROUP_QUIET},
    };
    return keys[index];
}

const char *series_quantity(size_t column)
{
    return column == ASSAY_NORM_GROWTH ? "J" : "K";
}

double series_bound(size_t column, size_t n, norm p)
{
    return column == ASSAY_NORM_GROWTH ? theorem_j(n, p) : theorem_k(n, p);
}

#define KEY_COLUMNS "quantity,method,norm,precision,source,group"

static void put_key(text *out, const series_key *key)
{
    text_printf(out, "%s,%s,%s,%s,%s,%s", series_quantity(key->column), key->setup.method->name,
                norm_names[key->setup.norm], key->setup.precision->name,
                sample_source_names[key->source], sample_group_names[key->group]);
}

static void put_points(text *out, const series *s)
{
    const series_key *key = &s->key;
    bool proved =
        sample_is_basic(&key->setup) && (key->group == GROUP_QUIET || key->group == GROUP_SAFE);
    for (const series_point *point = s->points; point < s->points + s->count; point++) {
        char digits[FIGURE_TEXT_SIZE];
        put_key(out, key);
        text_printf(out, ",%zu,%zu,%zu,%s,%.0f,%s,", point->n, point->trials, point->failures,
                    figure_format(value_at(s, point), digits),
                    series_bound(key->column, point->n, key->setup.norm), proved ? "yes" : "no");
        if (point->largest)
            csv_put_text(out, point->largest->matrix);
        text_puts(out, CSV_EOL);
    }
}

static void put_fit(text *out, const series *s)
{
    if (s->fitted == 0 || s->key.source == SOURCE_NAMED)
        return;
    const power_law *law = &s->law;
    put_key(out, &s->key);
    text_printf(out, ",%zu,%zu,%zu,%.4f,%.4f,%.4f,%.4f,%.4f" CSV_EOL, s->fitted, s->first_fitted,
                s->last_fitted, law->exponent, law->standard_error, law->exponent - law->margin,
                law->exponent + law->margin, law->log10_coefficient);
}

/* Every source and group of one quantity. */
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
    text_puts(largest, KEY_COLUMNS ",n,trials,failures,largest,bound,proved,matrix" CSV_EOL);
    text_puts(fits, KEY_COLUMNS ",points,first_n,last_n,exponent,standard_error,low_95,high_95,"
                                "log10_coefficient" CSV_EOL);
    for (const float_format *p = native_formats; p < native_formats + NATIVE_FORMAT_COUNT; p++)
        for (size_t i = 0; i < SERIES_QUANTITIES; i++)
            format_quantity(list, series_quantity_key(plan, i, p), largest, fits);
}
