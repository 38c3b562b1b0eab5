#include "harness/engine/suites/axis.h"

#include <math.h>
#include <string.h>

#include "common/array.h"
#include "common/number.h"

static bool set_number(spec *s, const char *key, double value, problem *why)
{
    char digits[NUMBER_TEXT_SIZE];
    return spec_set(s, key, number_format(value, digits), why);
}

static bool set_from_range(spec *s, const char *key, const range *r, uint64_t k, problem *why)
{
    double value = range_value(r, k);
    if (set_number(s, key, value, why))
        return true;
    /* The key may take whole numbers only, as n does in n = 10..1000 log 5. */
    bool inside = k > 0 && k < r->count - 1;
    return r->kind == RANGE_LOGARITHMIC && inside && set_number(s, key, round(value), why);
}

/* The second value is the first that shows the step. */
static bool try_range(spec *trial, const char *key, const range *r, problem *why)
{
    const uint64_t tried[] = {0, r->count > 1, r->count - 1};
    for (size_t k = 0; k < sizeof tried / sizeof *tried; k++)
        if (!set_from_range(trial, key, r, tried[k], why))
            return false;
    return true;
}

bool axis_add(axis *a, const char *item, spec *trial, problem *why)
{
    if (a->size > UINT64_MAX / 2)
        return fail_input(why, "too many values");
    axis_item *items = array_grow(a->items, a->item_count, sizeof *items);
    if (!items)
        return fail_memory(why);
    a->items = items;

    axis_item added = {.first = a->size};
    if (strstr(item, "..")) {
        if (!range_parse(item, &added.range, why) || !try_range(trial, a->key, &added.range, why))
            return false;
    } else {
        if (!spec_set(trial, a->key, item, why))
            return false;
        added.value = strdup(item);
        if (!added.value)
            return fail_memory(why);
    }
    items[a->item_count++] = added;
    a->size += added.value ? 1 : added.range.count;
    return true;
}

bool axis_apply(const axis *a, uint64_t index, spec *s, problem *why)
{
    size_t low = 0, high = a->item_count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (a->items[middle].first <= index)
            low = middle;
        else
            high = middle;
    }
    const axis_item *item = &a->items[low];
    if (item->value)
        return spec_set(s, a->key, item->value, why);
    return set_from_range(s, a->key, &item->range, index - item->first, why);
}

void axis_free(axis *a)
{
    for (size_t k = 0; k < a->item_count; k++)
        free(a->items[k].value);
    free(a->items);
    free(a->key);
}
