#include "harness/io/read/variables.h"

#include <inttypes.h>
#include <stdio.h>

#include "common/array.h"
#include "harness/io/read/diagonals.h"

enum { MOST_VARIABLES = 1000, MOST_LISTED = 8 };

void variables_free(variables *vars)
{
    for (size_t k = 0; k < vars->count; k++)
        target_free(&vars->items[k].store);
    free(vars->items);
    *vars = (variables){0};
}

void copy_printable(char out[NAME_SIZE], const char *name)
{
    size_t length = 0;
    for (; name[length] && length + 1 < NAME_SIZE; length++)
        out[length] = (char)(name[length] >= ' ' && name[length] <= '~' ? name[length] : '?');
    out[length] = '\0';
}

bool variables_blame(const char *name, problem *why)
{
    char shown[NAME_SIZE];
    copy_printable(shown, name);
    if (*name)
        problem_locate(why, "variable '%s'", shown);
    return false;
}

bool variables_add_other(variables *vars, const char *name, problem *why)
{
    if (vars->count == MOST_VARIABLES)
        return fail_input(why, "the file holds more than %d variables", MOST_VARIABLES);
    variable *items = array_grow(vars->items, vars->count, sizeof *items);
    if (!items)
        return fail_memory(why);
    vars->items = items;
    items[vars->count] = (variable){.store.kind = TARGET_NOWHERE};
    copy_printable(items[vars->count++].name, name);
    return true;
}

/* The diagonal that a variable is, or DIAGONALS. */
static size_t diagonal_of(const variable *v)
{
    bool is_vector = v->is_numeric && (v->rows <= 1 || v->columns <= 1);
    return is_vector ? diagonal_named(v->name) : DIAGONALS;
}

/* Whether a variable may be the matrix or a part of it, when vectors are wanted. */
static bool may_be_matrix(const variable *v)
{
    return (v->rows == v->columns && v->rows > 1) || diagonal_of(v) != DIAGONALS;
}

/* The first variable that fits; with `skip_matrices`, the first that cannot be the matrix. */
static variable *find_fitting(const variables *vars, size_t from, bool skip_matrices)
{
    for (size_t k = from; k < vars->count; k++)
        if (vars->items[k].fits && !(skip_matrices && may_be_matrix(&vars->items[k])))
            return &vars->items[k];
    return NULL;
}

static bool refuse_rival(const variable *v, problem *why)
{
    return fail_input(why, "it could be meant as well as '%s'; save the one that you mean alone",
                      v->name);
}

bool variables_add(variables *vars, const char *name, uint64_t rows, uint64_t columns,
                   target **into, problem *why)
{
    const target *t = vars->t;
    if (!variables_add_other(vars, name, why))
        return false;
    variable *v = &vars->items[vars->count - 1];
    v->rows = rows;
    v->columns = columns;
    v->is_numeric = true;
    if (t->kind == TARGET_VECTORS)
        v->fits = rows == t->n || (rows == 1 && columns == t->n);
    else
        v->fits = rows == columns && rows > 1 && (rows != 3 || t->layout == LAYOUT_UNSTATED);
    if (v->fits)
        v->store =
            (target){.kind = t->kind, .layout = t->layout, .n = t->n, .defers = *name != '\0'};
    else if (rows <= DIAGONALS || columns <= DIAGONALS)
        v->store.kind = TARGET_ANY;
    *into = &v->store;
    /* A second matrix is refused before it takes memory. */
    if (v->fits && t->kind != TARGET_VECTORS && find_fitting(vars, 0, false) != v)
        return refuse_rival(find_fitting(vars, 0, false), why);
    return true;
}

bool variables_add_complex(variables *vars, const char *name, uint64_t rows, uint64_t columns,
                           problem *why)
{
    target *into;
    if (!variables_add(vars, name, rows, columns, &into, why))
        return false;
    text_puts(&into->fault, REFUSAL_OF_COMPLEX);
    return true;
}

