/* The accuracy that tridinv.h promises, against rational arithmetic, the oracle and closed forms.
 */
#include <math.h>

#include "oracle/score.h"
#include "tests/support/calling.h"
#include "tests/support/gauss_jordan.h"
#include "tests/support/straining.h"
#include "tests/support/testing.h"

enum { BITS = 400 };

/* Whether x is the rounding of a number within a relative `slack` of y. */
static bool is_rounded(double x, mpfr_srcptr y, double slack, const float_format *p)
{
    MPFR_DECL_INIT(moved, BITS);
    for (int side = -1; side <= 1; side++) {
        mpfr_mul_d(moved, y, side * slack, MPFR_RNDN);
        mpfr_add(moved, moved, y, MPFR_RNDN);
        if (x == (p == BINARY64 ? mpfr_get_d(moved, MPFR_RNDN) : mpfr_get_flt(moved, MPFR_RNDN)))
            return true;
    }
    return false;
}

/* The contract of one entry, for the exact y. */
static void check_entry(double x, mpfr_srcptr y, const float_format *p)
{
    const double largest = p == BINARY64 ? DBL_MAX : FLT_MAX;
    MPFR_DECL_INIT(size, BITS);
    MPFR_DECL_INIT(error, BITS);
    mpfr_abs(size, y, MPFR_RNDN);
    if (mpfr_zero_p(y) || x == 0)
        require(x == 0 && !signbit(x));
    if (isinf(x)) {
        require(mpfr_cmp_d(size, largest) > 0 && (x < 0) == (mpfr_sgn(y) < 0));
        return;
    }
    require(mpfr_cmp_ui_2exp(size, 1, p == BINARY64 ? DBL_MAX_EXP : FLT_MAX_EXP) < 0);
    if (mpfr_cmp_d(size, format_smallest_normal(p)) < 0)
        mpfr_set_d(size, format_smallest_normal(p), MPFR_RNDN);
    mpfr_sub_d(error, y, x, MPFR_RNDN);
    mpfr_div(error, error, size, MPFR_RNDN);
    require(fabs(mpfr_get_d(error, MPFR_RNDA)) <= 0.7 * format_eps(p));
    require(is_rounded(x, y, (p == BINARY64 ? 0.2 : 0.7) * DBL_EPSILON, p));
}

typedef struct {
    size_t statuses[TRIDINV_OVERFLOW + 1], fallbacks;
} census;

static void check_against_rationals(const tridiag *a, const float_format *p, census *seen)
{
    tridinv_effort effort;
    dense x = blank_inverse(a->n, p);
    tridinv_status status = call_invert(a, &x, &(tridinv_options){.effort = &effort});
    gauss_jordan exact = gauss_jordan_invert(a);
    bool overflows = false;
    for (size_t j = 0; j < a->n; j++)
        for (size_t i = 0; i < a->n; i++) {
            if (exact.singular) {
                require(isnan(dense_entry(&x, i, j)));
                continue;
            }
            MPFR_DECL_INIT(y, BITS);
            mpfr_set_q(y, gauss_jordan_entry(&exact, i, j), MPFR_RNDN);
            check_entry(dense_entry(&x, i, j), y, p);
            overflows |= isinf(dense_entry(&x, i, j)) != 0;
        }
    require(status == (exact.singular ? TRIDINV_SINGULAR
                       : overflows    ? TRIDINV_OVERFLOW
                                      : TRIDINV_OK));
    seen->statuses[status]++;
    seen->fallbacks += effort.bits > 0;
    gauss_jordan_free(&exact);
    dense_free(&x);
}

TEST(small_matrices_of_every_kind_keep_the_contract)
{
    for (const float_format *p = native_formats; p < native_formats + NATIVE_FORMAT_COUNT; p++) {
        rng r = rng_seeded(1, (uint64_t)(p - native_formats));
        census seen = {0};
        for (size_t round = 0; round < test_rounds(3000); round++) {
            tridiag a = straining_matrix(&r, 1 + rng_below(&r, 8), p);
            check_against_rationals(&a, p, &seen);
            tridiag_free(&a);
        }
        require(seen.statuses[TRIDINV_OK] > 1000 && seen.statuses[TRIDINV_SINGULAR] > 30 &&
                seen.statuses[TRIDINV_OVERFLOW] > 30 && seen.fallbacks > 30);
    }
}

/* X(2,3) = -b/(c d) is within a few units of overflow. The first two rows make its factors round.
 */
