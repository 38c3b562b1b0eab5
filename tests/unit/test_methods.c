/* What every registered method must do. A new method is tested by being in the registry. */
#include <math.h>
#include <string.h>

#include "algorithms/kernels.h"
#include "algorithms/registry.h"
#include "common/rng.h"
#include "tests/support/inverting.h"
#include "tests/support/testing.h"

/* A binary32 number from low to high. */
static double draw(rng *r, double low, double high)
{
    return (float)(low + (high - low) * rng_uniform(r));
}

/* Nonsymmetric, with an inverse that decays so slowly that the naive recursion is accurate too. */
static tridiag benign(size_t n, rng *r)
{
    tridiag a;
    require(tridiag_init(&a, n));
    for (size_t k = 0; k < n; k++) {
        a.d[k] = draw(r, 0.5, 0.7);
        a.dl[k] = draw(r, 0.9, 1.1);
        a.du[k] = -draw(r, 0.9, 1.1);
    }
    return a;
}

static tridiag uniform(size_t n, rng *r)
{
    tridiag a;
    require(tridiag_init(&a, n));
    for (size_t k = 0; k < n; k++) {
        a.d[k] = draw(r, -1, 1);
        a.dl[k] = draw(r, -1, 1);
        a.du[k] = draw(r, -1, 1);
    }
    return a;
}

static bool assumes(const tridinv_method *method, unsigned any_of)
{
    return method->assumes & any_of;
}

/* `slack` is in units of eps*cond. A wrong formula gives an error near 1: in binary32, 10^5 units.
 */
static void check_accurate(const tridinv_method *method, const tridiag *a, double slack)
{
    for (const float_format *p = native_formats; p < native_formats + NATIVE_FORMAT_COUNT; p++) {
        judged j = invert_judged(method, a, p, NORM_1);
        double cond = j.figures[MEASURE_COND], error = j.figures[MEASURE_ERROR];
        if (!(cond < 200 && error <= slack * format_eps(p) * cond))
            fail_msg("%s, n = %zu, %s: outcome %d, cond %g, error %g", method->name, a->n, p->name,
                     j.outcome, cond, error);
    }
}

TEST(descriptors_are_complete)
{
    for (const tridinv_method *const *m = builtin_methods; *m; m++) {
        assert_int_equal((*m)->version, TRIDINV_METHOD_VERSION);
        assert_true(*(*m)->reference && *(*m)->cost);
        assert_true((*m)->binary64 && (*m)->binary32);
        assert_ptr_equal(builtin_named((*m)->name), *m);
    }
    assert_ptr_equal(builtin_named(default_method->name), default_method);
}

TEST(inverts_well_conditioned_matrices)
{
    rng r = rng_seeded(1, 0);
    for (const tridinv_method *const *m = builtin_methods; *m; m++)
        for (size_t round = 0; round < test_rounds(48); round++) {
            tridiag a = benign(1 + round % 12, &r);
            for (size_t k = 0; k < a.n && assumes(*m, TRIDINV_ASSUMES_SYMMETRIC); k++) {
                a.du[k] = a.dl[k];
                a.d[k] = (float)(a.d[k] + 1.75);
            }
            /* These three run a recurrence against its stable direction. */
            bool grows =
                strncmp((*m)->name, "naive", 5) == 0 || assumes(*m, TRIDINV_ASSUMES_SYMMETRIC);
            check_accurate(*m, &a, grows ? 1000 : 4);
            tridiag_free(&a);
        }
}

/* With one zero off the diagonal, a method is not applicable if it says so, and right otherwise. */
TEST(keeps_to_its_stated_assumptions)
{
    rng r = rng_seeded(2, 0);
    for (const tridinv_method *const *m = builtin_methods; *m; m++)
        for (size_t place = 0; place < 10; place++) {
            tridiag a = benign(6, &r);
            bool below = place < 5;
            (below ? a.dl : a.du)[place % 5] = 0;
            if (assumes(*m, below ? TRIDINV_ASSUMES_SUBDIAGONAL : TRIDINV_ASSUMES_SUPERDIAGONAL))
                assert_int_equal(invert_judged(*m, &a, BINARY64, NORM_1).outcome,
                                 TRIDINV_METHOD_NOT_APPLICABLE);
            else
                check_accurate(*m, &a, 100);
            tridiag_free(&a);
        }
}

TEST(general_methods_invert_reducible_matrices)
{
    static const char *const names[] = {"lewis-block", "usmani", "twisted", "givens", "kw-mixed"};
    rng r = rng_seeded(3, 0);
    for (size_t round = 0; round < test_rounds(300); round++) {
        tridiag a = benign(1 + round % 12, &r);
        for (size_t k = 0; k < a.n; k++) {
            a.dl[k] *= rng_below(&r, 4) != 0;
            a.du[k] *= rng_below(&r, 4) != 0;
        }
        check_accurate(builtin_named(names[round % 5]), &a, 4);
        tridiag_free(&a);
    }
}

static double extreme(rng *r, const float_format *p)
{
    static const double values[NATIVE_FORMAT_COUNT][8] = {
        {0, 1, 1, 2, DBL_MAX, DBL_TRUE_MIN, 0x1p600, 0x1p-600},
        {0, 1, 1, 2, FLT_MAX, FLT_TRUE_MIN, 0x1p80, 0x1p-80}};
    double value = values[p - native_formats][rng_below(r, 8)];
    return rng_below(r, 2) ? value : -value;
}

