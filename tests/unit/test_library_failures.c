/* Bad arguments, bad numbers and lack of memory. The linker sends calls of malloc here. */
#include <math.h>
#include <string.h>

#include <gmp.h>

#include "tests/support/straining.h"
#include "tests/support/testing.h"
#include "tridinv.h"

void *real_malloc(size_t size) __asm__("__real_malloc");
void *failing_malloc(size_t size) __asm__("__wrap_malloc");

static size_t allocated;           /* bytes */
static long allocations_left = -1; /* before one fails; negative if none will */

void *failing_malloc(size_t size)
{
    allocated += size;
    if (allocations_left >= 0 && allocations_left-- == 0)
        return NULL;
    return real_malloc(size);
}

static void *forbidden_allocation(size_t size)
{
    fail_msg("GMP allocated %zu bytes, and would abort without them", size);
    return NULL;
}

static const double off[] = {1, 1}, diagonal[] = {2, 2, 2};

TEST(each_allocation_may_fail)
{
    enum { N = 131 }; /* too large for the stack */
    tridiag a = mirrored_matrix(N);
    a.d[N / 2] = 1e-300; /* the fallback must lengthen its numbers, and then A is not singular */
    static double x[N * N];
    long failures = 0;
    for (bool failed = true; failed; failures += failed) {
        tridinv_factors *f = NULL;
        double cond = 0;
        x[0] = NAN;
        allocations_left = failures;
        tridinv_status status = tridinv_invert(N, a.dl, a.d, a.du, x, N);
        require((status == TRIDINV_NO_MEMORY) == (isnan(x[0]) != 0));
        if (status == TRIDINV_OK)
            status = tridinv_factor(N, a.dl, a.d, a.du, NULL, &f);
        if (status == TRIDINV_OK)
            status = tridinv_invert_batch(1, N, a.dl, a.d, a.du, x, NULL, NULL);
        if (status == TRIDINV_OK)
            status = tridinv_invert_band(N, a.dl, a.d, a.du, NULL, x, NULL, NULL);
        if (status == TRIDINV_OK)
            status = tridinv_solve(f, 1, a.d, N, x, N);
        if (status == TRIDINV_OK)
            status = tridinv_solve_batch(1, N, 1, a.dl, a.d, a.du, a.d, x, NULL, NULL);
        if (status == TRIDINV_OK)
            status = tridinv_cond(f, TRIDINV_NORM_1, NULL, &cond);
        failed = allocations_left < 0;
        allocations_left = -1;
        require(status == (failed ? TRIDINV_NO_MEMORY : TRIDINV_OK) && (cond == 0) == failed);
        tridinv_free(f);
    }
    require(failures >= 18);
    tridiag_free(&a);
}

TEST(small_orders_take_no_memory_and_the_band_little)
{
    enum { SMALL = 128, LARGE = 10000 };
    static double x[2 * SMALL * SMALL];
    tridiag a = sample_of_spec("random:n=%d", LARGE);
    a.du[SMALL / 2] = 0; /* for the general path */
    allocated = 0;
    require(tridinv_invert(SMALL, a.dl, a.d, a.du, x, SMALL) == TRIDINV_OK);
    require(tridinv_invert_batch(2, SMALL, a.dl, a.d, a.du, x, NULL, NULL) == TRIDINV_OK);
    require(tridinv_invert_band(SMALL, a.dl, a.d, a.du, NULL, x, NULL, NULL) == TRIDINV_OK);
    require(tridinv_solve_batch(2, SMALL, 2, a.dl, a.d, a.du, a.d, x, NULL, NULL) == TRIDINV_OK);
    require(allocated == 0);
    double *xd = x + LARGE, *xu = xd + LARGE;
    require(tridinv_invert_band(LARGE, a.dl, a.d, a.du, x, xd, xu, NULL) == TRIDINV_OK);
    require(allocated > 0 && allocated <= 40 * LARGE + 2000);
    tridiag_free(&a);
}

TEST(gmp_never_allocates)
{
    tridiag a = mirrored_matrix(5001);
    tridinv_factors *f;
    mp_set_memory_functions(forbidden_allocation, NULL, NULL);
    tridinv_status status = tridinv_factor(a.n, a.dl, a.d, a.du, NULL, &f);
    mp_set_memory_functions(NULL, NULL, NULL);
    require(status == TRIDINV_SINGULAR);
    tridiag_free(&a);
}

