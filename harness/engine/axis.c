#include "harness/engine/axis.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "common/array.h"
#include "common/number.h"
#include "common/words.h"

/* Up to here, doubles hold every whole number. */
static const double LARGEST_END = 9e15;

static bool parse_end(char *word, int64_t *end, problem *why)
{
    double value;
    word = words_trim(word);
    if (!number_parse(word, &value, why) || value != floor(value) || fabs(value) > LARGEST_END)
        return fail_input(why, "a range has whole numbers at its ends, as 1..50, not '%.60s'",
                          word);
    *end = (int64_t)value;
    return true;
}

static bool parse_range(const char *item, int64_t *least, int64_t *most, problem *why)
{
    char copy[4 * NUMBER_TEXT_SIZE];
    int length = snprintf(copy, sizeof copy, "%s", item);
    char *dots = strstr(copy, "..");
    if (!dots || length >= (int)sizeof copy || dots[2] == '.')
        return fail_input(why, "'%.60s' is not a range such as 1..50", item);
    *dots = '\0';
    return parse_end(copy, least, why) && parse_end(dots + 2, most, why) &&
           (*least <= *most || fail_input(why, "the range %.60s is empty", item));
}

static bool set_whole(spec *s, const char *key, int64_t value, problem *why)
{
    char digits[NUMBER_TEXT_SIZE];
    snprintf(digits, sizeof digits, "%" PRId64, value);
    return spec_set(s, key, digits, why);
}

bool axis_add(axis *a, const char *item, spec *trial, problem *why)
{
    int64_t least = 0, most = 0;
    bool range = strstr(item, "..") != NULL;
    if (range ? !parse_range(item, &least, &most, why) || !set_whole(trial, a->key, least, why) ||
                    !set_whole(trial, a->key, most, why)
              : !spec_set(trial, a->key, item, why))
        return false;
    if (a->size > UINT64_MAX / 2)
        return fail_input(why, "too many values");

    axis_item *items = array_grow(a->items, a->item_count, sizeof *items);
    if (!items)
        return fail_memory(why);
    a->items = items;
    items[a->item_count] = (axis_item){range ? NULL : strdup(item), least, a->size};
    a->size += (uint64_t)(most - least) + 1;
    return items[a->item_count++].value || range || fail_memory(why);
}

bool axis_apply(const axis *a, uint64_t index, spec *s, problem *why)
{
    size_t low = 0;
    for (size_t high = a->item_count; high - low > 1;) {
        size_t middle = (low + high) / 2;
        *(a->items[middle].first <= index ? &low : &high) = middle;
    }
    const axis_item *item = &a->items[low];
    return item->value ? spec_set(s, a->key, item->value, why)
                       : set_whole(s, a->key, item->least + (int64_t)(index - item->first), why);
}

void axis_free(axis *a)
{
    for (size_t k = 0; k < a->item_count; k++)
        free(a->items[k].value);
    free(a->items);
    free(a->key);
}
