/* The contract for complex matrices, against Gauss-Jordan elimination in Gaussian rationals. */
#include <complex.h>
#include <float.h>
#include <math.h>
#include <string.h>

#include <mpfr.h>

#include "tests/support/gaussian.h"
#include "tests/support/straining.h"
#include "tests/support/testing.h"
#include "tridinv.h"

typedef double complex number;

enum { LARGEST = 5, SIDES = 3, BITS = 128 };

/* clang does not always have CMPLX. */
static number number_of(double re, double im)
{
    number x;
    memcpy(&x, (double[]){re, im}, sizeof x);
    return x;
}

/* ---- Matrices ---- */

static double signed_uniform(rng *r)
{
    return 2 * rng_uniform(r) - 1;
}

static number uniform_number(rng *r)
{
    const double re = signed_uniform(r);
    return number_of(re, signed_uniform(r));
}

static number small_integer(rng *r)
{
    const double re = (double)rng_below(r, 3) - 1;
    return number_of(re, (double)rng_below(r, 3) - 1);
}

/* Parts of any two sizes, or zero. */
static number scattered_number(rng *r)
{
    double parts[2];
    for (size_t k = 0; k < 2; k++) {
        const int exponent = DBL_MAX_EXP - (int)rng_below(r, 2100);
        parts[k] = rng_below(r, 5) ? ldexp(signed_uniform(r), exponent) : 0;
    }
    return number_of(parts[0], parts[1]);
}

/* One part is far smaller than the other. */
static number lopsided_number(rng *r)
{
    const number x = uniform_number(r);
    const double small = ldexp(cimag(x), -(int)rng_below(r, 1080));
    return rng_below(r, 2) ? number_of(creal(x), small) : number_of(small, creal(x));
}

static void fill(complex_tridiag *a, rng *r, number (*draw)(rng *))
{
    for (size_t i = 0; i < a->n; i++) {
        a->dl[i] = draw(r);
        a->d[i] = draw(r);
        a->du[i] = draw(r);
    }
}

static void scale_row(complex_tridiag *a, size_t i, number factor)
{
    a->d[i] *= factor;
    a->du[i] *= factor;
    if (i > 0)
        a->dl[i - 1] *= factor;
}

/* Gaussian integers with each row times 50 bits: the zero minors stay exact. */
static void cancel_exactly(complex_tridiag *a, rng *r)
{
    fill(a, r, small_integer);
    for (size_t i = 0; i < a->n; i++) {
        const number factor = uniform_number(r) * 0x1p50;
        scale_row(a, i, number_of(round(creal(factor)), round(cimag(factor))));
    }
}

/* Some pivots are nothing but the rounding error of their diagonal entry. */
static void cancel_nearly(complex_tridiag *a, rng *r)
{
    fill(a, r, uniform_number);
    long double complex pivot = a->d[0];
    for (size_t i = 1; i < a->n && pivot != 0; i++) {
        const long double complex taken = (long double complex)a->dl[i - 1] * a->du[i - 1] / pivot;
        if (rng_below(r, 2))
            a->d[i] = (number)taken;
        pivot = a->d[i] - taken;
    }
}

/* For odd n, reversing the order of rows and columns then gives -A, so A is singular. */
static void mirror(complex_tridiag *a)
{
    const size_t n = a->n;
    for (size_t i = 0; i < n / 2; i++)
        a->d[n - 1 - i] = -a->d[i];
    for (size_t i = 0; i + 1 < n; i++)
        a->dl[i] = -a->du[n - 2 - i];
    a->d[n / 2] = 0;
}

/* A minor that was zero then hangs on these parts alone. */
static void perturb_zero_parts(complex_tridiag *a, rng *r)
{
    for (size_t i = 0; i < a->n; i++)
        if (cimag(a->d[i]) == 0)
            a->d[i] = number_of(creal(a->d[i]), ldexp(rng_uniform(r), -(int)rng_below(r, 1000)));
}

/* A hard real matrix, with each row turned by a power of i. */
static void turn_real_matrix(complex_tridiag *a, rng *r)
{
    tridiag real = straining_matrix(r, a->n, BINARY64);
    for (size_t i = 0; i < a->n; i++) {
        a->dl[i] = real.dl[i];
        a->d[i] = real.d[i];
        a->du[i] = real.du[i];
        scale_row(a, i, rng_below(r, 2) ? I : -1);
    }
    tridiag_free(&real);
}

