/* What the harness makes of the X that a method leaves. */
#include <math.h>
#include <string.h>

#include "harness/engine/trials/call.h"
#include "tests/support/testing.h"

static void check_each_entry(dense *x)
{
    double largest = x->precision == BINARY64 ? DBL_MAX : FLT_MAX;
    size_t n = x->n, size = format_size(x->precision);
    memset(x->data, 0xff, dense_bytes(x)); /* the padding stays unwritten */
    for (size_t k = 0; k < n * n; k++)
        dense_set(x, k % n, k / n, k % 3 ? -largest : largest);
    for (size_t k = 0; k < n * n; k += n < 10 ? 1 : 16) {
        assert_int_equal(call_inspect(x), STATUS_OK);
        dense_set(x, k % n, k / n, k % 2 ? NAN : -INFINITY);
        assert_int_equal(call_inspect(x), STATUS_BREAKDOWN);
        memset((char *)x->data + (k % n + k / n * x->ld) * size, 0xff, size);
        assert_int_equal(call_inspect(x), STATUS_INCOMPLETE);
        dense_set(x, k % n, k / n, 0);
    }
}

TEST(one_bad_entry_is_found_anywhere)
{
    static const size_t orders[] = {1, 2, 3, 8, 9, 65};
    for (size_t k = 0; k < sizeof orders / sizeof *orders; k++)
        for (const float_format *p = native_formats; p < native_formats + NATIVE_FORMAT_COUNT;
             p++) {
            problem why;
            dense x;
            require(dense_init(&x, orders[k], p, &why));
            check_each_entry(&x);
            dense_free(&x);
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(one_bad_entry_is_found_anywhere)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
