#include "harness/studies/paper/rounding.h"

#include <math.h>
#include <string.h>

/* A row of [A I]. Two columns of zeros after A let back substitution look past its end. */
enum { RIGHT = ROUNDING_MAX_ORDER + 2, WIDTH = RIGHT + ROUNDING_MAX_ORDER };
typedef double augmented_row[WIDTH];

rounding rounding_at(size_t index)
{
    return (rounding){index / 12 % 2, index / 6 % 2, (substitution_order)(index / 2 % 3),
                      index % 2};
}

/* c - a*b. */
static double less(rounding way, double c, double a, double b)
{
    return way.fused ? fma(-a, b, c) : c - a * b;
}

static double quotient(bool by_reciprocal, double a, double b)
{
    return by_reciprocal ? a * (1 / b) : a / b;
}

static void eliminate(rounding way, size_t n, augmented_row *rows)
{
    for (size_t k = 0; k + 1 < n; k++) {
        double *pivot = rows[k], *below = rows[k + 1];
        if (fabs(below[k]) > fabs(pivot[k])) {
            augmented_row kept;
            memcpy(kept, pivot, sizeof kept);
            memcpy(pivot, below, sizeof kept);
            memcpy(below, kept, sizeof kept);
        }
        double multiplier = quotient(way.reciprocal_multiplier, below[k], pivot[k]);
        for (size_t j = k + 1; j < WIDTH; j++)
            below[j] = less(way, below[j], multiplier, pivot[j]);
    }
}

/* b - u[1]*x[1] - u[2]*x[2]. */
static double substitute(rounding way, double b, const double *u, const double *x)
{
    if (way.order == NEAREST_FIRST)
        return less(way, less(way, b, u[1], x[1]), u[2], x[2]);
    if (way.order == FARTHEST_FIRST)
        return less(way, less(way, b, u[2], x[2]), u[1], x[1]);
    return b - less(way, u[1] * x[1], -u[2], x[2]);
}

void rounding_invert(rounding way, const tridiag *a, dense *x)
{
    const size_t n = a->n;
    augmented_row rows[ROUNDING_MAX_ORDER] = {{0}};
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++)
            rows[i][j] = tridiag_entry(a, i, j);
        rows[i][RIGHT + i] = 1;
    }
    eliminate(way, n, rows);
    for (size_t j = 0; j < n; j++) {
        double column[RIGHT] = {0};
        for (size_t k = n; k-- > 0;) {
            double sum = substitute(way, rows[k][RIGHT + j], &rows[k][k], &column[k]);
            column[k] = quotient(way.reciprocal_pivot, sum, rows[k][k]);
            dense_set(x, k, j, column[k]);
        }
    }
}
