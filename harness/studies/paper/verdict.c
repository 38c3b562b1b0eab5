#include "harness/studies/paper/verdict.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

const char *const verdict_names[VERDICT_COUNT] = {"agrees", "agrees in magnitude", "differs"};

const struct rule_text rule_texts[RULE_COUNT] = {
    {"digits",
     "agrees if ours rounds to the printed digits; in magnitude if within a factor of 10."},
    {"range",
     "agrees if the value lies in the range; in magnitude if within a factor of 10 of it."},
    {"worst", "the worst verdict of any entry, each by its digits."},
    {"fails", "agrees if the method gives no result or a ratio above 1e6, while a control method's "
              "ratio is at most n. The ratio is the larger residual over eps*cond, in the 1-norm."},
    {"squared", "agrees if a residual reaches eps*cond^2/100 at a cond of 1e8 or more, while the "
                "control's ratio is at most n; in magnitude if it reaches eps*cond^2/10000."},
    {"comparable", "agrees if the quotient is within a factor of 2 of 1; in magnitude, of 10."},
    {"better", "agrees if wins outnumber losses by three standard deviations of a fair coin."},
};

static verdict graded(bool agrees, bool agrees_in_magnitude)
{
    return agrees ? VERDICT_AGREES : agrees_in_magnitude ? VERDICT_MAGNITUDE : VERDICT_DIFFERS;
}

static bool within(double factor, double value, double low, double high)
{
    return value >= low / factor && value <= high * factor;
}

/* The value of a 1 in the last printed place. */
static double last_place(const char *printed)
{
    size_t mantissa = strcspn(printed, "e"), whole = strcspn(printed, ".e");
    long exponent = printed[mantissa] ? strtol(printed + mantissa + 1, NULL, 10) : 0;
    return pow(10, (double)exponent - (double)(whole < mantissa ? mantissa - whole - 1 : 0));
}

verdict verdict_digits(const char *printed, double ours)
{
    double value = strtod(printed, NULL);
    return graded(fabs(ours - value) <= last_place(printed) / 2, within(10, ours, value, value));
}

verdict verdict_range(double value, double low, double high)
{
    return graded(within(1, value, low, high), within(10, value, low, high));
}

verdict verdict_fails(double ratio, double control_ratio, size_t n)
{
    return graded(ratio > 1e6 && control_ratio <= (double)n, false);
}

verdict verdict_squared(double ratio, double control_ratio, size_t n, double cond)
{
    if (!(cond >= 1e8 && isfinite(ratio) && control_ratio <= (double)n))
        return VERDICT_DIFFERS;
    return graded(ratio >= cond / 100, ratio >= cond / 1e4);
}

verdict verdict_comparable(double quotient)
{
    return graded(within(2, quotient, 1, 1), within(10, quotient, 1, 1));
}

verdict verdict_better(size_t wins, size_t losses)
{
    return graded((double)wins - (double)losses > 3 * sqrt((double)(wins + losses)), false);
}
