/* The public functions: they check arguments, and set up the floating-point environment. */
#include <stdlib.h>

#include "lib/environment.h"
#include "lib/operations.h"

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

static bands of_doubles(size_t n, const double *dl, const double *d, const double *du)
{
    return (bands){n, dl, d, du, .single = false, .parts = 1};
}

static bands of_floats(size_t n, const float *dl, const float *d, const float *du)
{
    return (bands){n, dl, d, du, .single = true, .parts = 1};
}

static bands of_complex(size_t n, const void *dl, const void *d, const void *du)
{
    return (bands){n, dl, d, du, .single = false, .parts = 2};
}

static bool bands_are_valid(const bands *a)
{
    if (a->n > TRIDINV_MAX_ORDER)
        return false;
    if (a->n >= 1 && !a->d)
        return false;
    return a->n < 2 || (a->dl && a->du);
}

/* Whether the array of a block could exist. */
static bool array_is_valid(const block *b)
{
    size_t elements;
    if (b->ld < b->rows || __builtin_mul_overflow(b->ld, b->columns, &elements))
        return false;
    if (elements > PTRDIFF_MAX / element_size(b->single))
        return false;
    return b->x || b->rows == 0 || b->columns == 0;
}

static bool lies_within(size_t first, size_t count, size_t n)
{
    return first <= n && count <= n - first;
}

/* The default work limit where the result has only O(n) numbers. */
static double linear_work_limit(size_t n)
{
    return 1e9 + 64 * (double)n;
}

/* A call that starts from a matrix. */
typedef struct {
    environment callers;
    settings settings;
    tridinv_effort unwanted;
} call;

/* Fills in the settings, within the default environment. False if an option is bad. */
INLINE bool read_options(call *c, const bands *a, const tridinv_options *options)
{
    static const tridinv_options defaults = {0};
    const tridinv_options *o = options ? options : &defaults;
    c->settings = (settings){tridinv_find_kernel(o->kernel, a->parts), o->stores, o->threads,
                             o->work_limit, o->effort ? o->effort : &c->unwanted};
    *c->settings.effort = (tridinv_effort){0};
    if (o->reserved[0] | o->reserved[1] | o->reserved[2] | o->reserved[3])
        return false;
    if (!c->settings.kernel || (unsigned)o->stores > TRIDINV_STORES_STREAMING)
        return false;
    return o->threads >= 0 && o->work_limit >= 0;
}

INLINE bool begin_call(call *c, const bands *a, const tridinv_options *options)
{
    c->callers = environment_enter();
    return read_options(c, a, options);
}

/* The settings, with this work limit unless the caller has one. */
static const settings *limited_to(call *c, double work_limit)
{
    if (c->settings.work_limit == 0)
        c->settings.work_limit = work_limit;
    return &c->settings;
}

/* True if it has written the inverse. */
INLINE bool try_tiny(const bands *a, const block *whole, const tridinv_options *options)
{
    if (a->n == 0 || a->n > TINY_ORDER || !bands_are_valid(a) || !array_is_valid(whole))
        return false;
    call c = {.callers = kernel_environment_enter()};
    const bool can_try = read_options(&c, a, options) && c.settings.kernel->invert_tiny;
    const bool done = can_try && c.settings.kernel->invert_tiny(a, whole);
    kernel_environment_leave(c.callers);
    return done;
}

static tridinv_status invert(bands a, void *x, size_t ldx, const tridinv_options *options)
{
    const block whole = {0, 0, a.n, a.n, x, ldx, a.single};
    if (try_tiny(&a, &whole, options))
        return TRIDINV_OK;
    call c;
    tridinv_status status = TRIDINV_BAD_ARGUMENT;
    if (begin_call(&c, &a, options) && bands_are_valid(&a) && array_is_valid(&whole))
        status = tridinv_write_inverse(&a, limited_to(&c, INFINITY), &whole);
    environment_leave(c.callers);
    return status;
}

tridinv_status tridinv_invert(size_t n, const double *dl, const double *d, const double *du,
                              double *x, size_t ldx)
{
    return invert(of_doubles(n, dl, d, du), x, ldx, NULL);
}

tridinv_status tridinv_invertf(size_t n, const float *dl, const float *d, const float *du, float *x,
                               size_t ldx)
{
    return invert(of_floats(n, dl, d, du), x, ldx, NULL);
}

