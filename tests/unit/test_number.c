/* Expected values come from the compiler, the C library and IEEE division. */
#include "tests/support/testing.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "common/number.h"
#include "common/rng.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

static void expect_number(const char *word, double expected)
{
    double value;
    problem why;
    if (!number_parse(word, &value, &why))
        fail_msg("%s", why.message);
    if (value != expected || signbit(value) != signbit(expected))
        fail_msg("'%s' gave %a, not %a", word, value, expected);
}

TEST(every_spelling_is_read)
{
    static const struct {
        const char *word;
        double value;
    } cases[] = {
        {"0", 0},
        {"-0", -0.0},
        {"+.5", 0.5},
        {"5.", 5},
        {"007", 7},
        {" 1.5\t", 1.5},
        {"1E3", 1e3},
        {"1.5e+003", 1500},
        {"1.0D+00", 1},
        {"2.5d-3", 2.5e-3},
        {"1.Q2", 100},
        {"0.1234-100", 0.1234e-100},
        {"-1.5+200", -1.5e200},
        {"0x1.8p3", 12},
        {"-0X1P-1074", -0x1p-1074},
        {"0x1d", 29},
        {"\u22121.5e\u22122", -1.5e-2},
        {"\u20133", -3},
        {"\uff11\uff0e\uff15", 1.5},
        {"1/83", 1.0 / 83},
        {"-1/3", -1.0 / 3},
        {"1/-3", -1.0 / 3},
        {"1\u20444", 0.25},
        {"0.1/0.3", 1.0 / 3},
        {"1e400/1e399", 10},
        {"1.5*^3", 1500},
        {"2\u00d710^-3", 2e-3},
        {"1e-400", 0},
        {"0e999999999999", 0},
        {"4.9e-324", 0x1p-1074},
        {"1e23", 1e23},
        {"9007199254740993", 0x1p53},
        {"9007199254740993.00000000001", 0x1p53 + 2},
        {"2.2250738585072011e-308", 2.2250738585072011e-308},
        {"1.7976931348623157e308", DBL_MAX},
        /* Rounding the numerator first, or the quotient twice, would give the neighbour. */
        {"9007199254740993/3", 3002399751580331},
        {"90071992547409930000000000000000000001/10000000000000000000000", 0x1p53 + 2},
        {"2.4703282292062327208828439643412e-324/1", 0x1p-1074},
        {"2.4703282292062327208828439643411e-324/1", 0},
    };
    for (size_t k = 0; k < COUNT(cases); k++)
        expect_number(cases[k].word, cases[k].value);
}

TEST(the_rest_is_refused_with_its_cause)
{
    static const struct {
        const char *cause, *words[24];
    } cases[] = {
        {"is not a number", {"",     " ",   ".",     "-",      "e5",  "1e", "1e+",   "1.2.3",
                             "1,5",  "--1", "1-100", "1.0-10", "1/0", "1/", "1/2/3", "0x",
                             "0x1p", "1 2", "5%",    "(5)",    "5-",  "d1", "1.5f"}},
        {"is not a finite number", {"nan", "-NaN", "nan(1)", "NA", "Inf", "-infinity", "1.#INF"}},
        {"overflows", {"1e309", "-1.8e308", "1D+400", "0x1p1024", "1e300/1e-300", "1e99999999999"}},
        {"is complex", {"1+2i", "(1.0e+00-2.0e+00j)", "3j", "1 + 2im"}},
    };
    for (size_t k = 0; k < COUNT(cases); k++)
        for (const char *const *word = cases[k].words; *word; word++) {
            double value;
            problem why = {0};
            if (number_parse(*word, &value, &why) || !strstr(why.message, cases[k].cause))
                fail_msg("'%s' %s, but: %s", *word, cases[k].cause, why.message);
        }
}

TEST(counts_are_exact)
{
    static const struct {
        const char *word;
        uint64_t value;
    } good[] = {{"0", 0},
                {"+7", 7},
                {"1e6", 1000000},
                {"2.5E3", 2500},
                {"12.0", 12},
                {"0x10", 16},
                {"18446744073709551615", UINT64_MAX},
                {"9007199254740993e1", 90071992547409930}};
    static const char *const bad[] = {
        "",        "-1",  "1.5", "1e-1", "1.00000000000000001", "1e20", "18446744073709551616",
        "1e99999", "nan", "1x",  "0x"};
    uint64_t value;
    problem why;
    for (size_t k = 0; k < COUNT(good); k++) {
        assert_true(number_parse_count(good[k].word, 0, UINT64_MAX, &value, &why));
        assert_int_equal(value, good[k].value);
    }
    for (size_t k = 0; k < COUNT(bad); k++)
        if (number_parse_count(bad[k], 0, UINT64_MAX, &value, &why))
            fail_msg("'%s' was taken for a count", bad[k]);
    assert_false(number_parse_count("1e1", 1, 9, &value, &why));
    assert_string_equal(why.message, "'1e1' is not a whole number from 1 to 9");
}

static void expect_as_printf(double value)
{
    char ours[NUMBER_TEXT_SIZE], expected[NUMBER_TEXT_SIZE];
    for (int digits = 17; digits >= 15; digits--) {
        snprintf(ours, sizeof ours, "%.*g", digits, value);
        if (strtod(ours, NULL) == value)
            memcpy(expected, ours, sizeof ours);
    }
    assert_string_equal(number_format(value, ours), expected);
    expect_number(ours, value);
}

TEST(formatting_agrees_with_printf)
{
    for (int power = -1074; power <= 1023; power++) {
        expect_as_printf(ldexp(1, power));
        expect_as_printf(-nextafter(ldexp(1, power), 0));
    }
    for (int power = -323; power <= 308; power++)
        for (int step = -1; step <= 1; step++)
            expect_as_printf(pow(10, power) * (1 + step * DBL_EPSILON));
    rng r = rng_seeded(1, 0);
    for (size_t round = test_rounds(20000); round > 0; round--) {
        expect_as_printf(ldexp(rng_uniform(&r) - 0.5, (int)rng_below(&r, 2090) - 1066));
        expect_as_printf((float)ldexp(rng_uniform(&r), (int)rng_below(&r, 120) - 60));
        expect_as_printf((double)(rng_next(&r) >> rng_below(&r, 64)) /
                         pow(10, (double)(round % 9)));
    }
}

TEST(fractions_agree_with_division)
{
    rng r = rng_seeded(3, 0);
    char word[64];
    for (size_t round = test_rounds(5000); round > 0; round--) {
        uint64_t p = rng_next(&r) >> (11 + round % 53), q = (rng_next(&r) >> (12 + round % 50)) + 1;
        snprintf(word, sizeof word, "%" PRIu64 "/%" PRIu64, p, q);
        expect_number(word, (double)p / (double)q);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_is_read),
        cmocka_unit_test(the_rest_is_refused_with_its_cause),
        cmocka_unit_test(counts_are_exact),
        cmocka_unit_test(formatting_agrees_with_printf),
        cmocka_unit_test(fractions_agree_with_division),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