static complex_tridiag hard_matrix(rng *r, size_t n)
{
    static number (*const draws[])(rng *) = {uniform_number, small_integer, scattered_number,
                                             lopsided_number};
    complex_tridiag a = complex_tridiag_create(n);
    const uint64_t kind = rng_below(r, 12);
    if (kind < 4)
        fill(&a, r, draws[kind]);
    else if (kind < 6)
        cancel_exactly(&a, r);
    else if (kind == 6)
        cancel_nearly(&a, r);
    else if (kind == 7)
        turn_real_matrix(&a, r);
    else if (kind < 10) {
        fill(&a, r, kind == 8 ? uniform_number : lopsided_number);
        mirror(&a);
    } else { /* the inverse lies at one edge of the range */
        fill(&a, r, uniform_number);
        const double scale = ldexp(1, rng_below(r, 2) ? 1023 : -1022 - (int)rng_below(r, 4));
        for (size_t i = 0; i < n; i++)
            scale_row(&a, i, scale);
    }
    if (rng_below(r, 4) == 0)
        perturb_zero_parts(&a, r);
    const bool may_be_scaled = kind < 7 && kind != 2;
    for (size_t i = may_be_scaled && rng_below(r, 3) == 0 ? 0 : n; i < n; i++)
        scale_row(&a, i, ldexp(1, (int)rng_below(r, 1900) - 950));
    return a;
}

/* ---- The contract ---- */

static void get_modulus(mpfr_t modulus, const gaussian *x)
{
    MPFR_DECL_INIT(im, BITS);
    mpfr_set_q(modulus, x->re, MPFR_RNDN);
    mpfr_set_q(im, x->im, MPFR_RNDN);
    mpfr_hypot(modulus, modulus, im, MPFR_RNDN);
}

/* Sets the error of a part. An infinite one must have the exact part, give or take what is
 * allowed, beyond the largest number. */
static void get_part_error(mpq_t error, double x, const mpq_t y, mpfr_t allowed)
{
    require(!isnan(x) && (x != 0 || !signbit(x)));
    if (isinf(x)) {
        MPFR_DECL_INIT(reach, BITS);
        mpfr_set_q(reach, y, MPFR_RNDN);
        mpfr_mul_si(reach, reach, x > 0 ? 1 : -1, MPFR_RNDN);
        mpfr_add(reach, reach, allowed, MPFR_RNDN);
        require(mpfr_cmp_d(reach, DBL_MAX) > 0);
        return;
    }
    mpq_set_d(error, x);
    mpq_sub(error, error, y);
}

/* Requires |x - y| <= share eps max(size, least). Returns whether x overflowed. */
static bool check_number(number x, const gaussian *y, double share, mpfr_t size, double least)
{
    MPFR_DECL_INIT(allowed, BITS);
    MPFR_DECL_INIT(distance, BITS);
    mpfr_set_d(allowed, least, MPFR_RNDN);
    mpfr_max(allowed, allowed, size, MPFR_RNDN);
    mpfr_mul_d(allowed, allowed, share * DBL_EPSILON, MPFR_RNDN);
    gaussian error;
    gaussian_init(&error, 0);
    get_part_error(error.re, creal(x), y->re, allowed);
    get_part_error(error.im, cimag(x), y->im, allowed);
    get_modulus(distance, &error);
    require(mpfr_lessequal_p(distance, allowed));
    require(!mpfr_zero_p(size) || x == 0);
    gaussian_clear(&error);
    return isinf(creal(x)) || isinf(cimag(x));
}

static bool check_entry(number x, const gaussian_inverse *exact, size_t i, size_t j)
{
    MPFR_DECL_INIT(size, BITS);
    get_modulus(size, gaussian_entry(exact, i, j));
    return check_number(x, gaussian_entry(exact, i, j), 0.7, size, 2 * DBL_MIN);
}

