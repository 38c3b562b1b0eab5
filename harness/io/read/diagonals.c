#include "harness/io/read/diagonals.h"

#include <math.h>

#include "common/number.h"

/* The three diagonals as one layout has them. */
typedef struct {
    matrix_layout layout;
    strided diagonal[DIAGONALS];
} aligned;

/* Where the diagonals come from: one of the two is NULL. */
typedef struct {
    const strided *named;
    const real_array *array;
} origin;

static const struct {
    const char *places;
    bool starts_unused[DIAGONALS]; /* otherwise an off-diagonal's last place is unused */
} layouts[] = {
    [LAYOUT_ROWS] = {"A(k,k-1), A(k,k), A(k,k+1)", {[SUB] = true}},
    [LAYOUT_BANDED] = {"A(k-1,k), A(k,k), A(k+1,k)", {[SUPER] = true}},
    [LAYOUT_PADDED] = {"A(k+1,k), A(k,k), A(k,k+1)", {false}},
    [LAYOUT_SPDIAGS] = {"A(k+1,k), A(k,k), A(k-1,k)", {[SUPER] = true}},
};

void diagonals_locate(matrix_layout layout, size_t diagonal, size_t k, size_t *i, size_t *j)
{
    bool is_known = layout >= LAYOUT_ROWS && layout <= LAYOUT_SPDIAGS;
    k -= layouts[is_known ? layout : LAYOUT_ROWS].starts_unused[diagonal];
    *i = k + (diagonal == SUB);
    *j = k + (diagonal == SUPER);
}

/* An array's diagonals are its columns, unless only its rows are three. SciPy's are rows at order
 * 3 too, and start with the upper one. */
static aligned align(origin from, matrix_layout layout)
{
    aligned a = {.layout = layout};
    const real_array *array = from.array;
    for (size_t d = 0; d < DIAGONALS; d++) {
        size_t k = layout == LAYOUT_BANDED ? SUPER - d : d;
        if (from.named)
            a.diagonal[d] = from.named[d];
        else if (array->rows == 3 && (array->columns != 3 || layout == LAYOUT_BANDED))
            a.diagonal[d] = (strided){array->data + k, array->columns, array->rows};
        else
            a.diagonal[d] = (strided){array->data + k * array->rows, array->rows, 1};
    }
    return a;
}

static size_t order_of(const aligned *a)
{
    return a->diagonal[DIAG].count;
}

/* Entry k of a diagonal of the matrix. */
static double used_value(const aligned *a, size_t d, size_t k)
{
    const strided *v = &a->diagonal[d];
    k += v->count == order_of(a) && layouts[a->layout].starts_unused[d];
    return v->values[k * v->stride];
}

/* NaN if the off-diagonal has no unused place. */
static double unused_value(const aligned *a, size_t d)
{
    const strided *v = &a->diagonal[d];
    if (v->count < order_of(a))
        return NAN;
    return v->values[layouts[a->layout].starts_unused[d] ? 0 : (v->count - 1) * v->stride];
}

static bool fills_corner(const aligned *a, size_t d)
{
    double value = unused_value(a, d);
    return value != 0 && !isnan(value);
}

/* Whether the end that is opposite the unused place is empty. */
static bool lacks_entry(const aligned *a, size_t d)
{
    size_t n = order_of(a);
    if (n == 1 || a->diagonal[d].count < n)
        return false;
    return isnan(used_value(a, d, layouts[a->layout].starts_unused[d] ? n - 2 : 0));
}

/* The off-diagonal that does not fit the layout, or DIAGONALS. */
static size_t find_misfit(const aligned *a)
{
    for (size_t d = SUB; d <= SUPER; d += 2)
        if (fills_corner(a, d) || lacks_entry(a, d))
            return d;
    return DIAGONALS;
}

static bool is_matrix_of(const aligned *a, const target *t)
{
    for (size_t d = 0; d < DIAGONALS; d++)
        for (size_t k = 0; k + (d != DIAG) < order_of(a); k++)
            if (used_value(a, d, k) != target_entry(t, k + (d == SUB), k + (d == SUPER)))
                return false;
    return true;
}

/* Lists, after `lead`, the layouts that fit, but for those that give the matrix in `read`. */
static void put_rivals(origin from, const target *read, const char *lead, text *out)
{
    for (matrix_layout layout = LAYOUT_ROWS; layout <= LAYOUT_SPDIAGS; layout++) {
        aligned a = align(from, layout);
        if (find_misfit(&a) != DIAGONALS || (read && is_matrix_of(&a, read)))
            continue;
        text_printf(out, "%s--layout %s", lead, matrix_layout_name(layout));
        lead = " or ";
    }
}

static bool refuse_misfit(origin from, const aligned *a, bool *at_top, problem *why)
{
    size_t d = find_misfit(a), i, j;
    text rivals = {0};
    put_rivals(from, NULL, "; it would fit ", &rivals);
    *at_top = layouts[a->layout].starts_unused[d] != lacks_entry(a, d);
    if (lacks_entry(a, d)) {
        diagonals_locate(a->layout, d, *at_top ? 0 : order_of(a) - 1, &i, &j);
        problem_set(why, PROBLEM_INPUT,
                    "entry (%zu,%zu): the %s cell is empty or NaN; write 0 for a zero%s", i + 1,
                    j + 1, diagonal_names[d], text_string(&rivals));
    } else {
        const char *cause = "; the file may be truncated or the matrix periodic, and no other "
                            "--layout fits";
        if (fills_corner(a, SUB + SUPER - d))
            cause = "; both corners are filled, as in a periodic matrix, which is not tridiagonal";
        char shown[NUMBER_TEXT_SIZE];
        problem_set(why, PROBLEM_INPUT,
                    "the %s %s is %s, but it lies outside the matrix and must be empty or zero: "
                    "in the layout '%s', place k holds %s%s",
                    *at_top ? "first" : "last", diagonal_names[d],
                    number_format(unused_value(a, d), shown), matrix_layout_name(a->layout),
                    layouts[a->layout].places, rivals.length ? rivals.data : cause);
    }
    text_free(&rivals);
    return false;
}

