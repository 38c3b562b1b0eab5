/* Theorems 4 and 5 and Lemmas 1 and 2 of the paper, as properties of the oracle's inverse.
 * Indices count from 1, as in the paper. */
#include "oracle/oracle.h"
#include "tests/support/gauss_jordan.h"
#include "tests/support/samples.h"
#include "tests/support/testing.h"

enum { LARGEST = 9, BITS = 2 * ORACLE_BITS };

typedef struct {
    int n;
    tridiag a;
    oracle *y;
} instance;

static double A(const instance *m, int i, int j)
{
    return tridiag_entry(&m->a, (size_t)i - 1, (size_t)j - 1);
}

static void times_entry(mpfr_ptr product, const instance *m, int i, int j)
{
    MPFR_DECL_INIT(y, BITS);
    oracle_entry(m->y, (size_t)i - 1, (size_t)j - 1, y);
    mpfr_mul(product, product, y, MPFR_RNDN);
}

static void assert_equal_products(mpfr_ptr p, mpfr_ptr q)
{
    assert_int_equal(!mpfr_zero_p(p), !mpfr_zero_p(q));
    if (mpfr_zero_p(p))
        return;
    mpfr_reldiff(p, p, q, MPFR_RNDN);
    assert_true(mpfr_zero_p(p) || mpfr_get_exp(p) <= 3 - ORACLE_BITS); /* four entries' errors */
}

/* c x(i1,j1) x(i2,j2) = d x(i3,j3) x(i4,j4), for the indices in this order. */
static void assert_identity(const instance *m, double c, double d, const int index[8])
{
    MPFR_DECL_INIT(p, BITS);
    MPFR_DECL_INIT(q, BITS);
    mpfr_set_d(p, c, MPFR_RNDN);
    mpfr_set_d(q, d, MPFR_RNDN);
    for (int k = 0; k < 8; k += 2)
        times_entry(k < 4 ? p : q, m, index[k], index[k + 1]);
    assert_equal_products(p, q);
}

static void for_each_instance(void (*check)(const instance *))
{
    rng r = rng_seeded(4, 0);
    size_t checked = 0, rounds = test_rounds(400);
    for (size_t round = 0; round < rounds; round++) {
        instance m = {.n = 2 + (int)rng_below(&r, LARGEST - 1)};
        m.a = round % 4 == 0
                  ? sample_of_spec("zero-blocks:n=%d,seed=%zu", m.n = LARGEST, round)
                  : sample_matrix(&r, round % 4 == 1 ? SAMPLE_WIDE : SAMPLE_INTEGERS, (size_t)m.n);
        m.y = oracle_create(&m.a);
        if (!oracle_is_singular(m.y)) {
            check(&m);
            checked++;
        }
        oracle_destroy(m.y);
        tridiag_free(&m.a);
    }
    assert_true(checked > rounds / 2);
}

/* Every 2 x 2 minor within one triangle is zero. */
static void check_theorem_4(const instance *m)
{
    for (int s = 1; s <= m->n; s++)
        for (int t = s + 1; t <= m->n; t++)
            for (int j = t; j <= m->n; j++)
                for (int k = j + 1; k <= m->n; k++) {
                    assert_identity(m, 1, 1, (int[]){s, j, t, k, s, k, t, j});
                    assert_identity(m, 1, 1, (int[]){j, s, k, t, k, s, j, t});
                }
}

/* Whether rows and columns first..last of A make a singular matrix, in rationals. */
static bool is_singular(const instance *m, int first, int last)
{
    if (first > last)
        return false;
    size_t skipped = (size_t)first - 1;
    tridiag part = {(size_t)last - skipped, m->a.dl + skipped, m->a.d + skipped, m->a.du + skipped};
    gauss_jordan g = gauss_jordan_invert(&part);
    gauss_jordan_free(&g);
    return g.singular;
}

/* An entry is zero exactly if it lies in one of the four kinds of block. q_k is infinite when the
 * leading minor of order k-1 is zero, and r_k when the minor after row k is. */
static void check_theorem_5(const instance *m)
{
    bool q_infinite[LARGEST + 1] = {0}, r_infinite[LARGEST + 1] = {0};
    for (int k = 1; k <= m->n; k++) {
        q_infinite[k] = is_singular(m, 1, k - 1);
        r_infinite[k] = is_singular(m, k + 1, m->n);
    }
    for (int i = 1; i <= m->n; i++)
        for (int j = 1; j <= m->n; j++) {
            bool in_block = q_infinite[i < j ? i : j] || r_infinite[i < j ? j : i]; /* c, d */
            for (int k = j; k < i; k++)
                in_block |= A(m, k + 1, k) == 0; /* a */
            for (int k = i + 1; k <= j; k++)
                in_block |= A(m, k - 1, k) == 0; /* b */
            assert_int_equal(oracle_entry_is_zero(m->y, (size_t)i - 1, (size_t)j - 1), in_block);
        }
}

/* (2.13), with the denominators cleared. */
static void check_lemma_1(const instance *m)
{
    MPFR_DECL_INIT(lower, BITS);
    MPFR_DECL_INIT(upper, BITS);
    for (int k = 1; k < m->n; k++)
        for (int j = 1; j <= m->n - k; j++) {
            mpfr_set_ui(lower, 1, MPFR_RNDN);
            mpfr_set_ui(upper, 1, MPFR_RNDN);
            times_entry(lower, m, k + j, k);
            times_entry(upper, m, k, k + j);
            for (int i = k; i < k + j; i++) {
                mpfr_mul_d(lower, lower, A(m, i, i + 1), MPFR_RNDN);
                mpfr_mul_d(upper, upper, A(m, i + 1, i), MPFR_RNDN);
            }
            assert_equal_products(lower, upper);
        }
}

/* (3.5), with each ratio taken in every row or column that defines it. */
static void check_lemma_2(const instance *m)
{
    for (int k = 1; k < m->n; k++)
        for (int s = 1; s <= m->n; s++)
            for (int j = 1; j <= m->n; j++) {
                double sub = A(m, k + 1, k), super = A(m, k, k + 1);
                if (s <= k && j <= k)
                    assert_identity(m, sub, super, (int[]){s, k + 1, k, j, k + 1, j, s, k});
                if (s > k && j > k)
                    assert_identity(m, sub, super, (int[]){k, j, s, k + 1, s, k, k + 1, j});
            }
}

TEST(theorem_4_each_triangle_has_rank_one)
{
    for_each_instance(check_theorem_4);
}

TEST(theorem_5_zeros_form_four_kinds_of_block)
{
    for_each_instance(check_theorem_5);
}

TEST(lemma_1_one_triangle_gives_the_other)
{
    for_each_instance(check_lemma_1);
}

TEST(lemma_2_so_do_its_ratios)
{
    for_each_instance(check_lemma_2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(theorem_4_each_triangle_has_rank_one),
        cmocka_unit_test(theorem_5_zeros_form_four_kinds_of_block),
        cmocka_unit_test(lemma_1_one_triangle_gives_the_other),
        cmocka_unit_test(lemma_2_so_do_its_ratios),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