static bool check_component(number x, const gaussian_inverse *exact, const number *b, size_t i)
{
    MPFR_DECL_INIT(size, BITS);
    MPFR_DECL_INIT(term_size, BITS);
    mpfr_set_zero(size, 1);
    gaussian y;
    gaussian_init(&y, 0);
    for (size_t j = 0; j < exact->n; j++) {
        gaussian term;
        gaussian_init(&term, b[j]);
        gaussian_multiply(&term, gaussian_entry(exact, i, j));
        mpq_add(y.re, y.re, term.re);
        mpq_add(y.im, y.im, term.im);
        get_modulus(term_size, &term);
        mpfr_add(size, size, term_size, MPFR_RNDN);
        gaussian_clear(&term);
    }
    const bool overflowed = check_number(x, &y, 1, size, DBL_MIN);
    gaussian_clear(&y);
    return overflowed;
}

/* Everything that the library computes of one matrix. */
typedef struct {
    tridinv_status inverse_status, band_status, solve_status;
    number *x, *xl, *xd, *xu, *solutions; /* in one block, of `bytes` */
    size_t bytes;
    tridinv_effort effort;
} results;

static results compute(const complex_tridiag *a, const number *b, tridinv_options options)
{
    const size_t n = a->n;
    results r = {.bytes = (n * n + (3 + SIDES) * n - 2) * sizeof(number)};
    r.x = malloc(r.bytes);
    require(r.x);
    memset(r.x, 0xff, r.bytes);
    r.xl = r.x + n * n;
    r.xd = r.xl + n - 1;
    r.xu = r.xd + n;
    r.solutions = r.xu + n - 1;
    options.effort = &r.effort;
    r.inverse_status = tridinv_invert_batchz(1, n, a->dl, a->d, a->du, r.x, NULL, &options);
    r.band_status =
        tridinv_invert_band_batchz(1, n, a->dl, a->d, a->du, r.xl, r.xd, r.xu, NULL, &options);
    r.solve_status =
        tridinv_solve_batchz(1, n, SIDES, a->dl, a->d, a->du, b, r.solutions, NULL, &options);
    return r;
}

static void require_status(tridinv_status status, bool overflowed)
{
    require(status == (overflowed ? TRIDINV_OVERFLOW : TRIDINV_OK));
}

static void check_results(const results *r, const gaussian_inverse *exact, const number *b)
{
    const size_t n = exact->n;
    if (exact->singular) {
        require(r->inverse_status == TRIDINV_SINGULAR && r->band_status == TRIDINV_SINGULAR);
        require(r->solve_status == TRIDINV_SINGULAR);
        for (size_t k = 0; k < r->bytes; k++)
            require(((const unsigned char *)r->x)[k] == 0xff);
        return;
    }
    bool in_inverse = false, in_band = false, in_solutions = false; /* an overflow */
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < n; j++)
            in_inverse |= check_entry(r->x[i + n * j], exact, i, j);
        in_band |= check_entry(r->xd[i], exact, i, i);
        if (i + 1 < n) {
            in_band |= check_entry(r->xl[i], exact, i + 1, i);
            in_band |= check_entry(r->xu[i], exact, i, i + 1);
        }
        for (size_t k = 0; k < SIDES; k++)
            in_solutions |= check_component(r->solutions[i + k * n], exact, b + k * n, i);
    }
    require_status(r->inverse_status, in_inverse);
    require_status(r->band_status, in_band);
    require_status(r->solve_status, in_solutions);
}

/* One side is uniform, one is scattered, and one is a column of A, so that its solution cancels. */
static number *sample_sides(rng *r, const complex_tridiag *a)
{
    const size_t n = a->n, column = rng_below(r, n);
    number *b = malloc(SIDES * n * sizeof *b);
    require(b);
    for (size_t i = 0; i < n; i++) {
        b[i] = uniform_number(r);
        b[n + i] = scattered_number(r);
        b[2 * n + i] = complex_tridiag_entry(a, i, column);
    }
    return b;
}

/* Returns the results without their arrays. */
static results check_matrix(rng *r, complex_tridiag a)
{
    number *b = sample_sides(r, &a);
    gaussian_inverse exact = gaussian_invert(&a);
    results found = compute(&a, b, (tridinv_options){0});
    check_results(&found, &exact, b);
    gaussian_inverse_free(&exact);
    free(b);
    free(found.x);
    complex_tridiag_free(&a);
    return (results){found.inverse_status, .effort = found.effort};
}

