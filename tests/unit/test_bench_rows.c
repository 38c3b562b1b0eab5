/* How the benchmark judges a figure against its target. */
#include <math.h>

#include "harness/studies/bench/bench.h"
#include "tests/support/testing.h"

/* Ends the part, and compares its rows. */
static void require_rows(bench *b, const char *expected)
{
    problem why;
    text csv = {0};
    require(bench_finish_part(b, "p", &why));
    table_format_csv(&b->csv, &csv);
    assert_string_equal(text_string(&csv), expected);
    text_free(&csv);
    table_free(&b->shown);
    table_free(&b->csv);
}

TEST(a_target_is_met_missed_or_not_judged)
{
    bench b = {.options = &(bench_options){0}, .csv.align = "lllrrlrlrl"};
    bench_add(&b, (bench_row){"s", "m", 4000, 1, "a", 30, .at_least = 30});
    bench_add(&b, (bench_row){"s", "m", 4000, 2, "b", 29.9, .at_least = 30});
    bench_add(&b, (bench_row){"s", NULL, 0, 1, "c", 1.1, .at_most = 1.2});
    bench_add(&b, (bench_row){"s", NULL, 0, 1, "d", 1.3, .at_most = 1.2});
    bench_add(&b, (bench_row){"s", NULL, 10000000, 1, "e", NAN, .at_most = 1.2});
    bench_add(&b, (bench_row){"s", NULL, 0, 1, "f", .value = 0});
    require_rows(&b, "p,s,m,4000,1,a,30,at least,30,yes\r\n"
                     "p,s,m,4000,2,b,29.9,at least,30,no\r\n"
                     "p,s,,,1,c,1.1,at most,1.2,yes\r\n"
                     "p,s,,,1,d,1.3,at most,1.2,no\r\n"
                     "p,s,,10000000,1,e,,at most,1.2,\r\n"
                     "p,s,,,1,f,0,,,\r\n");
    require(b.targets == 4 && b.met == 2);
}

TEST(only_the_worst_row_of_a_claim_is_judged)
{
    bench b = {.options = &(bench_options){0}, .csv.align = "lllrrlrlrl"};
    bench_add(&b, (bench_row){"s", "a", 8, 1, "speedup", NAN, .at_least = 2});
    bench_add(&b, (bench_row){"s", "b", 8, 1, "speedup", 3, .at_least = 2});
    bench_add(&b, (bench_row){"t", "c", 8, 1, "speedup", 1, .at_least = 2});
    bench_add(&b, (bench_row){"t", "d", 8, 1, "speedup", 1, .at_least = 2});
    bench_add(&b, (bench_row){"s", "a", 9, 1, "speedup", 6, .at_least = 5});
    bench_add(&b, (bench_row){"s", "a", 8, 1, "time", 1, .at_most = 2});
    bench_add(&b, (bench_row){"s", "b", 8, 1, "time", 3, .at_most = 2});
    bench_add(&b, (bench_row){"s", "c", 8, 1, "time", NAN, .at_most = 2});
    require_rows(&b, "p,s,a,8,1,speedup,,,,\r\n"
                     "p,s,b,8,1,speedup,3,,,\r\n"
                     "p,t,c,8,1,speedup,1,at least,2,no\r\n"
                     "p,t,d,8,1,speedup,1,,,\r\n"
                     "p,s,a,9,1,speedup,6,at least,5,yes\r\n"
                     "p,s,a,8,1,time,1,,,\r\n"
                     "p,s,b,8,1,time,3,at most,2,no\r\n"
                     "p,s,c,8,1,time,,,,\r\n");
    require(b.targets == 3 && b.met == 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_target_is_met_missed_or_not_judged),
        cmocka_unit_test(only_the_worst_row_of_a_claim_is_judged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