tridinv_status tridinv_invert_with(size_t n, const double *dl, const double *d, const double *du,
                                   double *x, size_t ldx, const tridinv_options *options)
{
    return invert(of_doubles(n, dl, d, du), x, ldx, options);
}

tridinv_status tridinv_invert_withf(size_t n, const float *dl, const float *d, const float *du,
                                    float *x, size_t ldx, const tridinv_options *options)
{
    return invert(of_floats(n, dl, d, du), x, ldx, options);
}

static tridinv_status invert_band(bands a, void *xl, void *xd, void *xu,
                                  const tridinv_options *options)
{
    call c;
    tridinv_status status = TRIDINV_BAD_ARGUMENT;
    if (begin_call(&c, &a, options) && bands_are_valid(&a) && (xd || a.n == 0))
        status = tridinv_write_band(&a, limited_to(&c, linear_work_limit(a.n)), xl, xd, xu);
    environment_leave(c.callers);
    return status;
}

tridinv_status tridinv_invert_band(size_t n, const double *dl, const double *d, const double *du,
                                   double *xl, double *xd, double *xu,
                                   const tridinv_options *options)
{
    return invert_band(of_doubles(n, dl, d, du), xl, xd, xu, options);
}

tridinv_status tridinv_invert_bandf(size_t n, const float *dl, const float *d, const float *du,
                                    float *xl, float *xd, float *xu, const tridinv_options *options)
{
    return invert_band(of_floats(n, dl, d, du), xl, xd, xu, options);
}

static tridinv_status factor(bands a, const tridinv_options *options, tridinv_factors **factors)
{
    call c;
    tridinv_factors *f = NULL;
    tridinv_status status = TRIDINV_BAD_ARGUMENT;
    if (begin_call(&c, &a, options) && bands_are_valid(&a) && factors)
        status = tridinv_factors_create(&a, limited_to(&c, linear_work_limit(a.n)), &f);
    if (status == TRIDINV_OK && a.n > 0)
        f->kernel->measure_norms(&a, &f->norm_1, &f->norm_inf);
    environment_leave(c.callers);
    if (factors)
        *factors = f;
    return status;
}

tridinv_status tridinv_factor(size_t n, const double *dl, const double *d, const double *du,
                              const tridinv_options *options, tridinv_factors **factors)
{
    return factor(of_doubles(n, dl, d, du), options, factors);
}