TEST(a_nan_or_infinity_anywhere_is_refused)
{
    const double bad[] = {NAN, INFINITY, -INFINITY};
    for (size_t k = 0; k < 21; k++) {
        double a[] = {1, 1, 0, 0, 0, 1, 1}, x[9] = {7};
        float single[7], y[9] = {7};
        a[k % 7] = bad[k / 7];
        for (size_t i = 0; i < 7; i++)
            single[i] = (float)a[i];
        require(tridinv_invert(3, a, a + 2, a + 5, x, 3) == TRIDINV_NOT_FINITE && x[0] == 7);
        require(tridinv_invert_batch(1, 3, a, a + 2, a + 5, x, NULL, NULL) == TRIDINV_NOT_FINITE);
        require(tridinv_invert_band(3, a, a + 2, a + 5, NULL, x, NULL, NULL) == TRIDINV_NOT_FINITE);
        require(tridinv_solve_batch(1, 3, 1, a, a + 2, a + 5, diagonal, x, NULL, NULL) ==
                TRIDINV_NOT_FINITE);
        require(x[0] == 7);
        require(tridinv_invertf(3, single, single + 2, single + 5, y, 3) == TRIDINV_NOT_FINITE);
    }
}

#define REFUSED(call) assert_int_equal(call, TRIDINV_BAD_ARGUMENT)

TEST(bad_matrices_and_options_are_refused)
{
    double x[9];
    REFUSED(tridinv_invert(3, NULL, diagonal, off, x, 3));
    REFUSED(tridinv_invert(3, off, NULL, off, x, 3));
    REFUSED(tridinv_invert(3, off, diagonal, NULL, x, 3));
    REFUSED(tridinv_invert(3, off, diagonal, off, NULL, 3));
    REFUSED(tridinv_invert(3, off, diagonal, off, x, 2));
    REFUSED(tridinv_invert(3, off, diagonal, off, x, SIZE_MAX));
    REFUSED(tridinv_invert(3, off, diagonal, off, x, SIZE_MAX / 8));
    REFUSED(tridinv_invert(SIZE_MAX, off, diagonal, off, x, SIZE_MAX));
    REFUSED(tridinv_factor(3, off, diagonal, off, NULL, NULL));
    REFUSED(tridinv_invert_band(3, off, diagonal, off, x, NULL, x, NULL));
    REFUSED(tridinv_invert_band(3, NULL, diagonal, off, NULL, x, NULL, NULL));
    REFUSED(tridinv_invert_batch(1, 3, off, diagonal, off, NULL, NULL, NULL));
    REFUSED(tridinv_invert_batch(1, 3, off, NULL, off, x, NULL, NULL));
    REFUSED(tridinv_invert_batch(SIZE_MAX / 9, 3, off, diagonal, off, x, NULL, NULL));
    REFUSED(tridinv_invert_batchz(SIZE_MAX / 200, 3, (void *)x, (void *)x, (void *)x, (void *)x,
                                  NULL, NULL));
    REFUSED(tridinv_invert_band_batch(1, 3, off, diagonal, off, x, NULL, x, NULL, NULL));
    REFUSED(tridinv_solve_batch(1, 3, 1, off, diagonal, off, NULL, x, NULL, NULL));
    REFUSED(tridinv_solve_batch(1, 3, 1, off, diagonal, off, x, NULL, NULL, NULL));
    REFUSED(tridinv_solve_batch(1, 3, SIZE_MAX / 2, off, diagonal, off, x, x, NULL, NULL));

    tridinv_factors *f = (tridinv_factors *)x;
    REFUSED(tridinv_factor(TRIDINV_MAX_ORDER + 1, off, diagonal, off, NULL, &f));
    assert_null(f);
    const tridinv_options options[] = {{.kernel = 4},      {.stores = 3},       {.threads = -1},
                                       {.work_limit = -1}, {.work_limit = NAN}, {.reserved[3] = 1}};
    for (size_t k = 0; k < sizeof options / sizeof *options; k++)
        REFUSED(tridinv_invert_with(3, off, diagonal, off, x, 3, &options[k]));
}