TEST(the_edge_of_overflow_is_exact)
{
    for (const float_format *p = native_formats; p < native_formats + NATIVE_FORMAT_COUNT; p++) {
        const int half = (p == BINARY64 ? DBL_MAX_EXP : FLT_MAX_EXP) / 2;
        rng r = rng_seeded(2, (uint64_t)(p - native_formats));
        census seen = {0};
        for (size_t round = 0; round < test_rounds(3000); round++) {
            double c = round % 8 ? 1 + rng_uniform(&r) : 1, d = round % 4 ? 1 + rng_uniform(&r) : 1;
            double b = c * d * (1 + ((double)rng_below(&r, 7) - 4) * format_eps(p) / 2);
            double off[] = {0, 0, round % 3 ? b : -b, 0}, zero[4] = {0};
            double diagonal[] = {1 + rng_uniform(&r), 1 + rng_uniform(&r), ldexp(c, -half),
                                 ldexp(d, -half)};
            bool upper = rng_below(&r, 2);
            tridiag a;
            require(tridiag_copy(
                &a, &(tridiag){4, upper ? zero : off, diagonal, upper ? off : zero}, p));
            check_against_rationals(&a, p, &seen);
            tridiag_free(&a);
        }
        require(seen.statuses[TRIDINV_OK] > 500 && seen.statuses[TRIDINV_OVERFLOW] > 500);
    }
}

static void check_against_oracle(tridiag *a, const float_format *p)
{
    dense x = blank_inverse(a->n, p);
    oracle *o = oracle_create(a);
    require(o);
    tridinv_status status = call_invert(a, &x, NULL);
    require(status <= TRIDINV_OVERFLOW && (status == TRIDINV_SINGULAR) == oracle_is_singular(o));
    for (size_t j = 0; status != TRIDINV_SINGULAR && j < a->n; j += 1 + a->n / 50)
        for (size_t i = 0; i < a->n; i++) {
            MPFR_DECL_INIT(y, BITS);
            oracle_entry(o, i, j, y);
            check_entry(dense_entry(&x, i, j), y, p);
        }
    oracle_destroy(o);
    dense_free(&x);
    tridiag_free(a);
}

TEST(larger_matrices_keep_the_contract)
{
    static const char *const specs[] = {
        "hard-case:name=tiny-pivot",
        "hard-case:name=hidden-singular",
        "hard-case:name=hidden-singular-3",
        "hard-case:name=cancelling,n=8",
        "hard-case:name=cancelling,n=300",
        "hard-case:name=minors-overflow,n=300",
        "hard-case:name=minors-underflow",
        "hard-case:name=underflow-2",
        "hard-case:name=underflow-4",
        "hard-case:name=gauss-tail",
        "hard-case:name=drift",
        "random:n=500",
        "near-singular:n=100,cond=1e15",
        "zero-blocks:n=60",
        "lapack-test:n=150,type=tiny",
        "lapack-test:n=150,type=uniform-huge",
        "toeplitz:n=400,sub=0,diag=1,super=8",
        "clement:n=200",
        "clement:n=201",
        "wilkinson:n=201",
        "dorr:n=200",
    };
    for (size_t k = 0; k < sizeof specs / sizeof *specs; k++) {
        tridiag a = sample_of_spec("%s", specs[k]);
        check_against_oracle(&a, BINARY64);
    }
    rng r = rng_seeded(3, 0);
    for (size_t round = 0; round < test_rounds(200); round++) {
        const float_format *p = &native_formats[round % 2];
        tridiag a = straining_matrix(&r, 9 + rng_below(&r, 50), p);
        check_against_oracle(&a, p);
    }
}

/* Where the minors do not cancel much, the certified error is far too small to meet a tie. The
 * scales put entries of X all over the subnormal numbers and just above them. */
TEST(random_matrices_are_correctly_rounded)
{
    static const char *const specs[] = {"random:n=40", "random:n=150", "random:n=30,scale=1e305",
                                        "random:n=30,scale=1e295", "random:n=30,scale=1e-300"};
    size_t subnormal = 0;
    for (size_t round = 0; round < test_rounds(10); round++) {
        tridiag a = sample_of_spec("%s,seed=%zu", specs[round % 5], round + 1);
        dense x = blank_inverse(a.n, BINARY64);
        oracle *o = oracle_create(&a);
        require(o && call_invert(&a, &x, NULL) == TRIDINV_OK);
        for (size_t j = 0; j < a.n; j++)
            for (size_t i = 0; i < a.n; i++) {
                MPFR_DECL_INIT(y, BITS);
                oracle_entry(o, i, j, y);
                require(is_rounded(dense_entry(&x, i, j), y, 0x1p-80, BINARY64));
                subnormal += fpclassify(dense_entry(&x, i, j)) == FP_SUBNORMAL;
            }
        oracle_destroy(o);
        dense_free(&x);
        tridiag_free(&a);
    }
    require(subnormal > 500);
}