tridinv_status tridinv_factorf(size_t n, const float *dl, const float *d, const float *du,
                               const tridinv_options *options, tridinv_factors **factors)
{
    return factor(of_floats(n, dl, d, du), options, factors);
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
    if (!f || !array_is_valid(&b))
        return TRIDINV_BAD_ARGUMENT;
    if (!lies_within(b.top, b.rows, f->n) || !lies_within(b.left, b.columns, f->n))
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
    tridinv_status status = tridinv_write_diagonal(f, 0, 0, x, single);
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

static tridinv_status solve(const tridinv_factors *f, const void *b, size_t ldb, block x)
{
    const block sides = {0, 0, x.rows, x.columns, (void *)b, ldb, x.single};
    if (!f || !array_is_valid(&sides) || !array_is_valid(&x))
        return TRIDINV_BAD_ARGUMENT;
    if (b && b == x.x && ldb != x.ld && x.columns > 1)
        return TRIDINV_BAD_ARGUMENT;
    environment callers = environment_enter();
    tridinv_status status = tridinv_write_solutions(f, &sides, &x);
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
        *log_abs = tridinv_log_abs(&factors->determinant);
    environment_leave(callers);
    return TRIDINV_OK;
}

static bool batch_is_valid(const batch *all)
{
    const size_t n = all->a.n;
    if (n > TRIDINV_MAX_ORDER)
        return false;
    if (all->count == 0)
        return true;
    size_t elements;
    if (__builtin_mul_overflow(all->a.parts * n, result_columns(all), &elements))
        return false;
    const block results = {0, 0, elements, all->count, all->x, elements, all->a.single};
    if (all->wanted == SOLUTIONS && elements > 0 && !all->b)
        return false;
    return bands_are_valid(&all->a) && array_is_valid(&results);
}

static tridinv_status run_batch(const batch *all, tridinv_status *statuses,
                                const tridinv_options *options)
{
    const double work_limit = all->wanted == INVERSES ? INFINITY : linear_work_limit(all->a.n);
    call c;
    tridinv_status status = TRIDINV_BAD_ARGUMENT;
    if (begin_call(&c, &all->a, options) && batch_is_valid(all))
        status = tridinv_write_batch(all, limited_to(&c, work_limit), statuses);
    environment_leave(c.callers);
    return status;
}

tridinv_status tridinv_invert_batch(size_t count, size_t n, const double *dl, const double *d,
                                    const double *du, double *x, tridinv_status *statuses,
                                    const tridinv_options *options)
{
    const batch all = {INVERSES, count, of_doubles(n, dl, d, du), .x = x};
    return run_batch(&all, statuses, options);
}

tridinv_status tridinv_invert_batchf(size_t count, size_t n, const float *dl, const float *d,
                                     const float *du, float *x, tridinv_status *statuses,
                                     const tridinv_options *options)
{
    const batch all = {INVERSES, count, of_floats(n, dl, d, du), .x = x};
    return run_batch(&all, statuses, options);
}

tridinv_status tridinv_invert_band_batch(size_t count, size_t n, const double *dl, const double *d,
                                         const double *du, double *xl, double *xd, double *xu,
                                         tridinv_status *statuses, const tridinv_options *options)
{
    const batch all = {CENTRAL_BANDS, count, of_doubles(n, dl, d, du), .x = xd, .xl = xl, .xu = xu};
    return run_batch(&all, statuses, options);
}

tridinv_status tridinv_invert_band_batchf(size_t count, size_t n, const float *dl, const float *d,
                                          const float *du, float *xl, float *xd, float *xu,
                                          tridinv_status *statuses, const tridinv_options *options)
{
    const batch all = {CENTRAL_BANDS, count, of_floats(n, dl, d, du), .x = xd, .xl = xl, .xu = xu};
    return run_batch(&all, statuses, options);
}

tridinv_status tridinv_solve_batch(size_t count, size_t n, size_t nrhs, const double *dl,
                                   const double *d, const double *du, const double *b, double *x,
                                   tridinv_status *statuses, const tridinv_options *options)
{
    const batch all = {SOLUTIONS, count, of_doubles(n, dl, d, du), .x = x, .b = b, .nrhs = nrhs};
    return run_batch(&all, statuses, options);
}

tridinv_status tridinv_solve_batchf(size_t count, size_t n, size_t nrhs, const float *dl,
                                    const float *d, const float *du, const float *b, float *x,
                                    tridinv_status *statuses, const tridinv_options *options)
{
    const batch all = {SOLUTIONS, count, of_floats(n, dl, d, du), .x = x, .b = b, .nrhs = nrhs};
    return run_batch(&all, statuses, options);
}

tridinv_status tridinv_invert_batchz(size_t count, size_t n, const tridinv_complex *dl,
                                     const tridinv_complex *d, const tridinv_complex *du,
                                     tridinv_complex *x, tridinv_status *statuses,
                                     const tridinv_options *options)
{
    const batch all = {INVERSES, count, of_complex(n, dl, d, du), .x = x};
    return run_batch(&all, statuses, options);
}

tridinv_status tridinv_invert_band_batchz(size_t count, size_t n, const tridinv_complex *dl,
                                          const tridinv_complex *d, const tridinv_complex *du,
                                          tridinv_complex *xl, tridinv_complex *xd,
                                          tridinv_complex *xu, tridinv_status *statuses,
                                          const tridinv_options *options)
{
    const batch all = {CENTRAL_BANDS, count, of_complex(n, dl, d, du), .x = xd, .xl = xl, .xu = xu};
    return run_batch(&all, statuses, options);
}

tridinv_status tridinv_solve_batchz(size_t count, size_t n, size_t nrhs, const tridinv_complex *dl,
                                    const tridinv_complex *d, const tridinv_complex *du,
                                    const tridinv_complex *b, tridinv_complex *x,
                                    tridinv_status *statuses, const tridinv_options *options)
{
    const batch all = {SOLUTIONS, count, of_complex(n, dl, d, du), .x = x, .b = b, .nrhs = nrhs};
    return run_batch(&all, statuses, options);
}
