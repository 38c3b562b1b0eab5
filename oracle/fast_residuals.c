/* Both residuals by error-free transformations, with a bound on what those leave out.
 * docs/theory/oracle.md derives the bound. */
#include <stdlib.h>

#include "common/vector_unit.h"
#include "oracle/internal.h"
#include "oracle/tally.h"

/* A is scaled to below 1 and X to below 2^TOP, so that a square of a residual cannot overflow. */
enum { TOP = 480 };

/* An entry is off by at most ROUNDING times the sizes of its terms, plus UNDERFLOW. */
static const double ROUNDING = 0x1p-100, UNDERFLOW = 0x1p-500;

/* Raises *so_far to the largest magnitude in column j. */
VECTOR_BODY void find_largest_body(const dense *x, size_t j, double *so_far)
{
    double largest = *so_far;
    if (x->precision->storage == STORED_AS_DOUBLE) {
        const double *doubles = (const double *)x->data + j * x->ld;
#pragma omp simd reduction(max : largest)
        for (size_t i = 0; i < x->n; i++)
            largest = fabs(doubles[i]) > largest ? fabs(doubles[i]) : largest;
    } else {
        const float *floats = (const float *)x->data + j * x->ld;
#pragma omp simd reduction(max : largest)
        for (size_t i = 0; i < x->n; i++)
            largest = fabsf(floats[i]) > largest ? fabsf(floats[i]) : largest;
    }
    *so_far = largest;
}
VECTORISED(find_largest, (const dense *x, size_t j, double *so_far), (x, j, so_far))

int fast_exponent(const dense *x)
{
    double largest = DBL_TRUE_MIN;
    for (size_t j = 0; j < x->n; j++)
        find_largest(x, j, &largest);
    return (int)scaled_of(largest, 0).exponent;
}

/* Returns the rounded sum, and adds its rounding error to *tail (Knuth). */
static inline double two_sum(double a, double b, double *tail)
{
    double sum = a + b, b_part = sum - a;
    *tail += (a - (sum - b_part)) + (b - b_part);
    return sum;
}

/* Returns the rounded product, and adds its rounding error to *tail. */
static inline double two_product(double a, double b, double *tail)
{
    double product = a * b;
    *tail += fma(a, b, -product);
    return product;
}

/* Three vectors to be multiplied, entry by entry, with three others. */
typedef struct {
    const double *before, *at, *after;
} stencil;

/* residual = a.before x.before + a.at x.at + a.after x.after - unit, and the sizes of the terms. */
VECTOR_BODY void residual_column_body(size_t n, stencil a, stencil x, const double *unit,
                                      double *residual, double *size)
{
#pragma omp simd
    for (size_t i = 0; i < n; i++) {
        double tail = 0;
        double p = two_product(a.before[i], x.before[i], &tail);
        double q = two_product(a.at[i], x.at[i], &tail);
        double r = two_product(a.after[i], x.after[i], &tail);
        double sum = two_sum(two_sum(two_sum(p, q, &tail), r, &tail), -unit[i], &tail);
        residual[i] = sum + tail;
        size[i] = fabs(p) + fabs(q) + fabs(r) + unit[i];
    }
}
VECTORISED(residual_column,
           (size_t n, stencil a, stencil x, const double *unit, double *residual, double *size),
           (n, a, x, unit, residual, size))

/* Scaled copies of A and of three columns of X, each with a zero before and after it. */
typedef struct {
    const dense *x;
    double *dl, *d, *du, *columns[3], *constants[3], *unit;
    double half_scales[2], one;
    int64_t scale; /* of the products */
} window;

enum { WINDOW_VECTORS = 10 };