/* X(0,1) = -du / (d0 d1) lies so near a tie between subnormal numbers that rounding it to 53 bits
 * first would give that tie. With d0 d1 = 2^1075 m0 m1, the tie is an odd multiple of 2^-1075. */
TEST(a_subnormal_entry_is_rounded_once)
{
    rng r = rng_seeded(9, 0);
    for (size_t round = 0; round < test_rounds(400); round++) {
        const double m0 = round ? 1 + rng_uniform(&r) : 3, m1 = round ? 1 + rng_uniform(&r) : 1.6;
        const double tie = round ? (double)(2 * rng_below(&r, 4) + 1) : 1;
        const double du = tie * m0 * m1;
        mpq_t exact_tie, number;
        mpq_inits(exact_tie, number, NULL);
        mpq_set_d(exact_tie, tie);
        mpq_set_d(number, m0);
        mpq_mul(exact_tie, exact_tie, number);
        mpq_set_d(number, m1);
        mpq_mul(exact_tie, exact_tie, number);
        mpq_set_d(number, du);
        const double units = (mpq_cmp(number, exact_tie) > 0 ? tie + 1 : tie - 1) / 2;
        mpq_clears(exact_tie, number, NULL);

        const double zero = 0, d[] = {m0 * 0x1p1000, m1 * 0x1p75}, link = -du, b[] = {0, 1};
        double x[4], xd[2], xu, solution[2];
        require(tridinv_invert(2, &zero, d, &link, x, 2) == TRIDINV_OK);
        require(tridinv_invert_band(2, &zero, d, &link, NULL, xd, &xu, NULL) == TRIDINV_OK);
        require(tridinv_solve_batch(1, 2, 1, &zero, d, &link, b, solution, NULL, NULL) ==
                TRIDINV_OK);
        require(x[2] == units * DBL_TRUE_MIN && xu == x[2] && solution[0] == x[2]);
    }
}

/* For T(-1,2,-1) of order 63, X(i,j) = (i+1) (63-j) / 64 for i <= j. The rows are then scaled, so
 * that no minor is exact, by numbers that leave its lower triangle representable. */
TEST(a_representable_inverse_is_exact)
{
    enum { N = 63 };
    tridiag a = sample_of_spec("toeplitz:n=%d", N);
    for (size_t k = 0; k < N; k++) { /* column k of X is divided by k + 1 */
        a.d[k] *= (double)(k + 1);
        a.du[k] *= (double)(k + 1);
        a.dl[k] *= (double)(k + 2);
    }
    dense x = blank_inverse(N, BINARY64);
    require(call_invert(&a, &x, NULL) == TRIDINV_OK);
    for (size_t j = 0; j < N; j++)
        for (size_t i = j; i < N; i++)
            require(dense_entry(&x, i, j) == (double)(N - i) / (N + 1));
    dense_free(&x);
    tridiag_free(&a);
}

static void require_logarithm(double computed, mpfr_t number)
{
    mpfr_abs(number, number, MPFR_RNDN);
    mpfr_log(number, number, MPFR_RNDN);
    mpfr_sub_d(number, number, computed, MPFR_RNDN);
    require(fabs(mpfr_get_d(number, MPFR_RNDA)) <= 2 * DBL_EPSILON * fmax(fabs(computed), 1));
}