static bool put_in_layout(origin from, matrix_layout layout, target *t, bool *at_top, problem *why)
{
    aligned a = align(from, layout);
    size_t n = order_of(&a);
    if (!target_begin(t, n, n, why))
        return false;
    t->layout_was_used = true;
    if (find_misfit(&a) != DIAGONALS)
        return refuse_misfit(from, &a, at_top, why);
    for (size_t d = 0; d < DIAGONALS; d++)
        for (size_t k = 0; k + (d != DIAG) < n; k++)
            if (!target_put(t, k + (d == SUB), k + (d == SUPER), used_value(&a, d, k), why))
                return false;
    if (t->layout != LAYOUT_UNSTATED)
        return true;
    text rivals = {0};
    put_rivals(from, t, "; it would also fit ", &rivals);
    if (rivals.length > 0 || layout != LAYOUT_ROWS)
        target_note(t, "read %sin the layout '%s', where place k holds %s%s",
                    from.array ? "as SciPy's banded array, " : "", matrix_layout_name(layout),
                    layouts[layout].places, text_string(&rivals));
    text_free(&rivals);
    return true;
}

/* The first layout whose unused places are all empty cells; otherwise `rows`. */
static matrix_layout marked_layout(origin from)
{
    for (matrix_layout layout = LAYOUT_ROWS; layout <= LAYOUT_SPDIAGS; layout++) {
        aligned a = align(from, layout);
        if (isnan(unused_value(&a, SUB)) && isnan(unused_value(&a, SUPER)))
            return layout;
    }
    return LAYOUT_ROWS;
}

bool diagonals_put(const strided named[DIAGONALS], target *t, bool *at_top, problem *why)
{
    *at_top = false;
    if (t->layout == LAYOUT_TRIPLETS)
        return fail_input(why, "the file names three diagonals, but the layout is 'triplets'");
    size_t n = named[DIAG].count;
    for (size_t d = SUB; d <= SUPER; d += 2)
        if (named[d].count != n && named[d].count + 1 != n)
            return fail_input(why,
                              "diag has %zu numbers, but %s has %zu; it must have as many, or one "
                              "fewer",
                              n, diagonal_names[d], named[d].count);
    origin from = {.named = named};
    matrix_layout layout = t->layout;
    if (layout == LAYOUT_UNSTATED && n > 0)
        layout = marked_layout(from);
    return put_in_layout(from, layout, t, at_top, why);
}

/* A dense matrix that has lost all but three rows may have the corners of SciPy's array. Its rows
 * have at most three entries each, and from five columns on perhaps a label. */
static bool may_be_rows_of_matrix(const real_array *a)
{
    for (size_t i = 0; i < a->rows; i++) {
        size_t entries = 0;
        for (size_t j = a->columns < 5 ? 0 : 1; j < a->columns; j++)
            entries += real_array_entry(a, i, j) != 0;
        if (entries > 3)
            return false;
    }
    return true;
}

static bool refuse_shape(const real_array *a, problem *why)
{
    const char *hint = "the file may be truncated; if it holds three diagonals, name them sub, "
                       "diag and super, or give --layout";
    if (a->columns == 3 && a->rows > 3)
        hint = "three columns need the header sub,diag,super or row,col,value, or --layout";
    text rivals = {0};
    put_rivals((origin){.array = a}, NULL, "; it would fit ", &rivals);
    problem_set(why, PROBLEM_INPUT,
                "the matrix is not square: it has %zu row%s and %zu column%s; %s%s", a->rows,
                a->rows == 1 ? "" : "s", a->columns, a->columns == 1 ? "" : "s", hint,
                text_string(&rivals));
    text_free(&rivals);
    return false;
}

bool diagonals_put_unnamed(const real_array *a, target *t, problem *why)
{
    origin from = {.array = a};
    bool at_top, are_triplets = false;
    if (t->layout == LAYOUT_TRIPLETS)
        return triplets_put(a, t, why);
    if (t->layout != LAYOUT_UNSTATED)
        return put_in_layout(from, t->layout, t, &at_top, why);
    aligned banded = align(from, LAYOUT_BANDED);
    if (a->columns > 3 && find_misfit(&banded) == DIAGONALS && !may_be_rows_of_matrix(a))
        return put_in_layout(from, LAYOUT_BANDED, t, &at_top, why);
    if (a->rows > 3 && !triplets_are_evident(a, &are_triplets, why))
        return false;
    return are_triplets ? triplets_put(a, t, why) : refuse_shape(a, why);
}

void diagonals_note_rivals(target *t)
{
    bool is_sparse = t->given != NULL;
    if (t->kind != TARGET_BAND || t->rows != 3 || is_sparse)
        return;
    double entries[9];
    for (size_t k = 0; k < 9; k++)
        entries[k] = target_entry(t, k % 3, k / 3);
    text rivals = {0};
    put_rivals((origin){.array = &(real_array){3, 3, entries}}, t, "", &rivals);
    if (rivals.length > 0)
        target_note(t, "read as a 3 by 3 matrix; if it holds three diagonals, give %s",
                    rivals.data);
    text_free(&rivals);
}
