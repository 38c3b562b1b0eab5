/* How the benchmark judges a figure against its target. */
#include <math.h>

#include "harness/studies/bench/bench.h"
#include "tests/support/testing.h"

TEST(a_target_is_met_missed_or_not_judged)
{
    bench b = {.options = &(bench_options){0}, .part = "p", .csv.align = "lllrrlrlrl"};
    bench_add(&b, (bench_row){"s", "m", 4000, 1, "q", 30, .at_least = 30});
    bench_add(&b, (bench_row){"s", "m", 4000, 2, "q", 29.9, .at_least = 30});
    bench_add(&b, (bench_row){"s", NULL, 0, 1, "q", 1.1, .at_most = 1.2});
    bench_add(&b, (bench_row){"s", NULL, 0, 1, "q", 1.3, .at_most = 1.2});
    bench_add(&b, (bench_row){"s", NULL, 10000000, 1, "q", NAN, .at_most = 1.2});
    bench_add(&b, (bench_row){"s", NULL, 0, 1, "q", .value = 0});
    text csv = {0};
    table_format_csv(&b.csv, &csv);
    assert_string_equal(text_string(&csv), "p,s,m,4000,1,q,30,at least,30,yes\r\n"
                                           "p,s,m,4000,2,q,29.9,at least,30,no\r\n"
                                           "p,s,,,1,q,1.1,at most,1.2,yes\r\n"
                                           "p,s,,,1,q,1.3,at most,1.2,no\r\n"
                                           "p,s,,10000000,1,q,,at most,1.2,\r\n"
                                           "p,s,,,1,q,0,,,\r\n");
    require(b.targets == 4 && b.met == 2);
    text_free(&csv);
    table_free(&b.shown);
    table_free(&b.csv);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_target_is_met_missed_or_not_judged)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
