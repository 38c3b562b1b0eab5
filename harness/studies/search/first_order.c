#include "harness/studies/search/first_order.h"

#include <math.h>
#include <stdlib.h>

#include "harness/engine/trials/tracing.h"
#include "harness/studies/explain/multiples.h"

/* How often the signs of the roundings and those of a column's rows are chosen in turn. */
enum { ALTERNATIONS = 3 };

/* The derivatives of the n^2 entries of the measured matrix, for each step of the tape. */
typedef struct {
    const tape *tape;
    size_t n;
    double *weights;
    double *signs, *sums; /* n of each, for one column */
} derivatives;

static double *weights_of(const derivatives *d, size_t step)
{
    return d->weights + step * d->n * d->n;
}

static double value_of(const tape *t, size_t step)
{
    return unbounded_to_double(t->steps[step].value);
}

/* Entry (i,j) of the measured matrix holds `weight` times x(row,column). */
static void add_term(const derivatives *d, size_t i, size_t j, double weight, size_t row,
                     size_t column)
{
    const uint32_t step = d->tape->x[row + column * d->n].step;
    weights_of(d, step)[i + j * d->n] += weight;
}

static void start_at_inverse(const derivatives *d, const tridiag *a, measure what)
{
    for (size_t j = 0; j < d->n; j++)
        for (size_t i = 0; i < d->n; i++) {
            const size_t middle = what == MEASURE_LEFT_RESIDUAL ? j : i;
            for (size_t k = middle > 0 ? middle - 1 : 0; k <= middle + 1 && k < d->n; k++) {
                if (what == MEASURE_RIGHT_RESIDUAL)
                    add_term(d, i, j, tridiag_entry(a, i, k), k, j);
                else if (what == MEASURE_LEFT_RESIDUAL)
                    add_term(d, i, j, tridiag_entry(a, k, j), i, k);
                else if (k == i)
                    add_term(d, i, j, 1, i, j);
            }
        }
}

static void pass_on(const derivatives *d, size_t from, size_t to, error_multiple multiple,
                    const double *quantities)
{
    const double factor =
        multiple.sign * quantities[multiple.numerator] / quantities[multiple.denominator];
    if (factor == 0 || !isfinite(factor)) /* a method may go on past an infinite ratio */
        return;
    const double *source = weights_of(d, from);
    double *target = weights_of(d, to);
    for (size_t k = 0; k < d->n * d->n; k++)
        target[k] += factor * source[k];
}

static void pass_backwards(const derivatives *d)
{
    const tape *t = d->tape;
    for (size_t k = t->count; k-- > 0;) {
        const tape_step *step = &t->steps[k];
        if (step->kind != STEP_OPERATION && step->kind != STEP_NEGATION)
            continue;
        const double quantities[QUANTITY_COUNT] = {
            [QUANTITY_ONE] = 1,
            [QUANTITY_COMPUTED_LEFT] = value_of(t, step->left),
            [QUANTITY_COMPUTED_RIGHT] = value_of(t, step->right),
            [QUANTITY_EXACT_RIGHT] = value_of(t, step->right),
            [QUANTITY_EXACT_RESULT] = value_of(t, k),
            [QUANTITY_SUM_OF_ROOTS] = 2 * value_of(t, k),
        };
        const error_multiples multiples = multiples_of(step);
        pass_on(d, k, step->left, multiples.left, quantities);
        pass_on(d, k, step->right, multiples.right, quantities);
    }
}

static bool is_unit_constant(const tape *t, size_t step)
{
    return t->steps[step].kind == STEP_CONSTANT && fabs(value_of(t, step)) == 1;
}

/* The largest error of a step, in units of eps. A sum is never off by more than its smaller term,
 * and a product with the constant 1 is exact. */
static double largest_error(const tape *t, size_t k)
{
    const tape_step *step = &t->steps[k];
    const double error = fabs(value_of(t, k)) / 2;
    if (step->kind != STEP_OPERATION || !isfinite(error))
        return 0;
    if (step->op == OP_ADD || step->op == OP_SUBTRACT) {
        const double left = fabs(value_of(t, step->left)), right = fabs(value_of(t, step->right));
        return fmin(error, fmin(left, right) / DBL_EPSILON);
    }
    if (step->op == OP_MULTIPLY && is_unit_constant(t, step->left))
        return 0;
    return is_unit_constant(t, step->right) ? 0 : error;
}

/* Gives each rounding the sign that does most harm to column j with its present signs. Returns the
 * column's norm, and leaves its new signs. */
static double alternate(const derivatives *d, const double *errors, size_t j)
{
    for (size_t i = 0; i < d->n; i++)
        d->sums[i] = 0;
    for (size_t k = 0; k < d->tape->count; k++) {
        if (errors[k] == 0)
            continue;
        const double *column = weights_of(d, k) + j * d->n;
        double harm = 0;
        for (size_t i = 0; i < d->n; i++)
            harm += d->signs[i] * column[i];
        const double error = copysign(errors[k], harm);
        for (size_t i = 0; i < d->n; i++)
            d->sums[i] += error * column[i];
    }
    double size = 0;
    for (size_t i = 0; i < d->n; i++) {
        size += fabs(d->sums[i]);
        d->signs[i] = copysign(1, d->sums[i]);
    }
    return size;
}

static double worst_column(const derivatives *d, double *errors)
{
    for (size_t k = 0; k < d->tape->count; k++)
        errors[k] = largest_error(d->tape, k);
    double worst = 0;
    for (size_t j = 0; j < d->n; j++) {
        for (size_t i = 0; i < d->n; i++)
            d->signs[i] = 1;
        for (int round = 0; round < ALTERNATIONS; round++)
            worst = fmax(worst, alternate(d, errors, j));
    }
    return worst;
}

/* NaN or infinite unless X is finite. */
static double norm_of_inverse(const tape *t)
{
    double largest = 0;
    for (size_t j = 0; j < t->n; j++) {
        double sum = 0;
        for (size_t i = 0; i < t->n; i++)
            sum += fabs(unbounded_to_double(t->x[i + j * t->n].value));
        if (!isfinite(sum))
            return sum;
        largest = fmax(largest, sum);
    }
    return largest;
}

static bool worst_on_tape(const tape *t, const tridiag *a, measure what, double *worst,
                          problem *why)
{
    const double size_of_inverse = norm_of_inverse(t);
    if (!isfinite(size_of_inverse))
        return true;
    const size_t n = a->n, weight_count = t->count * n * n;
    double *numbers = calloc(weight_count + 2 * n + t->count, sizeof *numbers);
    if (!numbers)
        return fail_memory(why);
    const derivatives d = {t, n, numbers, numbers + weight_count, numbers + weight_count + n};
    start_at_inverse(&d, a, what);
    pass_backwards(&d);
    *worst = worst_column(&d, d.sums + n);
    if (what == MEASURE_ERROR)
        *worst /= size_of_inverse;
    free(numbers);
    return true;
}

bool first_order_worst_case(const tridinv_method *method, const tridiag *a, measure what,
                            double *worst, problem *why)
{
    tape t = {0};
    simulation run;
    *worst = NAN;
    bool ok = method_trace(method, (arithmetic){.format = BINARY64}, a, &t, &run, why);
    if (ok && t.state == TAPE_WHOLE && run.outcome == TRIDINV_METHOD_OK)
        ok = worst_on_tape(&t, a, what, worst, why);
    tape_free(&t);
    return ok;
}
