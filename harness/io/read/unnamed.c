#include "harness/io/read/unnamed.h"

#include <math.h>
#include <stdlib.h>

#include "harness/io/read/diagonals.h"

/* The range of the first two columns; false unless they hold only indices. */
static bool find_indices(const real_array *a, size_t *base, size_t *n)
{
    double least = 1, most = 0;
    for (size_t k = 0; k < 2 * a->rows; k++) {
        double index = a->data[k];
        if (index != floor(index) || index < 0 || index > TRIDIAG_MAX_ORDER)
            return false;
        least = fmin(least, index);
        most = fmax(most, index);
    }
    *base = (size_t)least;
    *n = (size_t)most + 1 - *base;
    return true;
}

/* Triplets are told from diagonals, which end in a zero in every layout, and from other numbers:
 * they have an entry in each row and each column. */
static bool look_like_triplets(const real_array *a, bool *look, problem *why)
{
    size_t base, n;
    *look = false;
    if (real_array_entry(a, a->rows - 1, 2) == 0 || !find_indices(a, &base, &n) || n > a->rows)
        return true;
    bool(*occurs)[2] = calloc(n, sizeof *occurs);
    if (!occurs)
        return fail_memory(why);
    for (size_t side = 0; side < 2; side++)
        for (size_t k = 0; k < a->rows; k++)
            occurs[(size_t)real_array_entry(a, k, side) - base][side] = true;
    *look = true;
    for (size_t k = 0; k < n; k++)
        *look &= occurs[k][0] && occurs[k][1];
    free(occurs);
    return true;
}

/* "5 5 13" above 13 entries. */
static bool starts_with_sizes(const real_array *a, size_t n)
{
    if (real_array_entry(a, 0, 0) != (double)n || real_array_entry(a, 0, 1) != (double)n)
        return false;
    return a->rows > 1 && real_array_entry(a, 0, 2) == (double)(a->rows - 1);
}

static bool put_triplets(const real_array *a, target *t, problem *why)
{
    size_t base, n;
    if (a->columns != 3 || !find_indices(a, &base, &n))
        return fail_input(why, "triplets need three columns, of which the first two are indices");
    if (starts_with_sizes(a, n))
        return fail_input(why, "the first row gives sizes, as in Matrix Market; put its banner "
                               "above: %%%%MatrixMarket matrix coordinate real general");
    if (!target_check_sparsity(n, a->rows, why) || !target_begin(t, n, n, why))
        return false;
    t->layout_was_used = true;
    for (size_t k = 0; k < a->rows; k++) {
        size_t i = (size_t)real_array_entry(a, k, 0) - base;
        size_t j = (size_t)real_array_entry(a, k, 1) - base;
        if (!target_add(t, i, j, real_array_entry(a, k, 2), why))
            return fail_at(why, "triplet %zu", k + 1);
        if (t->repeats > 0 && t->layout == LAYOUT_UNSTATED)
            return fail_input(why,
                              "if these are triplets, number %zu repeats an entry; give --layout "
                              "triplets to sum them, or the --layout of three diagonals",
                              k + 1);
    }
    if (t->layout == LAYOUT_UNSTATED)
        target_note(t, "read as triplets (row, column, value) that count from %zu, of order %zu",
                    base, n);
    return true;
}

/* The diagonals are the columns, unless only the rows are three. SciPy's are rows at order 3 too,
 * and start with the upper one. */
static void cut_strips(const real_array *a, matrix_layout layout, strip strips[DIAGONALS])
{
    bool in_rows = a->rows == 3 && (a->columns != 3 || layout == LAYOUT_BANDED);
    for (size_t d = 0; d < DIAGONALS; d++) {
        size_t k = layout == LAYOUT_BANDED ? SUPER - d : d;
        if (in_rows)
            strips[d] = (strip){a->data + k, a->columns, a->rows};
        else
            strips[d] = (strip){a->data + k * a->rows, a->rows, 1};
    }
}

static bool put_diagonals(const real_array *a, matrix_layout layout, target *t, problem *why)
{
    strip strips[DIAGONALS];
    bool at_top;
    cut_strips(a, layout, strips);
    return diagonals_put(strips, layout, t, &at_top, why);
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

static bool looks_banded(const real_array *a)
{
    strip strips[DIAGONALS];
    cut_strips(a, LAYOUT_BANDED, strips);
    return diagonals_fit(strips, LAYOUT_BANDED) && !may_be_rows_of_matrix(a);
}

static bool refuse_shape(const real_array *a, problem *why)
{
    const char *hint = "the file may be truncated; if it holds three diagonals, name them sub, "
                       "diag and super, or give --layout banded, rows or padded";
    if (a->columns == 3 && a->rows > 3)
        hint = "three columns need the header sub,diag,super, or --layout rows, banded, padded "
               "or triplets";
    return fail_input(why, "the matrix is not square: it has %zu row%s and %zu column%s; %s",
                      a->rows, a->rows == 1 ? "" : "s", a->columns, a->columns == 1 ? "" : "s",
                      hint);
}

bool unnamed_put(const real_array *a, target *t, problem *why)
{
    if (t->layout == LAYOUT_TRIPLETS)
        return put_triplets(a, t, why);
    if (t->layout != LAYOUT_UNSTATED)
        return put_diagonals(a, t->layout, t, why);
    if (a->columns > 3 && looks_banded(a)) {
        target_note(t, "read as SciPy's banded array, with the upper diagonal first; if the lower "
                       "is first, give --layout rows");
        return put_diagonals(a, LAYOUT_BANDED, t, why);
    }
    bool triplets = false;
    if (a->rows > 3 && !look_like_triplets(a, &triplets, why))
        return false;
    return triplets ? put_triplets(a, t, why) : refuse_shape(a, why);
}