static void check_cond(const tridiag *a, const oracle *o, const tridinv_factors *f, norm p)
{
    MPFR_DECL_INIT(exact, BITS);
    MPFR_DECL_INIT(largest, BITS);
    mpfr_set_zero(largest, 1);
    for (size_t k = 0; k < a->n; k++) {
        mpfr_set_zero(exact, 1);
        for (size_t i = 0; i < a->n; i++)
            mpfr_add_d(exact, exact,
                       fabs(p == NORM_1 ? tridiag_entry(a, i, k) : tridiag_entry(a, k, i)),
                       MPFR_RNDN);
        mpfr_max(largest, largest, exact, MPFR_RNDN);
    }
    require(oracle_inverse_norm(o, p, exact));
    mpfr_mul(exact, exact, largest, MPFR_RNDN);
    double cond, log_cond;
    tridinv_status status =
        tridinv_cond(f, p == NORM_1 ? TRIDINV_NORM_1 : TRIDINV_NORM_INF, &cond, &log_cond);
    require(status == (isinf(cond) ? TRIDINV_OVERFLOW : TRIDINV_OK));
    check_entry(cond, exact, BINARY64);
    require_logarithm(log_cond, exact);
}

/* X(0,0) of the rows from k on is a ratio of trailing minors, so no recurrence is needed here. */
static bool check_determinant(const tridiag *a, const tridinv_factors *f)
{
    MPFR_DECL_INIT(determinant, BITS);
    MPFR_DECL_INIT(corner, BITS);
    mpfr_set_ui(determinant, 1, MPFR_RNDN);
    bool known = true;
    for (size_t k = 0; known && k < a->n; k++) {
        oracle *o = oracle_create(&(tridiag){a->n - k, a->dl + k, a->d + k, a->du + k});
        require(o);
        oracle_entry(o, 0, 0, corner);
        known = !mpfr_zero_p(corner);
        mpfr_div(determinant, determinant, corner, MPFR_RNDN);
        oracle_destroy(o);
    }
    int sign;
    double log_abs;
    require(tridinv_log_determinant(f, &sign, &log_abs) == TRIDINV_OK);
    if (known) {
        require((sign < 0) == (mpfr_sgn(determinant) < 0) && abs(sign) == 1);
        require_logarithm(log_abs, determinant);
    }
    return known;
}

TEST(cond_and_the_determinant_are_right)
{
    rng r = rng_seeded(4, 0);
    size_t determinants = 0;
    for (size_t round = 0; round < test_rounds(1000); round++) {
        const float_format *p = &native_formats[round % 2];
        tridiag a = straining_matrix(&r, 1 + rng_below(&r, 14), p);
        tridinv_factors *f;
        oracle *o = oracle_create(&a);
        require(o);
        require(call_factor(&a, p, NULL, &f) ==
                (oracle_is_singular(o) ? TRIDINV_SINGULAR : TRIDINV_OK));
        if (f) {
            check_cond(&a, o, f, NORM_1);
            check_cond(&a, o, f, NORM_INF);
            determinants += check_determinant(&a, f);
        }
        tridinv_free(f);
        oracle_destroy(o);
        tridiag_free(&a);
    }
    require(determinants > 500);
}

/* For s T(-1,2,-1): X(i,j) = (i+1) (n-j) / ((n+1) s) for i <= j. */
TEST(a_large_laplacian_has_its_closed_form)
{
    const size_t n = 300000;
    tridiag a = sample_of_spec("toeplitz:n=%zu,sub=-0.1,diag=0.2,super=-0.1", n);
    tridinv_factors *f;
    require(call_factor(&a, BINARY64, NULL, &f) == TRIDINV_OK);
    rng r = rng_seeded(5, 0);
    for (size_t round = 0; round < 1000; round++) {
        size_t j = rng_below(&r, n), i = rng_below(&r, j + 1);
        double above, below;
        require(!tridinv_entry(f, i, j, &above) && !tridinv_entry(f, j, i, &below));
        MPFR_DECL_INIT(y, BITS);
        mpfr_set_ui(y, (i + 1) * (n - j), MPFR_RNDN);
        mpfr_div_ui(y, y, n + 1, MPFR_RNDN);
        mpfr_div_d(y, y, 0.1, MPFR_RNDN);
        check_entry(above, y, BINARY64);
        require(above == below);
    }
    tridinv_free(f);
    tridiag_free(&a);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_matrices_of_every_kind_keep_the_contract),
        cmocka_unit_test(the_edge_of_overflow_is_exact),
        cmocka_unit_test(larger_matrices_keep_the_contract),
        cmocka_unit_test(random_matrices_are_correctly_rounded),
        cmocka_unit_test(a_subnormal_entry_is_rounded_once),
        cmocka_unit_test(a_representable_inverse_is_exact),
        cmocka_unit_test(cond_and_the_determinant_are_right),
        cmocka_unit_test(a_large_laplacian_has_its_closed_form),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    mpfr_free_cache();
    return failed;
}