static void window_init(window *w, double *memory, const oracle *o, const dense *x, int x_exponent)
{
    size_t n = x->n;
    double **vectors[WINDOW_VECTORS] = {
        &w->dl,           &w->d,          &w->du,           &w->columns[0],
        &w->columns[1],   &w->columns[2], &w->constants[0], &w->constants[1],
        &w->constants[2], &w->unit};
    for (size_t k = 0; k < WINDOW_VECTORS; k++)
        *vectors[k] = memory + k * (n + 2) + 1;

    int a_exponent = condition_exponent_of_a(o);
    for (size_t k = 0; k < n; k++) {
        w->dl[k] = ldexp(o->a.dl[k], -a_exponent);
        w->d[k] = ldexp(o->a.d[k], -a_exponent);
        w->du[k] = ldexp(o->a.du[k], -a_exponent);
    }
    int shift = TOP - (x_exponent > -a_exponent ? x_exponent : -a_exponent); /* I must fit too */
    w->x = x;
    w->half_scales[0] = ldexp(1, shift / 2);
    w->half_scales[1] = ldexp(1, shift - shift / 2);
    w->scale = a_exponent - shift;
    w->one = scale_by(1, -w->scale);
}

/* Column j of X, or zeros if there is none, into its place among the three. */
VECTOR_BODY void window_load_body(const window *w, size_t j)
{
    const dense x = *w->x;
    double *column = w->columns[j % 3], first = w->half_scales[0], second = w->half_scales[1];
    if (j >= x.n) {
        for (size_t i = 0; i < x.n; i++)
            column[i] = 0;
        return;
    }
    for (size_t i = 0; i < x.n; i++)
        column[i] = dense_entry(&x, i, j) * first * second;
}
VECTORISED(window_load, (const window *w, size_t j), (w, j))

VECTOR_BODY void window_fill_constants_body(const window *w, size_t j)
{
    double before = w->du[(ptrdiff_t)j - 1], at = w->d[j], after = w->dl[j];
    size_t n = w->x->n;
#pragma omp simd
    for (size_t i = 0; i < n; i++) {
        w->constants[0][i] = before;
        w->constants[1][i] = at;
        w->constants[2][i] = after;
    }
}
VECTORISED(window_fill_constants, (const window *w, size_t j), (w, j))

static void tally_residual(const window *w, bool left, tally *residual, tally *size)
{
    size_t n = w->x->n;
    window_load(w, 0);
    for (size_t j = 0; j < n; j++) {
        window_load(w, j + 1);
        const double *column = w->columns[j % 3];
        stencil a = {w->dl - 1, w->d, w->du}, x = {column - 1, column, column + 1};
        if (left) {
            window_fill_constants(w, j);
            a = (stencil){w->constants[0], w->constants[1], w->constants[2]};
            x = (stencil){w->columns[(j + 2) % 3], column, w->columns[(j + 1) % 3]};
        }
        w->unit[j] = w->one;
        residual_column(n, a, x, w->unit, residual->column, size->column);
        w->unit[j] = 0;
        tally_add(residual);
        tally_add(size);
    }
}

static bool estimate_residual(const window *w, bool left, norm_set norms, estimate *r)
{
    size_t n = w->x->n;
    tally residual, size = {0};
    scaled_double sizes[NORM_COUNT] = {{0}};
    bool ok = tally_init(&residual, n, norms, w->scale) &&
              tally_init(&size, n, ALL_NORMS & ~NORM_BIT(NORM_2), w->scale);
    if (ok)
        tally_residual(w, left, &residual, &size);
    ok = ok && tally_finish(&residual, r->value) && tally_finish(&size, sizes);
    sizes[NORM_2] = sizes[NORM_FRO];

    for (norm p = 0; ok && p < (norm)NORM_COUNT; p++) {
        if (!(norms & NORM_BIT(p)))
            continue;
        double noise = ROUNDING * scale_by(sizes[p].mantissa, sizes[p].exponent - w->scale) +
                       UNDERFLOW * (double)n;
        double value = scale_by(r->value[p].mantissa, r->value[p].exponent - w->scale);
        r->doubt[p] = value > noise ? noise / (value - noise) + tally_rounding(n) : INFINITY;
    }
    tally_free(&residual);
    tally_free(&size);
    return ok;
}

bool fast_residuals(const oracle *o, const dense *x, int x_exponent, norm_set norms, residuals *r)
{
    double *memory = calloc(WINDOW_VECTORS * (x->n + 2), sizeof *memory);
    if (!memory)
        return false;
    window w;
    window_init(&w, memory, o, x, x_exponent);
    bool ok = estimate_residual(&w, false, norms, &r->right) &&
              estimate_residual(&w, true, norms, &r->left);
    free(memory);
    return ok;
}