TEST(entries_and_solutions_keep_the_contract)
{
    rng r = rng_seeded(1, 0);
    size_t seen[TRIDINV_OVERFLOW + 1] = {0}, fallbacks = 0, longer_fallbacks = 0;
    for (size_t round = 0; round < test_rounds(500); round++) {
        const results found = check_matrix(&r, hard_matrix(&r, 1 + rng_below(&r, LARGEST)));
        seen[found.inverse_status]++;
        fallbacks += found.effort.bits > 0;
        longer_fallbacks += found.effort.bits > 256;
    }
    require(seen[TRIDINV_OK] > 250 && seen[TRIDINV_SINGULAR] > 25 && seen[TRIDINV_OVERFLOW] > 10);
    require(fallbacks > 50 && longer_fallbacks > 5);
}

/* Its entries fall by 2^90 a row, through the subnormal numbers to zero, over several runs. */
TEST(a_decaying_inverse_keeps_the_contract)
{
    rng r = rng_seeded(2, 0);
    complex_tridiag a = complex_tridiag_create(14);
    for (size_t i = 0; i < a.n; i++) {
        a.dl[i] = small_integer(&r) + 2;
        a.d[i] = (small_integer(&r) + 2 * I) * 0x1p90;
        a.du[i] = i == 0 ? 0 : small_integer(&r) - 2;
    }
    require(check_matrix(&r, a).inverse_status == TRIDINV_OK);
}

TEST(a_long_cancellation_is_decided_exactly)
{
    rng r = rng_seeded(3, 0);
    const size_t n = 101;
    complex_tridiag a = complex_tridiag_create(n);
    fill(&a, &r, uniform_number);
    mirror(&a);
    number x[101];
    tridinv_options options = {0};
    require(tridinv_invert_band_batchz(1, n, a.dl, a.d, a.du, NULL, x, NULL, NULL, &options) ==
            TRIDINV_SINGULAR);

    /* The middle entry of the inverse is 1 over the middle pivot, which is now just d. */
    a.d[n / 2] = 0x1p-900 * I;
    require(tridinv_invert_band_batchz(1, n, a.dl, a.d, a.du, NULL, x, NULL, NULL, &options) ==
            TRIDINV_OK);
    require(cabs(x[n / 2] + 0x1p900 * I) <= 0.7 * DBL_EPSILON * 0x1p900);
    options.work_limit = 1000;
    require(tridinv_invert_band_batchz(1, n, a.dl, a.d, a.du, NULL, x, NULL, NULL, &options) ==
            TRIDINV_TOO_HARD);
    complex_tridiag_free(&a);
}

/* With small Gaussian integers in A and x, b = A x is exact. */
TEST(a_long_chain_needs_no_fallback_and_loses_nothing)
{
    const size_t n = 50000;
    rng r = rng_seeded(4, 0);
    complex_tridiag a = complex_tridiag_create(n);
    number *x = malloc(2 * n * sizeof *x);
    require(x);
    number *b = x + n;
    for (size_t i = 0; i < n; i++) {
        a.dl[i] = 1 + I;
        a.d[i] = 1 + 0x1p-20 * I;
        a.du[i] = 1 - I;
        x[i] = small_integer(&r) + 2;
    }
    for (size_t i = 0; i < n; i++)
        b[i] =
            (i > 0 ? a.dl[i] * x[i - 1] : 0) + a.d[i] * x[i] + (i + 1 < n ? a.du[i] * x[i + 1] : 0);
    tridinv_effort effort;
    const tridinv_options options = {.effort = &effort};
    require(tridinv_solve_batchz(1, n, 1, a.dl, a.d, a.du, b, b, NULL, &options) == TRIDINV_OK);
    require(effort.bits == 0);
    for (size_t i = 0; i < n; i++)
        require(cabs(b[i] - x[i]) < 1e-20);
    free(x);
    complex_tridiag_free(&a);
}

/* ---- The same bits ---- */

