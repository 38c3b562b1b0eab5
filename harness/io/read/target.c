#include "harness/io/read/target.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/memory.h"
#include "common/number.h"

enum { ALWAYS_FITS = 100000, ANY_SPARSITY_ORDER = 1000000 };
enum { LONGEST_LIST = 400 };

void target_free(target *t)
{
    tridiag_free(&t->band);
    dense_free(&t->full);
    real_array_free(&t->array);
    free(t->given);
    text_free(&t->notes);
    text_free(&t->unused);
    text_free(&t->fault);
    *t = (target){0};
}

void target_take(target *t, target *from)
{
    target before = *t;
    *t = *from;
    t->notes = before.notes;
    t->unused = before.unused;
    text_puts(&t->notes, text_string(&from->notes));
    text_free(&from->notes);
    *from = (target){0};
}

/* Returns true if the target keeps the problem for later. */
static bool defer(target *t, const problem *why)
{
    if (!t->defers || why->kind != PROBLEM_INPUT)
        return false;
    text_puts(&t->fault, why->message);
    t->kind = TARGET_NOWHERE;
    return true;
}

static bool check_order(uint64_t n, problem *why)
{
    if (n <= TRIDIAG_MAX_ORDER)
        return true;
    return fail_input(why, "the order %" PRIu64 " is above the limit of %zu", n, TRIDIAG_MAX_ORDER);
}

static bool check_band_fits(uint64_t n, problem *why)
{
    if (!check_order(n, why))
        return false;
    double needed = 3 * sizeof(double) * (double)n;
    if (n > ALWAYS_FITS && needed > memory_limit())
        return fail_input(why,
                          "a matrix of order %" PRIu64 " needs %.1f GB, and %.1f GB can be had", n,
                          needed / 1e9, memory_limit() / 1e9);
    return true;
}

static bool check_vectors(const target *t, uint64_t rows, uint64_t columns, problem *why)
{
    if (rows == 1 && columns == t->n)
        return true;
    if (rows == t->n && columns > 0)
        return check_order(columns, why);
    return fail_input(why,
                      "the array is %" PRIu64 " by %" PRIu64 ", but the matrix has order %zu: "
                      "each vector must be a column of that length",
                      rows, columns, t->n);
}

bool target_check(const target *t, uint64_t rows, uint64_t columns, problem *why)
{
    if (t->kind == TARGET_VECTORS)
        return check_vectors(t, rows, columns, why);
    if (t->kind == TARGET_ANY || t->kind == TARGET_NOWHERE)
        return check_order(rows / 3, why) && check_order(columns / 3, why); /* as triplets */
    if (rows != columns)
        return fail_input(why, "the matrix is not square: it is %" PRIu64 " by %" PRIu64, rows,
                          columns);
    if (rows == 0)
        return fail_input(why, "the matrix is empty: it is 0 by 0");
    if (t->kind == TARGET_BAND)
        return check_band_fits(rows, why);
    if (rows != t->n)
        return fail_input(why, "the inverse has order %" PRIu64 ", but the matrix has order %zu",
                          rows, t->n);
    return dense_check_fits(t->n, BINARY64, why);
}

bool target_check_sparsity(uint64_t n, uint64_t entries, problem *why)
{
    if (n <= ANY_SPARSITY_ORDER || entries >= n - n / 2)
        return true;
    return fail_input(why,
                      "the file claims order %" PRIu64 " with only %" PRIu64 " entries; above "
                      "order %d, a matrix with so many empty rows is refused",
                      n, entries, ANY_SPARSITY_ORDER);
}

bool target_begin(target *t, uint64_t rows, uint64_t columns, problem *why)
{
    if (!target_check(t, rows, columns, why))
        return false;
    t->has_matrix = true;
    t->rows = (size_t)rows;
    t->columns = (size_t)columns;
    switch (t->kind) {
    case TARGET_BAND:
        if (!tridiag_init(&t->band, t->rows))
            return fail_memory(why);
        return true;
    case TARGET_FULL:
        if (!dense_init(&t->full, t->n, BINARY64, why))
            return false;
        memset(t->full.data, 0, dense_bytes(&t->full));
        return true;
    case TARGET_VECTORS:
        if (real_array_init(&t->array, t->n, t->rows == t->n ? t->columns : 1, why))
            return true;
        return defer(t, why);
    case TARGET_ANY:
        return real_array_init(&t->array, t->rows, t->columns, why);
    default:
        return true;
    }
}

static const char *name_not_finite(double value)
{
    if (isnan(value))
        return "NaN";
    return value > 0 ? "infinity" : "minus infinity";
}

static const char *band_verdict(size_t n, size_t i, size_t j)
{
    if (n == 3)
        return "the matrix is full or periodic, not tridiagonal; if the file holds three "
               "diagonals or triplets, give --layout";
    if (i == 0 && j == 2)
        return "the matrix is not tridiagonal; if the columns are its diagonals, name them sub, "
               "diag and super";
    if ((i == 0 && j == n - 1) || (j == 0 && i == n - 1))
        return "it is a corner, as a periodic matrix has, and such a matrix is not tridiagonal";
    return "the matrix is not tridiagonal";
}

