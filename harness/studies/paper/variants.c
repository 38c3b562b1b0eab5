#include "harness/studies/paper/variants.h"

#include <math.h>
#include <string.h>

#include "oracle/tally.h"

/* c - a*b. */
static double less(bool fused, double c, double a, double b)
{
    return fused ? fma(-a, b, c) : c - a * b;
}

static double quotient(bool by_reciprocal, double a, double b)
{
    return by_reciprocal ? a * (1 / b) : a / b;
}

/* ---- Solving AX = I ---- */

/* A row of [A I]. Two columns of zeros after A let back substitution look past its end. */
enum { RIGHT = VARIANT_MAX_ORDER + 2, WIDTH = RIGHT + VARIANT_MAX_ORDER };
typedef double augmented_row[WIDTH];

solver solver_at(size_t index)
{
    /* R has two diagonals, so Cholesky's method has no order of substitution to choose. */
    if (index >= ELIMINATIONS)
        return (solver){.cholesky = true, .fused = index / 2 % 2, .reciprocal_pivot = index % 2};
    return (solver){.reciprocal_multiplier = index / 12 % 2,
                    .fused = index / 6 % 2,
                    .order = (substitution_order)(index / 2 % 3),
                    .reciprocal_pivot = index % 2};
}

static void eliminate(solver way, size_t n, augmented_row *rows)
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
            below[j] = less(way.fused, below[j], multiplier, pivot[j]);
    }
}

/* Turns [A I] into [R inv(R')]. */
static void factor_cholesky(solver way, size_t n, augmented_row *rows)
{
    for (size_t k = 0; k < n; k++) {
        double *pivot = rows[k];
        pivot[k] = sqrt(pivot[k]);
        for (size_t j = k + 1; j < WIDTH; j++)
            pivot[j] = quotient(way.reciprocal_pivot, pivot[j], pivot[k]);
        for (size_t j = k + 1; k + 1 < n && j < WIDTH; j++)
            rows[k + 1][j] = less(way.fused, rows[k + 1][j], pivot[k + 1], pivot[j]);
    }
}

/* b - u[1]*x[1] - u[2]*x[2]. */
static double substitute(solver way, double b, const double *u, const double *x)
{
    if (way.order == NEAREST_FIRST)
        return less(way.fused, less(way.fused, b, u[1], x[1]), u[2], x[2]);
    if (way.order == FARTHEST_FIRST)
        return less(way.fused, less(way.fused, b, u[2], x[2]), u[1], x[1]);
    return b - less(way.fused, u[1] * x[1], -u[2], x[2]);
}

void solver_invert(solver way, const tridiag *a, dense *x)
{
    const size_t n = a->n;
    augmented_row rows[VARIANT_MAX_ORDER] = {{0}};
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++)
            rows[i][j] = tridiag_entry(a, i, j);
        rows[i][RIGHT + i] = 1;
    }
    if (way.cholesky)
        factor_cholesky(way, n, rows);
    else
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

void solver_describe(solver way, table *t)
{
    static const char *const orders[] = {"nearest-first", "farthest-first", "sum-first"};
    const char *multiplier = way.reciprocal_multiplier ? "reciprocal" : "divide";
    table_add(t, "%s", way.cholesky ? "" : multiplier);
    table_add(t, "%s", way.fused ? "fused" : "separate");
    table_add(t, "%s", way.cholesky ? "" : orders[way.order]);
    table_add(t, "%s", way.reciprocal_pivot ? "reciprocal" : "divide");
}

/* ---- Evaluating the residuals ---- */

summation summation_at(size_t index)
{
    return (summation){
        .fused = index / 4 % 2, .decreasing = index / 2 % 2, .identity_first = index % 2};
}

void summation_describe(summation way, table *t)
{
    table_add(t, "%s", way.fused ? "fused" : "separate");
    table_add(t, "%s", way.decreasing ? "decreasing" : "increasing");
    table_add(t, "%s", way.identity_first ? "first" : "last");
}

/* Entry (i,j) of XA - I if `left`, and else of AX - I. */
static double residual_entry(summation way, const tridiag *a, const dense *x, bool left, size_t i,
                             size_t j)
{
    double identity = i == j;
    double sum = way.identity_first ? -identity : 0;
    for (size_t step = 0; step < a->n; step++) {
        size_t k = way.decreasing ? a->n - 1 - step : step;
        if (left)
            sum = less(way.fused, sum, -dense_entry(x, i, k), tridiag_entry(a, k, j));
        else
            sum = less(way.fused, sum, -tridiag_entry(a, i, k), dense_entry(x, k, j));
    }
    return way.identity_first ? sum : sum - identity;
}

/* False without memory. */
static bool residual_norm(summation way, const tridiag *a, const dense *x, bool left, double *size)
{
    tally t;
    bool ok = tally_init(&t, a->n, NORM_BIT(NORM_2), 0);
    for (size_t j = 0; ok && j < a->n; j++) {
        for (size_t i = 0; i < a->n; i++)
            t.column[i] = residual_entry(way, a, x, left, i, j);
        tally_add(&t);
    }
    scaled_double norms[NORM_COUNT];
    ok = ok && tally_finish(&t, norms);
    if (ok)
        *size = scaled_value(norms[NORM_2]);
    tally_free(&t);
    return ok;
}

bool summation_evaluate(summation way, const tridiag *a, const dense *x, residual_sizes *sizes,
                        problem *why)
{
    *sizes = (residual_sizes){0};
    for (size_t j = 0; j < a->n; j++)
        for (size_t i = 0; i < a->n; i++) {
            double entry = i == j ? 0 : residual_entry(way, a, x, true, i, j);
            sizes->off_diagonal = fmax(sizes->off_diagonal, fabs(entry));
        }
    if (!residual_norm(way, a, x, false, &sizes->right))
        return fail_memory(why);
    if (!residual_norm(way, a, x, true, &sizes->left))
        return fail_memory(why);
    return true;
}
