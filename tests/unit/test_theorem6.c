/* kw-extended against the adjugate in integers, on matrices full of zeros and of zero pivots. */
#include <float.h>
#include <string.h>

#include "algorithms/ratios/theorem6.h"
#include "common/rng.h"
#include "tests/support/inverting.h"
#include "tests/support/testing.h"

enum { MOST = 12 };

/* Indices count from 1, with a border of zeros. */
typedef struct {
    int n;
    int64_t a[MOST + 2][MOST + 2], adjugate[MOST + 2][MOST + 2], determinant;
} example;

/* The matrix whose 3n-2 entries are the base-4 digits of the codes, less one. */
static void decode(example *e, int n, uint64_t diagonal, uint64_t off_diagonals)
{
    e->n = n;
    for (int k = 1; k <= n; k++, diagonal /= 4, off_diagonals /= 16) {
        e->a[k][k] = (int64_t)(diagonal % 4) - 1;
        e->a[k + 1][k] = k < n ? (int64_t)(off_diagonals % 4) - 1 : 0;
        e->a[k][k + 1] = k < n ? (int64_t)(off_diagonals / 4 % 4) - 1 : 0;
    }
}

/* The determinant of rows and columns first..last. */
static int64_t minor_of(const example *e, int first, int last)
{
    int64_t before = 0, minor = 1;
    for (int k = first; k <= last; k++) {
        int64_t next = e->a[k][k] * minor - e->a[k - 1][k] * e->a[k][k - 1] * before;
        before = minor;
        minor = next;
    }
    return minor;
}

/* By cofactors, and proved by A*adjugate = determinant*I. */
static void solve_exactly(example *e)
{
    const int n = e->n;
    e->determinant = minor_of(e, 1, n);
    for (int i = 1; i <= n; i++) {
        int64_t upper = minor_of(e, 1, i - 1), lower = upper;
        for (int j = i; j <= n; j++) {
            int64_t trailing = minor_of(e, j + 1, n);
            e->adjugate[i][j] = upper * trailing;
            e->adjugate[j][i] = lower * trailing;
            upper *= -e->a[j][j + 1];
            lower *= -e->a[j + 1][j];
        }
    }
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++)
            require(e->a[i][i - 1] * e->adjugate[i - 1][j] + e->a[i][i] * e->adjugate[i][j] +
                        e->a[i][i + 1] * e->adjugate[i + 1][j] ==
                    (i == j ? e->determinant : 0));
}

/* The error is within n*eps*cond, with the largest entry as the norm; that of A is at most 2. */
static void check_inverse(const example *e, const double *x, double eps)
{
    const int n = e->n;
    double largest = 0, error = 0;
    for (int k = 0; k < n * n; k++) {
        int i = 1 + k % n, j = 1 + k / n;
        double y = (double)e->adjugate[i][j] / (double)e->determinant;
        require(isfinite(x[k]));
        largest = fabs(y) > largest ? fabs(y) : largest;
        error = fabs(x[k] - y) > error ? fabs(x[k] - y) : error;
    }
    if (error > n * eps * (2 * largest) * largest)
        fail_msg("n = %d: error %g beside entries of %g", n, error, largest);
}

static bool used[FORMULA_COUNT];

static tridinv_outcome invert_noting_formulae(task *m)
{
    return theorem6_invert(m, LEADING_R, used);
}

/* Checks the registered method in both precisions, and counts the formulae behind a right result.
 */
static void check(example *e, size_t reached[FORMULA_COUNT])
{
    static const tridinv_method *method;
    if (!method)
        method = builtin_named("kw-extended");
    solve_exactly(e);
    const size_t n = (size_t)e->n;
    double dl[MOST], d[MOST], du[MOST], x[MOST * MOST], again[MOST * MOST];
    float dl32[MOST], d32[MOST], du32[MOST], x32[MOST * MOST];
    for (size_t k = 0; k < n; k++) {
        dl[k] = dl32[k] = (float)e->a[k + 2][k + 1];
        d[k] = d32[k] = (float)e->a[k + 1][k + 1];
        du[k] = du32[k] = (float)e->a[k + 1][k + 2];
    }
    for (size_t k = 0; k < n * n; k++)
        x[k] = again[k] = x32[k] = NAN;
    tridinv_outcome outcome = method->binary64(n, dl, d, du, x, n);
    if (e->determinant == 0) { /* rounding may hide a singularity once thirds appear */
        require(outcome == TRIDINV_METHOD_SINGULAR || n > 2);
        return;
    }
    require(outcome == TRIDINV_METHOD_OK);
    check_inverse(e, x, DBL_EPSILON);

    memset(used, 0, sizeof used);
    require(task_run(invert_noting_formulae, n, dl, d, du, again, n) == TRIDINV_METHOD_OK);
    require(memcmp(x, again, n * n * sizeof *x) == 0);
    for (size_t f = 0; f < FORMULA_COUNT; f++)
        reached[f] += used[f];

    require(method->binary32(n, dl32, d32, du32, x32, n) == TRIDINV_METHOD_OK);
    for (size_t k = 0; k < n * n; k++)
        x[k] = x32[k];
    check_inverse(e, x, FLT_EPSILON);
}

static void check_every_formula_was_reached(const size_t reached[FORMULA_COUNT])
{
    assert_int_equal(FORMULA_COUNT, 21);
    for (size_t f = 0; f < FORMULA_COUNT; f++)
        if (reached[f] == 0)
            fail_msg("formula %zu of Theorem 6 was never applied", f + 1);
}

TEST(every_matrix_up_to_order_4)
{
    size_t reached[FORMULA_COUNT] = {0};
    example e = {0};
    for (int n = 1; n <= 4; n++)
        for (uint64_t diagonal = 0; diagonal < UINT64_C(1) << 2 * n; diagonal++)
            for (uint64_t off = 0; off < UINT64_C(1) << 4 * (n - 1); off++) {
                decode(&e, n, diagonal, off);
                check(&e, reached);
            }
    check_every_formula_was_reached(reached);
}

TEST(seeded_matrices_up_to_order_12)
{
    size_t reached[FORMULA_COUNT] = {0};
    rng r = rng_seeded(6, 0);
    for (size_t round = 0; round < test_rounds(100000); round++) {
        example e = {0};
        uint64_t diagonal = rng_next(&r);
        decode(&e, 5 + (int)(round % 8), diagonal, rng_next(&r));
        check(&e, reached);
    }
    check_every_formula_was_reached(reached);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_matrix_up_to_order_4),
        cmocka_unit_test(seeded_matrices_up_to_order_12),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