bool target_check_entry(const target *t, size_t i, size_t j, double value, problem *why)
{
    if (value == 0 || (t->kind != TARGET_BAND && t->kind != TARGET_VECTORS))
        return true;
    if (!isfinite(value))
        return fail_input(why, "entry (%zu,%zu) is %s; a %s must be finite", i + 1, j + 1,
                          name_not_finite(value), t->kind == TARGET_BAND ? "matrix" : "vector");
    if (t->kind == TARGET_VECTORS || is_in_band(i, j))
        return true;
    char shown[NUMBER_TEXT_SIZE];
    return fail_input(why, "entry (%zu,%zu) is %s, outside the band: %s", i + 1, j + 1,
                      number_format(value, shown), band_verdict(t->rows, i, j));
}

/* Where an entry is stored; NULL if it is not. */
static double *place_of(const target *t, size_t i, size_t j)
{
    if (t->kind == TARGET_FULL)
        return (double *)t->full.data + i + j * t->full.ld;
    if (t->kind == TARGET_VECTORS || t->kind == TARGET_ANY)
        return t->array.data + i + j * t->rows;
    if (t->kind == TARGET_NOWHERE || !is_in_band(i, j))
        return NULL;
    if (i == j)
        return &t->band.d[i];
    return i > j ? &t->band.dl[j] : &t->band.du[i];
}

bool target_put(target *t, size_t i, size_t j, double value, problem *why)
{
    if (!target_check_entry(t, i, j, value, why))
        return defer(t, why);
    double *place = place_of(t, i, j);
    if (place)
        *place = value;
    return true;
}

double target_entry(const target *t, size_t i, size_t j)
{
    const double *place = place_of(t, i, j);
    return place ? *place : 0;
}

bool target_fill(target *t, const double *values, size_t rows, size_t columns, bool by_rows,
                 problem *why)
{
    if (!target_begin(t, rows, columns, why))
        return false;
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < columns; j++)
            if (!target_put(t, i, j, values[by_rows ? i * columns + j : i + j * rows], why))
                return false;
    return true;
}

bool target_equals(const target *t, const target *other)
{
    if (t->rows != other->rows || t->columns != other->columns)
        return false;
    bool is_band = t->kind == TARGET_BAND;
    for (size_t i = 0; i < t->rows; i++) {
        size_t first = is_band && i > 0 ? i - 1 : 0;
        size_t end = is_band && i + 2 < t->columns ? i + 2 : t->columns;
        for (size_t j = first; j < end; j++) {
            double x = target_entry(t, i, j), y = target_entry(other, i, j);
            if (x != y && !(isnan(x) && isnan(y)))
                return false;
        }
    }
    return true;
}

static size_t bit_of(const target *t, size_t i, size_t j)
{
    return t->kind == TARGET_BAND ? 2 * i + j : i * t->columns + j;
}

bool target_was_added(const target *t, size_t i, size_t j)
{
    size_t bit = bit_of(t, i, j);
    return t->given && place_of(t, i, j) && (t->given[bit / 8] & (1U << bit % 8));
}

bool target_add(target *t, size_t i, size_t j, double value, problem *why)
{
    if (!place_of(t, i, j))
        return target_put(t, i, j, value, why);
    if (!t->given)
        t->given = calloc(bit_of(t, t->rows - 1, t->columns - 1) / 8 + 1, 1);
    if (!t->given)
        return fail_memory(why);
    if (target_was_added(t, i, j)) {
        value = binary_add(t->stored, target_entry(t, i, j), value);
        t->repeats++;
    }
    size_t bit = bit_of(t, i, j);
    t->given[bit / 8] |= (unsigned char)(1U << bit % 8);
    return target_put(t, i, j, value, why);
}

void target_note(target *t, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    text_vprintf(&t->notes, format, args);
    va_end(args);
    text_putc(&t->notes, '\n');
}

void target_pass_over(target *t, const char *format, ...)
{
    if (t->unused.length > LONGEST_LIST)
        return;
    if (t->unused.length > 0)
        text_puts(&t->unused, ", ");
    va_list args;
    va_start(args, format);
    text_vprintf(&t->unused, format, args);
    va_end(args);
    if (t->unused.length > LONGEST_LIST)
        text_puts(&t->unused, ", and perhaps more");
}

void target_put_notes(const target *t, const char *file, text *out)
{
    for (const char *note = text_string(&t->notes); *note;) {
        int length = (int)strcspn(note, "\n");
        text_printf(out, "note: %s: %.*s\n", file, length, note);
        note += length + (note[length] != '\0');
    }
    if (t->repeats > 0)
        text_printf(out, "note: %s: repeated entries were summed (%zu of them)\n", file,
                    t->repeats);
    if (t->unused.length > 0)
        text_printf(out, "note: %s: not used: %s\n", file, text_string(&t->unused));
    if (t->layout != LAYOUT_UNSTATED && !t->layout_was_used)
        text_printf(out,
                    "note: %s: the layout '%s' does not apply: the file holds a whole matrix\n",
                    file, matrix_layout_name(t->layout));
    out->failed |= t->notes.failed || t->unused.failed;
}
