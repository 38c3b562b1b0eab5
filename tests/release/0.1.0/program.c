/* A program built with the header beside it, which calls every function that it declares. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "tridinv.h"

static int failures;

static void expect(int holds, const char *claim)
{
    if (!holds) {
        fprintf(stderr, "not so: %s\n", claim);
        failures++;
    }
}

#define EXPECT(claim) expect(claim, #claim)
#define EXPECT_OK(call) EXPECT((call) == TRIDINV_OK)

/* A = [1 2; 3 7] has determinant 1, and the inverse [7 -2; -3 1]. */
static const double dl[] = {3}, d[] = {1, 7}, du[] = {2};
static const float dlf[] = {3}, df[] = {1, 7}, duf[] = {2};

static void call_dense(void)
{
    double x[4];
    float xf[4];
    EXPECT_OK(tridinv_invert(2, dl, d, du, x, 2));
    EXPECT_OK(tridinv_invertf(2, dlf, df, duf, xf, 2));
    EXPECT(x[1] == -3 && xf[2] == -2);

    /* A library that took these two for larger would read or write what lies after them. */
    struct {
        tridinv_options options;
        size_t after_options;
        tridinv_effort effort;
        size_t after_effort;
    } laid = {{.kernel = TRIDINV_KERNEL_PORTABLE, .threads = 1}, (size_t)-1, {9, 9}, 77};
    laid.options.effort = &laid.effort;
    EXPECT_OK(tridinv_invert_with(2, dl, d, du, x, 2, &laid.options));
    EXPECT_OK(tridinv_invert_withf(2, dlf, df, duf, xf, 2, &laid.options));
    EXPECT(x[0] == 7 && xf[3] == 1);
    EXPECT(laid.effort.bits == 0 && laid.after_effort == 77);

    EXPECT(tridinv_invert(1, NULL, (double[]){0}, NULL, x, 1) == TRIDINV_SINGULAR);
    EXPECT(tridinv_invert(1, NULL, (double[]){1e-320}, NULL, x, 1) == TRIDINV_OVERFLOW);
    EXPECT(tridinv_invert(1, NULL, (double[]){NAN}, NULL, x, 1) == TRIDINV_NOT_FINITE);
    EXPECT(tridinv_invert(2, dl, d, du, x, 1) == TRIDINV_BAD_ARGUMENT);
}

static void call_factored(void)
{
    tridinv_factors *f, *ff;
    double x[2], log_abs;
    float xf[2];
    int sign;
    EXPECT_OK(tridinv_factor(2, dl, d, du, NULL, &f));
    EXPECT_OK(tridinv_factorf(2, dlf, df, duf, NULL, &ff));
    EXPECT(tridinv_order(f) == 2);
    EXPECT(!tridinv_entry(f, 0, 1, x) && x[0] == -2);
    EXPECT(!tridinv_entryf(ff, 1, 0, xf) && xf[0] == -3);
    EXPECT(!tridinv_column(f, 0, x) && x[1] == -3);
    EXPECT(!tridinv_columnf(ff, 1, xf) && xf[0] == -2);
    EXPECT(!tridinv_row(f, 0, x) && x[1] == -2);
    EXPECT(!tridinv_rowf(ff, 1, xf) && xf[0] == -3);
    EXPECT(!tridinv_diagonal(f, x) && x[1] == 1);
    EXPECT(!tridinv_diagonalf(ff, xf) && xf[0] == 7);
    EXPECT(!tridinv_block(f, 1, 0, 1, 2, x, 1) && x[0] == -3);
    EXPECT(!tridinv_blockf(ff, 0, 1, 2, 1, xf, 2) && xf[0] == -2);
    EXPECT(!tridinv_cond(f, TRIDINV_NORM_INF, x, NULL) && x[0] == 90);
    EXPECT(!tridinv_log_determinant(f, &sign, &log_abs) && sign == 1 && fabs(log_abs) < 1e-15);
    tridinv_free(f);
    tridinv_free(ff);
}

int main(void)
{
    call_dense();
    call_factored();
    EXPECT(strstr(tridinv_status_message(TRIDINV_SINGULAR), "singular") != NULL);
    EXPECT(strchr(tridinv_version(), '.') != NULL);
    EXPECT(strcmp(tridinv_kernel_name(TRIDINV_KERNEL_AVX2), "avx2") == 0);
    EXPECT(tridinv_kernel_available(tridinv_default_kernel()));
    return failures > 0;
}
