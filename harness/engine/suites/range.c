#include "harness/engine/suites/range.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include <mpfr.h>

#include "common/number.h"
#include "common/words.h"

/* A value is computed with WORKING_BITS, of which TRUSTED_BITS are right. */
enum { WORKING_BITS = 256, TRUSTED_BITS = 200 };

/* Up to here, doubles hold every whole number. */
static const double LARGEST_WHOLE = 9e15;
static const double MOST_VALUES = 1e9;

#define FORMS "1..50, 0..1 step 0.1 or 1..1e16 log 17"

/* The shortest decimal that reads as `value`: 0.1 is a tenth, and not the double nearest it. */
static void set_decimal(mpfr_t x, double value)
{
    char digits[NUMBER_TEXT_SIZE];
    mpfr_set_str(x, number_format(value, digits), 10, MPFR_RNDN);
}

static bool is_whole(double value)
{
    return value == floor(value) && fabs(value) <= LARGEST_WHOLE;
}

static bool count_whole(range *r, problem *why)
{
    if (!is_whole(r->start) || !is_whole(r->end))
        return fail_input(why,
                          "a range without a step has whole numbers at its ends; write " FORMS);
    if (r->start > r->end)
        return fail_input(why, "it is empty");
    r->kind = RANGE_WHOLE;
    r->count = (uint64_t)((int64_t)r->end - (int64_t)r->start) + 1;
    return true;
}

static double steps_to_end(const range *r)
{
    MPFR_DECL_INIT(steps, WORKING_BITS);
    MPFR_DECL_INIT(operand, WORKING_BITS);
    set_decimal(steps, r->end);
    set_decimal(operand, r->start);
    mpfr_sub(steps, steps, operand, MPFR_RNDN);
    set_decimal(operand, r->step);
    mpfr_div(steps, steps, operand, MPFR_RNDN);
    return mpfr_get_d(steps, MPFR_RNDN);
}

static bool count_steps(range *r, const char *step, problem *why)
{
    if (!number_parse(step, &r->step, why))
        return false;
    if (r->step == 0)
        return fail_input(why, "its step is zero");
    double steps = steps_to_end(r);
    if (steps < 0)
        return fail_input(why, "it is empty: the step leads away from the end");
    if (steps >= MOST_VALUES)
        return fail_input(why, "it has more than %.0e values", MOST_VALUES);

    /* A step such as 1/3 is no decimal, and misses the end by its rounding error alone. */
    bool meets_end = fabs(steps - round(steps)) <= 1e-14 * steps;
    r->kind = meets_end ? RANGE_EVEN : RANGE_STEPPED;
    r->count = (uint64_t)(meets_end ? round(steps) : floor(steps)) + 1;
    return true;
}

static bool count_logarithmic(range *r, const char *count, problem *why)
{
    if (r->start == 0 || r->end == 0 || (r->start < 0) != (r->end < 0))
        return fail_input(why, "a logarithmic range cannot reach zero");
    r->kind = RANGE_LOGARITHMIC;
    if (!number_parse_count(count, 2, (uint64_t)MOST_VALUES, &r->count, why))
        return fail_at(why, "its number of values");
    return true;
}

/* Cuts the string before `keyword`, and returns what follows that; NULL if it is not there. */
static char *cut_at(char *string, const char *keyword)
{
    size_t length = strlen(keyword);
    for (char *c = string; *c; c++)
        if (strncasecmp(c, keyword, length) == 0) {
            *c = '\0';
            return words_trim(c + length);
        }
    return NULL;
}

static bool parse_parts(char *start, range *r, problem *why)
{
    if (strstr(start, "..."))
        return fail_input(why, "write " FORMS);
    char *end = cut_at(start, "..");
    if (!end)
        return fail_input(why, "write " FORMS);
    const char *step = cut_at(end, "step");
    const char *count = step ? NULL : cut_at(end, "log");
    if (number_scan(words_trim(start), &r->start) != NUMBER_FINITE ||
        number_scan(words_trim(end), &r->end) != NUMBER_FINITE)
        return fail_input(why, "its ends are not numbers; write " FORMS);
    if (step)
        return count_steps(r, step, why);
    if (count)
        return count_logarithmic(r, count, why);
    return count_whole(r, why);
}

bool range_parse(const char *string, range *r, problem *why)
{
    char copy[8 * NUMBER_TEXT_SIZE];
    *r = (range){0};
    if (snprintf(copy, sizeof copy, "%s", string) >= (int)sizeof copy)
        return fail_input(why, "'%.*s' is too long for a range", QUOTED(string));
    if (!parse_parts(copy, r, why))
        return fail_at(why, "the range '%.*s'", QUOTED(string));
    return true;
}

/* x = start + k*step */
static void arithmetic_term(mpfr_t x, mpfr_srcptr start, const range *r, uint64_t k)
{
    if (r->kind == RANGE_EVEN) {
        set_decimal(x, r->end);
        mpfr_sub(x, x, start, MPFR_RNDN);
        mpfr_div_ui(x, x, r->count - 1, MPFR_RNDN);
    } else {
        set_decimal(x, r->step);
    }
    mpfr_mul_ui(x, x, k, MPFR_RNDN);
    mpfr_add(x, x, start, MPFR_RNDN);

    /* What is left of -0.3 + 3 * 0.1 is the error of the decimals in binary. */
    if (mpfr_regular_p(x) && mpfr_regular_p(start) &&
        mpfr_get_exp(x) < mpfr_get_exp(start) - TRUSTED_BITS)
        mpfr_set_zero(x, 1);
}

/* x = start * (end/start)^(k/(count - 1)) */
static void geometric_term(mpfr_t x, mpfr_srcptr start, const range *r, uint64_t k)
{
    MPFR_DECL_INIT(power, WORKING_BITS);
    mpfr_set_ui(power, k, MPFR_RNDN);
    mpfr_div_ui(power, power, r->count - 1, MPFR_RNDN);
    set_decimal(x, r->end);
    mpfr_div(x, x, start, MPFR_RNDN);
    mpfr_pow(x, x, power, MPFR_RNDN);
    mpfr_mul(x, x, start, MPFR_RNDN);
}

double range_value(const range *r, uint64_t k)
{
    if (r->kind == RANGE_WHOLE)
        return (double)((int64_t)r->start + (int64_t)k);
    if (k == 0)
        return r->start;
    if (k == r->count - 1 && r->kind != RANGE_STEPPED)
        return r->end;

    MPFR_DECL_INIT(start, WORKING_BITS);
    MPFR_DECL_INIT(x, WORKING_BITS);
    set_decimal(start, r->start);
    if (r->kind == RANGE_LOGARITHMIC)
        geometric_term(x, start, r, k);
    else
        arithmetic_term(x, start, r, k);

    /* Without its noise, a value halfway between two doubles, as 1e23 is, rounds to the even. */
    MPFR_DECL_INIT(trusted, TRUSTED_BITS);
    mpfr_set(trusted, x, MPFR_RNDN);
    return mpfr_get_d(trusted, MPFR_RNDN);
}
