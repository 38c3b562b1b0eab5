/* The public functions: they check arguments, and set up the floating-point environment. */
#include <stdlib.h>

#include "lib/environment.h"
#include "lib/kernel.h"

const char *tridinv_status_message(tridinv_status status)
{
    static const char *const messages[] = {
        [TRIDINV_OK] = "success",
        [TRIDINV_SINGULAR] = "the matrix is singular",
        [TRIDINV_OVERFLOW] = "a result is too large for the format",
        [TRIDINV_NOT_FINITE] = "the matrix holds a NaN or an infinity",
        [TRIDINV_BAD_ARGUMENT] = "an argument is not valid",
        [TRIDINV_NO_MEMORY] = "out of memory",
        [TRIDINV_TOO_HARD] = "certifying the result would exceed the work limit",
    };
    return (unsigned)status <= TRIDINV_TOO_HARD ? messages[status] : "unknown status";
}

const char *tridinv_version(void)
{
    return TRIDINV_VERSION_STRING;
}

static bool bands_are_valid(const bands *a)
{
    return a->n <= TRIDINV_MAX_ORDER && (a->n < 1 || a->d) && (a->n < 2 || (a->dl && a->du));
}

static bool options_are_valid(const tridinv_options *o)
{
    return tridinv_kernel_available(o->kernel) && (unsigned)o->stores <= TRIDINV_STORES_STREAMING &&
           o->threads >= 0 && o->work_limit >= 0 &&
           !(o->reserved[0] | o->reserved[1] | o->reserved[2] | o->reserved[3]);
}

/* Whether the block lies within order n, and its array could exist. */
static bool block_is_valid(size_t n, const block *b)
{
    size_t elements;
    return b->top <= n && b->rows <= n - b->top && b->left <= n && b->columns <= n - b->left &&
           b->ld >= b->rows && (b->x || b->rows == 0 || b->columns == 0) &&
           !__builtin_mul_overflow(b->ld, b->columns, &elements) &&
           elements <= PTRDIFF_MAX / element_size(b->single);
}

/* tridinv_factors_create on unchecked arguments; `valid` is the verdict on the caller's others. */
static tridinv_status create(const bands *a, bool valid, const tridinv_options *given,
                             bool limited_by_default, tridinv_factors **factors)
{
    tridinv_effort unwanted;
    tridinv_options options = given ? *given : (tridinv_options){0};
    if (!options.effort)
        options.effort = &unwanted;
    *options.effort = (tridinv_effort){0};
    if (!valid || !bands_are_valid(a) || (given && !options_are_valid(&options)))
        return TRIDINV_BAD_ARGUMENT;
    if (options.work_limit == 0)
        options.work_limit = limited_by_default ? (double)(1000000000 + 64 * a->n) : INFINITY;
    return tridinv_factors_create(a, &options, factors);
}

static tridinv_status invert(bands a, void *x, size_t ldx, const tridinv_options *options)
{
    const block whole = {0, 0, a.n, a.n, x, ldx, a.single};
    tridinv_factors *f = NULL;
    environment callers = environment_enter();
    tridinv_status status = create(&a, block_is_valid(a.n, &whole), options, false, &f);
    if (status == TRIDINV_OK)
        status = tridinv_write_block(f, &whole);
    environment_leave(callers);
    free(f);
    return status;
}

tridinv_status tridinv_invert(size_t n, const double *dl, const double *d, const double *du,
                              double *x, size_t ldx)
{
    return invert((bands){n, dl, d, du, false}, x, ldx, NULL);
}

tridinv_status tridinv_invertf(size_t n, const float *dl, const float *d, const float *du, float *x,
                               size_t ldx)
{
    return invert((bands){n, dl, d, du, true}, x, ldx, NULL);
}

tridinv_status tridinv_invert_with(size_t n, const double *dl, const double *d, const double *du,
                                   double *x, size_t ldx, const tridinv_options *options)
{
    return invert((bands){n, dl, d, du, false}, x, ldx, options);
}

tridinv_status tridinv_invert_withf(size_t n, const float *dl, const float *d, const float *du,
                                    float *x, size_t ldx, const tridinv_options *options)
{
    return invert((bands){n, dl, d, du, true}, x, ldx, options);
}