TEST(bad_questions_are_refused)
{
    double x[9];
    tridinv_factors *f;
    require(tridinv_factor(3, off, diagonal, off, NULL, &f) == TRIDINV_OK);
    REFUSED(tridinv_entry(f, 3, 0, x));
    REFUSED(tridinv_entry(f, 0, SIZE_MAX, x));
    REFUSED(tridinv_entry(f, 0, 0, NULL));
    REFUSED(tridinv_entry(NULL, 0, 0, x));
    REFUSED(tridinv_row(f, 3, x));
    REFUSED(tridinv_column(f, 3, x));
    REFUSED(tridinv_diagonal(f, NULL));
    REFUSED(tridinv_diagonal(NULL, x));
    REFUSED(tridinv_block(f, 1, 0, 3, 1, x, 3));
    REFUSED(tridinv_block(f, 1, 1, 1, SIZE_MAX, x, 1));
    REFUSED(tridinv_block(f, 0, 0, 2, 2, x, 1));
    REFUSED(tridinv_solve(NULL, 1, diagonal, 3, x, 3));
    REFUSED(tridinv_solve(f, 1, NULL, 3, x, 3));
    REFUSED(tridinv_solve(f, 1, diagonal, 2, x, 3));
    REFUSED(tridinv_solve(f, 1, diagonal, 3, x, 2));
    REFUSED(tridinv_solve(f, 2, x, 3, x, 4));
    REFUSED(tridinv_cond(f, 0, x, NULL));
    REFUSED(tridinv_cond(NULL, TRIDINV_NORM_1, x, NULL));
    REFUSED(tridinv_log_determinant(NULL, NULL, x));
    tridinv_free(f);
}

TEST(orders_zero_and_one_need_no_unused_arrays)
{
    double x, cond, log_abs;
    int sign;
    tridinv_factors *f;
    require(tridinv_invert(0, NULL, NULL, NULL, NULL, 0) == TRIDINV_OK);
    require(tridinv_invert(1, NULL, diagonal, NULL, &x, 1) == TRIDINV_OK && x == 0.5);
    require(tridinv_factor(0, NULL, NULL, NULL, NULL, &f) == TRIDINV_OK && tridinv_order(f) == 0);
    require(tridinv_diagonal(f, NULL) == TRIDINV_OK);
    require(tridinv_solve(f, 2, NULL, 0, NULL, 0) == TRIDINV_OK);
    require(tridinv_invert_band(0, NULL, NULL, NULL, NULL, NULL, NULL, NULL) == TRIDINV_OK);
    require(tridinv_invert_batch(0, 3, NULL, NULL, NULL, NULL, NULL, NULL) == TRIDINV_OK);
    tridinv_status status = TRIDINV_SINGULAR;
    require(tridinv_invert_batch(1, 0, NULL, NULL, NULL, NULL, &status, NULL) == TRIDINV_OK);
    require(status == TRIDINV_OK);
    require(tridinv_solve_batch(1, 1, 0, NULL, diagonal, NULL, NULL, NULL, NULL, NULL) ==
            TRIDINV_OK);
    require(tridinv_solve_batch(1, 1, 1, NULL, diagonal, NULL, &x, &x, NULL, NULL) == TRIDINV_OK);
    require(x == 0.25);
    require(tridinv_cond(f, TRIDINV_NORM_INF, &cond, NULL) == TRIDINV_OK && cond == 1);
    require(tridinv_log_determinant(f, &sign, &log_abs) == TRIDINV_OK && sign == 1 && log_abs == 0);
    tridinv_free(f);
}

TEST(each_status_has_a_message_of_its_own)
{
    for (tridinv_status s = TRIDINV_OK; s <= TRIDINV_TOO_HARD + 1; s++)
        for (tridinv_status t = TRIDINV_OK; t < s; t++)
            assert_string_not_equal(tridinv_status_message(s), tridinv_status_message(t));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_allocation_may_fail),
        cmocka_unit_test(small_orders_take_no_memory_and_the_band_little),
        cmocka_unit_test(gmp_never_allocates),
        cmocka_unit_test(a_nan_or_infinity_anywhere_is_refused),
        cmocka_unit_test(bad_matrices_and_options_are_refused),
        cmocka_unit_test(bad_questions_are_refused),
        cmocka_unit_test(orders_zero_and_one_need_no_unused_arrays),
        cmocka_unit_test(each_status_has_a_message_of_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
