#include "harness/studies/conjecture/samples.h"

#include <stdlib.h>
#include <string.h>

#include "common/array.h"
#include "generators/spec.h"
#include "harness/engine/parallel.h"
#include "harness/io/csv.h"

const char *const sample_source_names[] = {"sweep", "named", "search"};
const char *const sample_group_names[] = {"quiet", "signalled", "outside", "safe"};

bool samples_add(sample_list *list, sample_source from, const assay_setup *setup,
                 const text *matrix, problem *why)
{
    sample *items = matrix->failed ? NULL : array_grow(list->items, list->count, sizeof *items);
    if (!items)
        return fail_memory(why);
    list->items = items;
    spec *parsed = spec_parse(text_string(matrix), why);
    if (!parsed)
        return fail_at(why, "%s", text_string(matrix));
    text label = {0};
    spec_format(parsed, &label);
    sample s = {.matrix = label.failed ? NULL : strdup(text_string(&label)),
                .generator = spec_generator_name(parsed),
                .n = spec_order(parsed),
                .source = from,
                .setup = *setup};
    text_free(&label);
    spec_destroy(parsed);
    if (!s.matrix)
        return fail_memory(why);
    list->items[list->count++] = s;
    return true;
}

bool sample_generate(const sample *s, tridiag *a, problem *why)
{
    spec *parsed = spec_parse(s->matrix, why);
    bool ok = parsed && spec_generate(parsed, a, why);
    spec_destroy(parsed);
    return ok;
}

typedef struct {
    sample *items;
    progress *meter;
} batch;

static bool run_one(void *context, size_t index, workspace *w, problem *why)
{
    const batch *b = context;
    sample *s = &b->items[index];
    tridiag a = {0};
    bool ok = sample_generate(s, &a, why) && assay_run(w, &s->setup, &a, &s->assay, why);
    tridiag_free(&a);
    progress_add(b->meter, 1);
    return ok || fail_at(why, "%s", s->matrix);
}

bool samples_run(sample_list *list, size_t threads, progress *meter, problem *why)
{
    batch b = {list->items, meter};
    return parallel_for(list->count, threads, run_one, &b, why);
}

void samples_free(sample_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i].matrix);
    free(list->items);
    *list = (sample_list){0};
}

bool sample_has_setup(const sample *s, const assay_setup *setup)
{
    return s->setup.method == setup->method && s->setup.precision == setup->precision &&
           s->setup.norm == setup->norm;
}

bool sample_is_basic(const assay_setup *setup)
{
    return strcmp(setup->method->name, "kw-basic") == 0;
}

/* One of the three disjoint groups. */
static sample_group group_of(const sample *s)
{
    hypotheses h = s->assay.hypotheses;
    if (h != HYPOTHESES_HOLD && (h != HYPOTHESES_LOWER_ZERO || sample_is_basic(&s->setup)))
        return GROUP_OUTSIDE;
    return assay_signal(&s->assay) == SIGNAL_NONE ? GROUP_QUIET : GROUP_SIGNALLED;
}

bool sample_in_group(const sample *s, sample_group group)
{
    return group == GROUP_SAFE ? s->assay.safe : group == group_of(s);
}

bool sample_is_counterexample(const sample *s)
{
    double ratio = figure_value(s->assay.columns[MEASURE_RESIDUAL_RATIO]);
    return group_of(s) != GROUP_OUTSIDE &&
           (s->assay.failed || ratio > theorem_k(s->n, s->setup.norm));
}

void samples_format(const sample_list *list, text *out)
{
    assay_put_header(out);
    text_puts(out, ",source,group" CSV_EOL);
    for (const sample *s = list->items; s < list->items + list->count; s++) {
        assay_put(out, &s->setup, s->matrix, s->generator, s->n, &s->assay);
        text_printf(out, ",%s,%s" CSV_EOL, sample_source_names[s->source],
                    sample_group_names[group_of(s)]);
    }
}