static tridinv_status factor(bands a, const tridinv_options *options, tridinv_factors **factors)
{
    tridinv_factors *f = NULL;
    environment callers = environment_enter();
    tridinv_status status = create(&a, factors != NULL, options, true, &f);
    if (status == TRIDINV_OK)
        tridinv_set_norms(f, &a);
    environment_leave(callers);
    if (factors)
        *factors = f;
    return status;
}

tridinv_status tridinv_factor(size_t n, const double *dl, const double *d, const double *du,
                              const tridinv_options *options, tridinv_factors **factors)
{
    return factor((bands){n, dl, d, du, false}, options, factors);
}

tridinv_status tridinv_factorf(size_t n, const float *dl, const float *d, const float *du,
                               const tridinv_options *options, tridinv_factors **factors)
{
    return factor((bands){n, dl, d, du, true}, options, factors);
}

void tridinv_free(tridinv_factors *factors)
{
    free(factors);
}

size_t tridinv_order(const tridinv_factors *factors)
{
    return factors ? factors->n : 0;
}

static tridinv_status get_block(const tridinv_factors *f, block b)
{
    if (!f || !block_is_valid(f->n, &b))
        return TRIDINV_BAD_ARGUMENT;
    environment callers = environment_enter();
    tridinv_status status = tridinv_write_block(f, &b);
    environment_leave(callers);
    return status;
}

tridinv_status tridinv_block(const tridinv_factors *factors, size_t i, size_t j, size_t rows,
                             size_t columns, double *x, size_t ldx)
{
    return get_block(factors, (block){i, j, rows, columns, x, ldx, false});
}

tridinv_status tridinv_blockf(const tridinv_factors *factors, size_t i, size_t j, size_t rows,
                              size_t columns, float *x, size_t ldx)
{
    return get_block(factors, (block){i, j, rows, columns, x, ldx, true});
}

tridinv_status tridinv_entry(const tridinv_factors *factors, size_t i, size_t j, double *x)
{
    return tridinv_block(factors, i, j, 1, 1, x, 1);
}

tridinv_status tridinv_entryf(const tridinv_factors *factors, size_t i, size_t j, float *x)
{
    return tridinv_blockf(factors, i, j, 1, 1, x, 1);
}

tridinv_status tridinv_column(const tridinv_factors *factors, size_t j, double *x)
{
    return tridinv_block(factors, 0, j, tridinv_order(factors), 1, x, tridinv_order(factors));
}

tridinv_status tridinv_columnf(const tridinv_factors *factors, size_t j, float *x)
{
    return tridinv_blockf(factors, 0, j, tridinv_order(factors), 1, x, tridinv_order(factors));
}

tridinv_status tridinv_row(const tridinv_factors *factors, size_t i, double *x)
{
    return tridinv_block(factors, i, 0, 1, tridinv_order(factors), x, 1);
}

tridinv_status tridinv_rowf(const tridinv_factors *factors, size_t i, float *x)
{
    return tridinv_blockf(factors, i, 0, 1, tridinv_order(factors), x, 1);
}

static tridinv_status get_diagonal(const tridinv_factors *f, void *x, bool single)
{
    if (!f || (!x && f->n > 0))
        return TRIDINV_BAD_ARGUMENT;
    environment callers = environment_enter();
    tridinv_status status = tridinv_write_diagonal(f, x, single);
    environment_leave(callers);
    return status;
}

tridinv_status tridinv_diagonal(const tridinv_factors *factors, double *x)
{
    return get_diagonal(factors, x, false);
}

tridinv_status tridinv_diagonalf(const tridinv_factors *factors, float *x)
{
    return get_diagonal(factors, x, true);
}

tridinv_status tridinv_cond(const tridinv_factors *factors, tridinv_norm norm, double *cond,
                            double *log_cond)
{
    if (!factors || (norm != TRIDINV_NORM_1 && norm != TRIDINV_NORM_INF))
        return TRIDINV_BAD_ARGUMENT;
    environment callers = environment_enter();
    tridinv_status status = tridinv_compute_cond(factors, norm, cond, log_cond);
    environment_leave(callers);
    return status;
}