/* Overflow and underflow send a method down branches that exact arithmetic never takes. */
TEST(returns_a_status_on_any_finite_matrix)
{
    rng r = rng_seeded(4, 0);
    for (size_t round = 0; round < test_rounds(4000); round++) {
        const float_format *p = round % 2 ? BINARY32 : BINARY64;
        bool symmetric = round % 8 < 2, irreducible = true;
        tridiag a;
        require(tridiag_init(&a, 1 + rng_below(&r, 7)));
        for (size_t k = 0; k < a.n; k++) {
            a.d[k] = extreme(&r, p);
            a.dl[k] = extreme(&r, p);
            a.du[k] = symmetric ? a.dl[k] : extreme(&r, p);
            irreducible = irreducible && (k + 1 == a.n || (a.dl[k] != 0 && a.du[k] != 0));
        }
        for (const tridinv_method *const *m = builtin_methods; *m; m++) {
            dense x;
            tridinv_outcome outcome = invert_watched(*m, &a, p, &x);
            assert_in_range(outcome, TRIDINV_METHOD_OK, TRIDINV_METHOD_NOT_APPLICABLE);
            if (irreducible && (symmetric || !assumes(*m, TRIDINV_ASSUMES_SYMMETRIC)))
                assert_int_not_equal(outcome, TRIDINV_METHOD_NOT_APPLICABLE);
            free(x.data);
        }
        tridiag_free(&a);
    }
}

/* (3.7) as printed, in scalars. docs/theory/proof.md is about exactly these roundings.
 */
TEST(kw_basic_rounds_as_printed)
{
    enum { N = 40 };
    rng seeded = rng_seeded(5, 0);
    tridiag matrix = uniform(N, &seeded);
    double a[N + 1][N + 1], x[N + 1][N + 1], q[N + 1], r[N + 1];
    for (size_t i = 1; i <= N; i++)
        for (size_t j = 1; j <= N; j++)
            a[i][j] = tridiag_entry(&matrix, i - 1, j - 1);
    q[2] = -a[2][1] / a[1][1];
    for (int k = 2; k < N; k++)
        q[k + 1] = -a[k + 1][k] / (a[k][k] + a[k - 1][k] * q[k]);
    r[N - 1] = -a[N][N - 1] / a[N][N];
    for (int k = N - 1; k > 1; k--)
        r[k - 1] = -a[k][k - 1] / (a[k][k] + a[k][k + 1] * r[k]);
    x[N][N] = 1 / (a[N - 1][N] * q[N] + a[N][N]);
    for (int k = N; k > 1; k--) {
        for (int j = k; j <= N; j++)
            x[j][k - 1] = q[k] * x[j][k];
        x[k - 1][k - 1] = x[k][k - 1] / r[k - 1];
    }
    for (int k = 1; k < N; k++)
        for (int j = 1; j <= k; j++)
            x[j][k + 1] = (a[k][k + 1] / a[k + 1][k] * r[k]) * x[j][k];

    dense ours;
    require(invert_watched(builtin_named("kw-basic"), &matrix, BINARY64, &ours) == 0);
    for (size_t i = 1; i <= N; i++)
        for (size_t j = 1; j <= N; j++)
            require(dense_entry(&ours, i - 1, j - 1) == x[i][j]);
    free(ours.data);
    tridiag_free(&matrix);
}

TEST(gepp_rounds_as_dgtsv_does)
{
#ifndef __x86_64__
    skip(); /* elsewhere LAPACK is compiled with fused multiply-adds */
#endif
    rng r = rng_seeded(6, 0);
    for (size_t round = 0; round < test_rounds(60); round++) {
        tridiag a = uniform(1 + round % 30, &r);
        dense ours, theirs;
        require(invert_watched(builtin_named("gepp"), &a, BINARY64, &ours) == 0);
        require(invert_watched(builtin_named("lapack-gtsv"), &a, BINARY64, &theirs) == 0);
        for (size_t k = 0; k < a.n * ours.ld; k++)
            require(dense_entry(&ours, k, 0) == dense_entry(&theirs, k, 0));
        free(ours.data);
        free(theirs.data);
        tridiag_free(&a);
    }
}

TEST(kernels_round_as_plain_loops_at_every_length_and_alignment)
{
    enum { SIZE = 64 };
    rng r = rng_seeded(7, 0);
    double u[SIZE], v[SIZE];
    for (size_t i = 0; i < SIZE; i++) {
        u[i] = rng_uniform(&r);
        v[i] = rng_uniform(&r);
    }
    for (index_t start = 0; start < 9; start++)
        for (index_t count = 0; count < 50; count++) {
            double scaled[SIZE] = {0}, combined[SIZE] = {0};
            scale(count, 0.3, u + start, scaled + start);
            combine(count, 0.3, u + start, 0.7, v + start, combined + start);
            for (index_t i = 0; i < SIZE; i++) {
                bool inside = i >= start && i < start + count;
                require(scaled[i] == (inside ? 0.3 * u[i] : 0));
                require(combined[i] == (inside ? 0.3 * u[i] - 0.7 * v[i] : 0));
            }
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(descriptors_are_complete),
        cmocka_unit_test(inverts_well_conditioned_matrices),
        cmocka_unit_test(keeps_to_its_stated_assumptions),
        cmocka_unit_test(general_methods_invert_reducible_matrices),
        cmocka_unit_test(returns_a_status_on_any_finite_matrix),
        cmocka_unit_test(kw_basic_rounds_as_printed),
        cmocka_unit_test(gepp_rounds_as_dgtsv_does),
        cmocka_unit_test(kernels_round_as_plain_loops_at_every_length_and_alignment),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
