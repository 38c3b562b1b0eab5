/* Three columns that hold a row, a column and a value. */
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
bool triplets_are_evident(const real_array *a, bool *evident, problem *why)
{
    size_t base, n;
    *evident = false;
    if (real_array_entry(a, a->rows - 1, 2) == 0 || !find_indices(a, &base, &n) || n > a->rows)
        return true;
    bool(*occurs)[2] = calloc(n, sizeof *occurs);
    if (!occurs)
        return fail_memory(why);
    for (size_t side = 0; side < 2; side++)
        for (size_t k = 0; k < a->rows; k++)
            occurs[(size_t)real_array_entry(a, k, side) - base][side] = true;
    *evident = true;
    for (size_t k = 0; k < n; k++)
        *evident &= occurs[k][0] && occurs[k][1];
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

bool triplets_put(const real_array *a, target *t, problem *why)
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
    target_note(t, "read as triplets (row, column, value) that count from %zu, of order %zu", base,
                n);
    return true;
}
