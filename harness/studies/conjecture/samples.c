#include "harness/studies/conjecture/samples.h"

#include <stdlib.h>
#include <string.h>

#include "common/array.h"
#include "generators/spec.h"
#include "harness/engine/trials/parallel.h"

const char *const sample_source_names[] = {"sweep", "named", "search", "dominant", "threshold"};
const char *const sample_group_names[] = {"quiet", "signalled", "outside", "safe"};

bool samples_add(sample_list *list, sample_source from, const evaluation_setup *setup,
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
} sample_work;

static bool run_one(void *context, size_t index, workspace *w, problem *why)
{
    const sample_work *work = context;
    sample *s = &work->items[index];
    tridiag a = {0};
    bool ok = sample_generate(s, &a, why) && evaluation_run(w, &s->setup, &a, &s->evaluation, why);
    tridiag_free(&a);
    progress_add(work->meter, 1);
    if (!ok)
        return fail_at(why, "%s", s->matrix);
    return true;
}

bool samples_run(sample_list *list, size_t threads, progress *meter, problem *why)
{
    sample_work work = {list->items, meter};
    return parallel_for(list->count, threads, run_one, &work, why);
}

void samples_free(sample_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i].matrix);
    free(list->items);
    *list = (sample_list){0};
}

bool sample_has_setup(const sample *s, const evaluation_setup *setup)
{
    if (s->setup.method != setup->method || s->setup.norm != setup->norm)
        return false;
    return plan_same_arithmetic(s->setup.arithmetic, setup->arithmetic);
}

double sample_value(const sample *s, size_t column)
{
    return figure_value(s->evaluation.columns[column]);
}

static bool is_inside(const sample *s)
{
    if (s->evaluation.hypotheses == HYPOTHESES_LOWER_ZERO)
        return !is_basic(&s->setup);
    return s->evaluation.hypotheses == HYPOTHESES_HOLD;
}

/* One of the three disjoint groups. */
static sample_group group_of(const sample *s)
{
    if (!is_inside(s))
        return GROUP_OUTSIDE;
    return evaluation_signal(&s->evaluation) == SIGNALLED_NONE ? GROUP_QUIET : GROUP_SIGNALLED;
}

bool sample_in_group(const sample *s, sample_group group)
{
    return group == GROUP_SAFE ? s->evaluation.safe : group == group_of(s);
}

bool sample_is_counterexample(const sample *s)
{
    if (!is_inside(s))
        return false;
    return s->evaluation.failed || sample_value(s, COLUMN_K) > bound_of(&s->setup, COLUMN_K, s->n);
}

const sample *samples_worst(const sample_list *list, const evaluation_setup *setup, size_t n,
                            size_t column)
{
    const sample *worst = NULL;
    figure largest = {0};
    for (size_t i = 0; i < list->count; i++) {
        const sample *s = &list->items[i];
        if (s->n != n || !sample_has_setup(s, setup) || group_of(s) != GROUP_QUIET)
            continue;
        if (figure_compare(s->evaluation.columns[column], largest) > 0) {
            worst = s;
            largest = s->evaluation.columns[column];
        }
    }
    return worst;
}

void samples_format(const sample_list *list, text *out)
{
    evaluation_put_header(out);
    text_puts(out, ",source,group");
    row_end_header(out);
    for (size_t i = 0; i < list->count; i++) {
        const sample *s = &list->items[i];
        evaluation_put(out, &s->setup, s->matrix, s->generator, s->n, &s->evaluation);
        text_printf(out, ",%s,%s", sample_source_names[s->source], sample_group_names[group_of(s)]);
        row_end(out, &s->evaluation.trial, s->setup.norm);
    }
}
