#include "harness/io/read/bundle.h"

#include <inttypes.h>
#include <stdio.h>

#include "common/array.h"
#include "common/number.h"
#include "harness/io/read/diagonals.h"
#include "harness/io/read/unnamed.h"

enum { MOST_VARIABLES = 1000, MOST_LISTED = 8 };

void bundle_free(bundle *b)
{
    for (size_t k = 0; k < b->count; k++)
        target_free(&b->items[k].store);
    free(b->items);
    *b = (bundle){0};
}

void bundle_copy_name(char out[BUNDLE_NAME_SIZE], const char *name)
{
    size_t length = 0;
    for (; name[length] && length + 1 < BUNDLE_NAME_SIZE; length++) {
        out[length] = name[length];
        if (name[length] < ' ' || name[length] > '~')
            out[length] = '?';
    }
    out[length] = '\0';
}

bool bundle_blame(const char *name, problem *why)
{
    char shown[BUNDLE_NAME_SIZE];
    bundle_copy_name(shown, name);
    if (*name)
        problem_locate(why, "variable '%s'", shown);
    return false;
}

bool bundle_add_other(bundle *b, const char *name, problem *why)
{
    if (b->count == MOST_VARIABLES)
        return fail_input(why, "the file holds more than %d variables", MOST_VARIABLES);
    variable *items = array_grow(b->items, b->count, sizeof *items);
    if (!items)
        return fail_memory(why);
    b->items = items;
    items[b->count] = (variable){.store.kind = TARGET_NOWHERE};
    bundle_copy_name(items[b->count++].name, name);
    return true;
}

static bool is_wanted(const target *t, uint64_t rows, uint64_t columns)
{
    if (t->kind == TARGET_VECTORS)
        return rows == t->n || (rows == 1 && columns == t->n);
    if (rows == 3 && t->layout != LAYOUT_UNSTATED)
        return false;
    return rows == columns && rows > 1;
}

bool bundle_add(bundle *b, const char *name, uint64_t rows, uint64_t columns, target **into,
                problem *why)
{
    if (!bundle_add_other(b, name, why))
        return false;
    variable *v = &b->items[b->count - 1];
    v->rows = rows;
    v->columns = columns;
    v->is_numeric = true;
    if (!is_wanted(b->t, rows, columns)) {
        if (rows <= DIAGONALS || columns <= DIAGONALS)
            v->store.kind = TARGET_ANY;
        *into = &v->store;
        return true;
    }
    if (b->has_matrix)
        return fail_input(why,
                          "it could be meant as well as '%s'; save the one that you mean alone",
                          b->items[b->matrix].name);
    b->has_matrix = true;
    b->matrix = b->count - 1;
    *into = b->t;
    return true;
}

bool bundle_add_values(bundle *b, const char *name, const double *values, size_t rows,
                       size_t columns, problem *why)
{
    target *into;
    if (!bundle_add(b, name, rows, columns, &into, why) || !target_begin(into, rows, columns, why))
        return false;
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < columns; j++)
            if (!target_put(into, i, j, values[i * columns + j], why))
                return false;
    return true;
}

static size_t size_of(const variable *v)
{
    return v->store.array.rows * v->store.array.columns;
}

static bool is_all_zero(const variable *v)
{
    for (size_t k = 0; k < size_of(v); k++)
        if (v->store.array.data[k] != 0)
            return false;
    return true;
}

static void pass_over_all_but(const bundle *b, size_t used)
{
    for (size_t k = 0; k < b->count; k++)
        if (k != used)
            target_pass_over(b->t, "%s '%s'", b->noun, b->items[k].name);
}

/* The diagonal that a variable is, or DIAGONALS. */
static size_t diagonal_of(const variable *v)
{
    bool numbered;
    size_t diagonal = diagonal_named(v->name, &numbered);
    bool is_vector = v->is_numeric && (v->rows <= 1 || v->columns <= 1);
    return is_vector && !numbered ? diagonal : DIAGONALS;
}

static bool names_three_diagonals(const bundle *b)
{
    bool named[DIAGONALS + 1] = {false};
    for (size_t k = 0; k < b->count; k++)
        named[diagonal_of(&b->items[k])] = true;
    return named[SUB] && named[DIAG] && named[SUPER];
}

static bool put_named(const bundle *b, problem *why)
{
    strip strips[DIAGONALS] = {{0}};
    for (const variable *v = b->items; v < b->items + b->count; v++) {
        size_t d = diagonal_of(v);
        if (d == DIAGONALS) {
            if (!is_all_zero(v) && !diagonals_check_other(b->noun, v->name, why))
                return false;
            target_pass_over(b->t, "%s '%s'", b->noun, v->name);
        } else if (strips[d].values) {
            return fail_input(why, "the %s '%s' names the diagonal %s a second time", b->noun,
                              v->name, diagonal_names[d]);
        } else {
            strips[d] = (strip){v->store.array.data, size_of(v), 1};
        }
    }
    bool at_top;
    return diagonals_put(strips, b->t->layout, b->t, &at_top, why);
}

/* The only array, or the only one that is more than a vector; otherwise NULL. */
static const variable *lone_array(const bundle *b)
{
    if (b->count == 1 && b->items->is_numeric)
        return b->items;
    const variable *found = NULL;
    for (const variable *v = b->items; v < b->items + b->count; v++) {
        if (v->rows <= 1 || v->columns <= 1)
            continue;
        if (found)
            return NULL;
        found = v;
    }
    return found;
}

static bool put_lone(const variable *v, target *t, problem *why)
{
    bool has_three = v->rows == DIAGONALS || v->columns == DIAGONALS;
    if (t->kind != TARGET_VECTORS && has_three && size_of(v) > 0)
        return unnamed_put(&v->store.array, t, why);
    if (!target_begin(t, v->rows, v->columns, why)) /* only 1 by 1 is left to pass */
        return false;
    t->stored_digits = v->store.stored_digits;
    return target_put(t, 0, 0, v->store.array.data[0], why);
}

static bool refuse_contents(const bundle *b, problem *why)
{
    text list = {0};
    for (size_t k = 0; k < b->count && k < MOST_LISTED; k++) {
        const variable *v = &b->items[k];
        text_printf(&list, "%s'%s' ", k ? ", " : "", v->name);
        if (v->is_numeric)
            text_printf(&list, "(%" PRIu64 " by %" PRIu64 ")", v->rows, v->columns);
        else
            text_puts(&list, "(no matrix of numbers)");
    }
    char wanted[96] = "a square matrix, or three vectors named dl, d and du";
    if (b->t->kind == TARGET_VECTORS)
        snprintf(wanted, sizeof wanted, "an array of %zu rows", b->t->n);
    problem_set(why, PROBLEM_INPUT, "the file holds %s%s; it needs %s", text_string(&list),
                b->count > MOST_LISTED ? " and more" : "", wanted);
    text_free(&list);
    return false;
}

bool bundle_finish(bundle *b, problem *why)
{
    if (b->count == 0)
        return true;
    if (b->has_matrix) {
        pass_over_all_but(b, b->matrix);
        return true;
    }
    if (b->t->kind != TARGET_VECTORS && names_three_diagonals(b))
        return put_named(b, why);
    const variable *lone = lone_array(b);
    if (!lone)
        return refuse_contents(b, why);
    pass_over_all_but(b, (size_t)(lone - b->items));
    return put_lone(lone, b->t, why) || bundle_blame(lone->name, why);
}
