/* The values that one key of a suite takes: single ones and ranges, which stay unexpanded. */
#ifndef HARNESS_ENGINE_SUITES_AXIS_H
#define HARNESS_ENGINE_SUITES_AXIS_H

#include <stdint.h>

#include "generators/spec.h"
#include "harness/engine/suites/range.h"

typedef struct {
    char *value; /* NULL for a range */
    range range;
    uint64_t first; /* the index of its first value on the axis */
} axis_item;

typedef struct {
    char *key;
    axis_item *items;
    size_t item_count;
    uint64_t size;
} axis;

/* Adds a value, or a range such as 1..50, after trying it on `trial`. */
bool axis_add(axis *a, const char *item, spec *trial, problem *why);

/* Gives the spec's key the value with that index. */
bool axis_apply(const axis *a, uint64_t index, spec *s, problem *why);

void axis_free(axis *a);

#endif