TEST(every_kernel_gives_the_same_bits)
{
    rng r = rng_seeded(5, 0);
    for (size_t round = 0; round < test_rounds(150); round++) {
        complex_tridiag a = hard_matrix(&r, 1 + rng_below(&r, round % 8 ? 20 : 100));
        number *b = sample_sides(&r, &a);
        results first = compute(&a, b, (tridinv_options){.kernel = TRIDINV_KERNEL_PORTABLE});
        for (tridinv_kernel k = TRIDINV_KERNEL_AVX2; tridinv_kernel_available(k); k++) {
            const tridinv_stores stores = (tridinv_stores)(1 + rng_below(&r, 2));
            results other = compute(&a, b, (tridinv_options){.kernel = k, .stores = stores});
            require(other.inverse_status == first.inverse_status);
            require(other.band_status == first.band_status);
            require(other.solve_status == first.solve_status);
            assert_memory_equal(other.x, first.x, first.bytes);
            free(other.x);
        }
        free(first.x);
        free(b);
        complex_tridiag_free(&a);
    }
}

/* Threads and streaming stores, into an array whose numbers straddle the cache's lines. */
TEST(a_symmetric_matrix_has_a_symmetric_inverse_at_any_address)
{
    const size_t n = 523;
    rng r = rng_seeded(6, 0);
    complex_tridiag a = complex_tridiag_create(n);
    fill(&a, &r, uniform_number);
    number *x = malloc((2 * n * n + 1) * sizeof *x);
    require(x);
    void *shifted = (double *)(x + n * n) + 1;
    const tridinv_options alone = {.threads = 1, .stores = TRIDINV_STORES_CACHED};
    const tridinv_options shared = {.threads = 2, .stores = TRIDINV_STORES_STREAMING};
    require(tridinv_invert_batchz(1, n, a.du, a.d, a.du, x, NULL, &alone) == TRIDINV_OK);
    require(tridinv_invert_batchz(1, n, a.du, a.d, a.du, shifted, NULL, &shared) == TRIDINV_OK);
    require(memcmp((void *)x, shifted, n * n * sizeof *x) == 0);
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < j; i++)
            require(x[i + n * j] == x[j + n * i]);
    free(x);
    complex_tridiag_free(&a);
}

/* [[1, i], [i, 1]], then a singular matrix, one with a NaN, and the first again. */
TEST(each_matrix_of_a_batch_has_its_own_place_and_status)
{
    const number links[] = {I, I, I, I}, d[] = {1, 1, 1, -1, 1, number_of(1, NAN), 1, 1};
    const tridinv_status expected[] = {TRIDINV_OK, TRIDINV_SINGULAR, TRIDINV_NOT_FINITE,
                                       TRIDINV_OK};
    number x[16] = {0}, xl[4] = {0}, xd[8] = {0}, b[] = {2, 0, 7, 7, 7, 7, 0, 4};
    tridinv_status statuses[3][4];
    tridinv_invert_batchz(4, 2, links, d, links, x, statuses[0], NULL);
    tridinv_invert_band_batchz(4, 2, links, d, links, xl, xd, NULL, statuses[1], NULL);
    require(tridinv_solve_batchz(4, 2, 1, links, d, links, b, b, statuses[2], NULL) ==
            TRIDINV_SINGULAR);
    for (size_t k = 0; k < 3; k++)
        assert_memory_equal(statuses[k], expected, sizeof expected);
    require(x[12] == 0.5 && x[13] == -0.5 * I && x[4] == 0 && x[8] == 0);
    require(xd[7] == 0.5 && xl[3] == -0.5 * I && xd[2] == 0);
    require(b[0] == 1 && b[1] == -I && b[2] == 7 && b[5] == 7 && b[6] == -2 * I && b[7] == 2);

    b[1] = number_of(0, INFINITY);
    require(tridinv_solve_batchz(1, 2, 1, links, d, links, b, x, NULL, NULL) == TRIDINV_NOT_FINITE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(entries_and_solutions_keep_the_contract),
        cmocka_unit_test(a_decaying_inverse_keeps_the_contract),
        cmocka_unit_test(a_long_cancellation_is_decided_exactly),
        cmocka_unit_test(a_long_chain_needs_no_fallback_and_loses_nothing),
        cmocka_unit_test(every_kernel_gives_the_same_bits),
        cmocka_unit_test(a_symmetric_matrix_has_a_symmetric_inverse_at_any_address),
        cmocka_unit_test(each_matrix_of_a_batch_has_its_own_place_and_status),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
