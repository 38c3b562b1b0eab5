#include "oracle/tally.h"

#include <stdlib.h>
#include <string.h>

#include "common/lapack.h"
#include "common/vector_unit.h"

enum { LANES = 8 };

bool tally_init(tally *t, size_t n, norm_set norms, int64_t scale)
{
    size_t padded = (n + LANES - 1) / LANES * LANES;
    *t = (tally){.n = n, .norms = norms, .scale = scale};
    t->column = calloc(2 * padded, sizeof *t->column);
    if (!t->column)
        return false;
    t->row_sums = t->column + padded;
    if (norms & NORM_BIT(NORM_2))
        t->entries = malloc(n * n * sizeof *t->entries);
    return t->entries || !(norms & NORM_BIT(NORM_2));
}

void tally_free(tally *t)
{
    free(t->column);
    free(t->entries);
}

VECTOR_BODY void accumulate_column_body(tally *t, const double *restrict column,
                                        double *restrict row_sums)
{
    double sums[LANES] = {0}, squares[LANES] = {0}, sum = 0, square = 0;
    for (size_t i = 0; i < t->n; i += LANES) {
#pragma omp simd
        for (size_t lane = 0; lane < LANES; lane++) {
            double size = fabs(column[i + lane]);
            row_sums[i + lane] += size;
            sums[lane] += size;
            squares[lane] += size * size;
        }
    }
    for (size_t lane = 0; lane < LANES; lane++) {
        sum += sums[lane];
        square += squares[lane];
    }
    t->largest_column = sum > t->largest_column ? sum : t->largest_column;
    t->squares += square;
}
VECTORISED(accumulate_column, (tally * t, const double *column, double *row_sums),
           (t, column, row_sums))

void tally_add(tally *t)
{
    accumulate_column(t, t->column, t->row_sums);
    if (t->entries)
        memcpy(t->entries + t->columns * t->n, t->column, t->n * sizeof *t->column);
    t->columns++;
}

static void rescale(tally *t, int64_t scale)
{
    double factor = t->largest_column == 0 ? 1 : scale_by(1, t->scale - scale);
    t->scale = scale;
    t->largest_column *= factor;
    t->squares *= factor * factor;
    for (size_t i = 0; i < t->n; i++)
        t->row_sums[i] *= factor;
    for (size_t k = 0; t->entries && k < t->columns * t->n; k++)
        t->entries[k] *= factor;
}

void tally_add_scaled(tally *t, const scaled_double *column)
{
    scaled_double largest = {0};
    for (size_t i = 0; i < t->n; i++)
        largest = scaled_max(largest, column[i]);
    if (largest.mantissa != 0 && (largest.exponent > t->scale || t->largest_column == 0))
        rescale(t, largest.exponent);
    for (size_t i = 0; i < t->n; i++)
        t->column[i] = scale_by(column[i].mantissa, column[i].exponent - t->scale);
    tally_add(t);
}

/* Destroys the entries, and leaves the singular values in t->column, the largest first. */
static bool decompose(tally *t)
{
    const int n = (int)t->n, size = 80 * n;
    double *work = malloc((size_t)size * sizeof *work);
    if (!work || !lapack_enter()) {
        free(work);
        return false;
    }
    const int info = LAPACKE_dgesvd_work(LAPACK_COL_MAJOR, 'N', 'N', n, n, t->entries, n, t->column,
                                         NULL, 1, NULL, 1, work, size);
    lapack_leave();
    free(work);
    return info == 0;
}

bool tally_finish(tally *t, scaled_double result[NORM_COUNT])
{
    if (t->entries && !decompose(t))
        return false;
    double largest_row = 0;
    for (size_t i = 0; i < t->n; i++)
        largest_row = t->row_sums[i] > largest_row ? t->row_sums[i] : largest_row;
    double value[NORM_COUNT] = {[NORM_1] = t->largest_column,
                                [NORM_2] = t->column[0],
                                [NORM_INF] = largest_row,
                                [NORM_FRO] = sqrt(t->squares)};
    for (norm p = 0; p < (norm)NORM_COUNT; p++)
        if (t->norms & NORM_BIT(p))
            result[p] = scaled_of(value[p], t->scale);
    return true;
}