tridinv_status tridinv_log_determinant(const tridinv_factors *factors, int *sign, double *log_abs)
{
    if (!factors)
        return TRIDINV_BAD_ARGUMENT;
    environment callers = environment_enter();
    if (sign)
        *sign = signbit(factors->determinant.hi) ? -1 : 1;
    if (log_abs)
        *log_abs = tridinv_wide_log(&factors->determinant);
    environment_leave(callers);
    return TRIDINV_OK;
}

static tridinv_status solve(const tridinv_factors *f, const void *b, size_t ldb, block x)
{
    const block sides = {0, 0, x.rows, x.columns, (void *)b, ldb, x.single};
    if (!f || !block_is_valid(SIZE_MAX, &x) || !block_is_valid(SIZE_MAX, &sides))
        return TRIDINV_BAD_ARGUMENT;
    environment callers = environment_enter();
    tridinv_status status = tridinv_write_solutions(f, b, ldb, &x);
    environment_leave(callers);
    return status;
}

tridinv_status tridinv_solve(const tridinv_factors *factors, size_t nrhs, const double *b,
                             size_t ldb, double *x, size_t ldx)
{
    return solve(factors, b, ldb, (block){0, 0, tridinv_order(factors), nrhs, x, ldx, false});
}

tridinv_status tridinv_solvef(const tridinv_factors *factors, size_t nrhs, const float *b,
                              size_t ldb, float *x, size_t ldx)
{
    return solve(factors, b, ldb, (block){0, 0, tridinv_order(factors), nrhs, x, ldx, true});
}

static void *after(const void *array, size_t count, bool single)
{
    return array ? (char *)array + count * element_size(single) : NULL;
}

static tridinv_status invert_band(bands a, void *xl, void *xd, void *xu,
                                  const tridinv_options *options)
{
    tridinv_factors *f;
    tridinv_status status = factor(a, options, &f);
    if (status == TRIDINV_OK)
        status = get_diagonal(f, xd, a.single);
    for (size_t i = 0; (status == TRIDINV_OK || status == TRIDINV_OVERFLOW) && i + 1 < a.n; i++) {
        if (xl)
            status |= get_block(f, (block){i + 1, i, 1, 1, after(xl, i, a.single), 1, a.single});
        if (xu)
            status |= get_block(f, (block){i, i + 1, 1, 1, after(xu, i, a.single), 1, a.single});
    }
    free(f);
    return status;
}

tridinv_status tridinv_invert_band(size_t n, const double *dl, const double *d, const double *du,
                                   double *xl, double *xd, double *xu,
                                   const tridinv_options *options)
{
    return invert_band((bands){n, dl, d, du, false}, xl, xd, xu, options);
}

tridinv_status tridinv_invert_bandf(size_t n, const float *dl, const float *d, const float *du,
                                    float *xl, float *xd, float *xu, const tridinv_options *options)
{
    return invert_band((bands){n, dl, d, du, true}, xl, xd, xu, options);
}

static tridinv_status invert_batch(size_t count, bands a, void *x, tridinv_status *statuses,
                                   const tridinv_options *options)
{
    const size_t n = a.n, links = n ? n - 1 : 0;
    tridinv_status first = TRIDINV_OK;
    for (size_t k = 0; k < count; k++) {
        bands one = {n, after(a.dl, k * links, a.single), after(a.d, k * n, a.single),
                     after(a.du, k * links, a.single), a.single};
        tridinv_status status = invert(one, after(x, k * n * n, a.single), n, options);
        if (status == TRIDINV_BAD_ARGUMENT)
            return status;
        if (statuses)
            statuses[k] = status;
        if (first == TRIDINV_OK)
            first = status;
    }
    return first;
}

tridinv_status tridinv_invert_batch(size_t count, size_t n, const double *dl, const double *d,
                                    const double *du, double *x, tridinv_status *statuses,
                                    const tridinv_options *options)
{
    return invert_batch(count, (bands){n, dl, d, du, false}, x, statuses, options);
}

tridinv_status tridinv_invert_batchf(size_t count, size_t n, const float *dl, const float *d,
                                     const float *du, float *x, tridinv_status *statuses,
                                     const tridinv_options *options)
{
    return invert_batch(count, (bands){n, dl, d, du, true}, x, statuses, options);
}
