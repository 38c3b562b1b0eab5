/* The contract of tridinv_solve, in rational arithmetic. */
#include <math.h>
#include <string.h>

#include "tests/support/calling.h"
#include "tests/support/gauss_jordan.h"
#include "tests/support/straining.h"
#include "tests/support/testing.h"

enum { LARGEST = 9, SIDES = 3, LD = LARGEST + 2 };

/* Component i of the solution for column k of b: y, and s of |X| |b|. */
static void exact_component(const gauss_jordan *inverse, const dense *b, size_t i, size_t k,
                            mpq_t y, mpq_t s)
{
    mpq_t term;
    mpq_init(term);
    for (size_t j = 0; j < inverse->n; j++) {
        mpq_set_d(term, dense_entry(b, j, k));
        mpq_mul(term, term, gauss_jordan_entry(inverse, i, j));
        mpq_add(y, y, term);
        mpq_abs(term, term);
        mpq_add(s, s, term);
    }
    mpq_clear(term);
}

static void check_component(double x, const gauss_jordan *inverse, const dense *b, size_t i,
                            size_t k)
{
    const float_format *p = b->precision;
    mpq_t y, allowed, number;
    mpq_inits(y, allowed, number, NULL);
    exact_component(inverse, b, i, k, y, allowed);
    mpq_set_d(number, format_smallest_normal(p));
    if (mpq_cmp(allowed, number) < 0)
        mpq_set(allowed, number);
    mpq_div_2exp(allowed, allowed, (mp_bitcnt_t)p->digits - 1);
    if (isinf(x)) {
        mpq_abs(y, y);
        mpq_add(y, y, allowed);
        mpq_set_d(number, format_largest(p));
        require(mpq_cmp(y, number) > 0);
    } else {
        mpq_set_d(number, x);
        mpq_sub(number, number, y);
        mpq_abs(number, number);
        require(mpq_cmp(number, allowed) <= 0);
    }
    mpq_clears(y, allowed, number, NULL);
}

static tridinv_status solve(const tridinv_factors *f, const dense *b, dense *x)
{
    if (b->precision == BINARY64)
        return tridinv_solve(f, SIDES, b->data, b->ld, x->data, x->ld);
    return tridinv_solvef(f, SIDES, b->data, b->ld, x->data, x->ld);
}

/* One side is uniform, one has any exponents and zeros, and one is a column of A, so that all
 * components of its solution but one cancel to zero. */
static dense sample_sides(rng *r, const tridiag *a, const float_format *p)
{
    dense b = blank_inverse(LD, p);
    const size_t column = rng_below(r, a->n);
    const int span = p->max_exponent - p->min_exponent + p->digits;
    for (size_t i = 0; i < a->n; i++) {
        double scattered =
            ldexp(2 * rng_uniform(r) - 1, p->max_exponent - (int)rng_below(r, (uint64_t)span));
        dense_set(&b, i, 0, 2 * rng_uniform(r) - 1);
        dense_set(&b, i, 1, rng_below(r, 3) ? scattered : 0);
        dense_set(&b, i, 2, tridiag_entry(a, i, column));
    }
    return b;
}

static tridinv_status check_solutions(rng *r, const tridiag *a, const tridinv_factors *f,
                                      const float_format *p)
{
    dense b = sample_sides(r, a, p), x = blank_inverse(LD, p);
    gauss_jordan inverse = gauss_jordan_invert(a);
    const tridinv_status status = solve(f, &b, &x);
    bool overflows = false;
    for (size_t k = 0; k < SIDES; k++)
        for (size_t i = 0; i < a->n; i++) {
            check_component(dense_entry(&x, i, k), &inverse, &b, i, k);
            overflows |= isinf(dense_entry(&x, i, k)) != 0;
        }
    require(status == (overflows ? TRIDINV_OVERFLOW : TRIDINV_OK));

    /* In place, and with the padding compared too. */
    require(solve(f, &b, &b) == status && memcmp(b.data, x.data, dense_bytes(&x)) == 0);
    gauss_jordan_free(&inverse);
    dense_free(&b);
    dense_free(&x);
    return status;
}

TEST(solutions_keep_the_contract_at_any_condition)
{
    rng r = rng_seeded(1, 0);
    size_t seen[TRIDINV_OVERFLOW + 1] = {0};
    for (size_t round = 0; round < test_rounds(2000); round++) {
        const float_format *p = &native_formats[round % 2];
        tridiag a = straining_matrix(&r, 1 + rng_below(&r, LARGEST), p);
        tridinv_factors *f;
        if (call_factor(&a, p, NULL, &f) == TRIDINV_OK)
            seen[check_solutions(&r, &a, f, p)]++;
        tridinv_free(f);
        tridiag_free(&a);
    }
    require(seen[TRIDINV_OK] > 500 && seen[TRIDINV_OVERFLOW] > 100);
}

/* T(-1,2,-1) x = 2 has x_i = (i+1) (n-i), though cond is 5e9. */
TEST(a_long_running_sum_loses_nothing)
{
    const size_t n = 100000;
    tridiag a = sample_of_spec("toeplitz:n=%zu", n);
    tridinv_factors *f;
    require(call_factor(&a, BINARY64, NULL, &f) == TRIDINV_OK);
    require(tridinv_solve(f, 1, a.d, n, a.d, n) == TRIDINV_OK);
    for (size_t i = 0; i < n; i++)
        require(a.d[i] == (double)((i + 1) * (n - i)));
    tridinv_free(f);
    tridiag_free(&a);
}

TEST(a_side_that_is_not_finite_leaves_every_solution_unwritten)
{
    tridinv_factors *f;
    double x[] = {6, INFINITY};
    require(tridinv_factor(1, NULL, (double[]){2}, NULL, NULL, &f) == TRIDINV_OK);
    require(tridinv_solve(f, 2, x, 1, x, 1) == TRIDINV_NOT_FINITE && x[0] == 6);
    tridinv_free(f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solutions_keep_the_contract_at_any_condition),
        cmocka_unit_test(a_long_running_sum_loses_nothing),
        cmocka_unit_test(a_side_that_is_not_finite_leaves_every_solution_unwritten),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