static bool check_fault(const variable *v, problem *why)
{
    if (v->store.fault.length == 0 && !v->store.fault.failed)
        return true;
    problem_set(why, PROBLEM_INPUT, "%s", text_string(&v->store.fault));
    return variables_blame(v->name, why);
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

static bool names_three_diagonals(const variables *vars)
{
    bool named[DIAGONALS + 1] = {false};
    for (size_t k = 0; k < vars->count; k++)
        named[diagonal_of(&vars->items[k])] = true;
    return named[SUB] && named[DIAG] && named[SUPER];
}

/* A square variable beside the diagonals must be the same matrix, or not a tridiagonal one. */
static bool put_named(const variables *vars, problem *why)
{
    strided named[DIAGONALS] = {{0}};
    for (const variable *v = vars->items; v < vars->items + vars->count; v++) {
        size_t d = diagonal_of(v);
        if (d == DIAGONALS) {
            if (!is_all_zero(v) && !header_check_unused(vars->noun, v->name, why))
                return false;
            target_pass_over(vars->t, "%s '%s'", vars->noun, v->name);
            continue;
        }
        if (!check_fault(v, why))
            return false;
        if (named[d].values)
            return fail_input(why, "the %s '%s' names the diagonal %s a second time", vars->noun,
                              v->name, diagonal_names[d]);
        named[d] = (strided){v->store.array.data, size_of(v), 1};
    }
    bool at_top;
    if (!diagonals_put(named, vars->t, &at_top, why))
        return false;
    const variable *square = find_fitting(vars, 0, false);
    if (!square || square->store.fault.length > 0 || target_equals(&square->store, vars->t))
        return true;
    return fail_input(why,
                      "the file holds two matrices, '%s' and three named diagonals; save the one "
                      "that you mean alone",
                      square->name);
}

/* The only array, or the only one that is more than a vector; otherwise NULL. */
static variable *find_lone(const variables *vars)
{
    if (vars->count == 1 && vars->items->is_numeric)
        return vars->items;
    variable *found = NULL;
    for (variable *v = vars->items; v < vars->items + vars->count; v++) {
        if (v->rows <= 1 || v->columns <= 1)
            continue;
        if (found)
            return NULL;
        found = v;
    }
    return found;
}

static bool put_variable(variable *v, target *t, problem *why)
{
    if (v->fits) {
        target_take(t, &v->store);
        diagonals_note_rivals(t);
        return true;
    }
    bool has_three = v->rows == DIAGONALS || v->columns == DIAGONALS;
    if (t->kind != TARGET_VECTORS && has_three && size_of(v) > 0)
        return diagonals_put_unnamed(&v->store.array, t, why);
    t->stored = v->store.stored; /* every shape but 1 by 1 is now refused */
    return target_fill(t, v->store.array.data, v->rows, v->columns, false, why);
}

static bool refuse_contents(const variables *vars, problem *why)
{
    text list = {0};
    for (size_t k = 0; k < vars->count && k < MOST_LISTED; k++) {
        const variable *v = &vars->items[k];
        text_printf(&list, "%s'%s' ", k ? ", " : "", v->name);
        if (v->is_numeric)
            text_printf(&list, "(%" PRIu64 " by %" PRIu64 ")", v->rows, v->columns);
        else
            text_puts(&list, "(no matrix of numbers)");
    }
    char wanted[96] = "a square matrix, or three vectors named dl, d and du";
    if (vars->t->kind == TARGET_VECTORS)
        snprintf(wanted, sizeof wanted, "an array of %zu rows", vars->t->n);
    problem_set(why, PROBLEM_INPUT, "the file holds %s%s; it needs %s", text_string(&list),
                vars->count > MOST_LISTED ? " and more" : "", wanted);
    text_free(&list);
    return false;
}

bool variables_finish(variables *vars, problem *why)
{
    if (vars->count == 0)
        return true;
    bool wants_vectors = vars->t->kind == TARGET_VECTORS;
    bool has_inverse = vars->t->kind == TARGET_FULL && find_fitting(vars, 0, false);
    if (!wants_vectors && !has_inverse && names_three_diagonals(vars))
        return put_named(vars, why);
    bool skip_matrices = wants_vectors && find_fitting(vars, 0, true); /* a file may hold A and b */
    variable *chosen = find_fitting(vars, 0, skip_matrices);
    if (!chosen)
        chosen = find_lone(vars);
    if (!chosen)
        return refuse_contents(vars, why);
    const variable *rival = find_fitting(vars, (size_t)(chosen - vars->items) + 1, skip_matrices);
    if (rival) {
        refuse_rival(chosen, why);
        return variables_blame(rival->name, why);
    }
    if (!check_fault(chosen, why))
        return false;
    for (const variable *v = vars->items; v < vars->items + vars->count; v++)
        if (v != chosen)
            target_pass_over(vars->t, "%s '%s'", vars->noun, v->name);
    if (!put_variable(chosen, vars->t, why))
        return variables_blame(chosen->name, why);
    return true;
}
