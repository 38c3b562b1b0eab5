#include "harness/studies/paper/verdict.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const verdict_names[VERDICT_COUNT] = {"agrees", "agrees in magnitude", "differs",
                                                  "by construction"};

const definition rule_texts[RULE_COUNT] = {
    {"digits",
     "agrees if ours rounds to the printed digits; in magnitude if within a factor of 10."},
    {"over", "agrees if ours exceeds the printed limit."},
    {"range",
     "agrees if the value lies in the range; in magnitude if within a factor of 10 of it."},
    {"worst", "the worst verdict of any entry, each by its digits, which in a fitted row are cut "
              "off and not rounded."},
    {"fails", "agrees if the method gives no result or a ratio above 1e6, for the cause that the "
              "paper names, while a control method's ratio is at most n. The ratio is the larger "
              "residual over eps*cond, in the 1-norm. The verdict is by construction if the method "
              "was reconstructed from this very claim."},
    {"squared", "agrees if a residual reaches eps*cond^2/100 at a cond of 1e8 or more, while the "
                "control's ratio is at most n; in magnitude if it reaches eps*cond^2/10000."},
    {"comparable", "agrees if the geometric mean of the quotient of the ratios is within a factor "
                   "of 2 of 1; in magnitude, of 10."},
    {"better", "agrees if wins outnumber losses by three standard deviations of a fair coin."},
};

const definition note_texts[NOTE_COUNT] = {
    {"", ""},
    {"fitted", "the paper does not say how this was rounded and evaluated. We tried a list of "
               "variants, and show the one that gives the most printed figures."},
    {"other rounding", "the figure is made of rounding errors, and ours are not those of the "
                       "authors' program. A difference is no fault of the paper."},
    {"reconstruction",
     "the paper does not give the method in full, so the row judges our reading of it."},
    {"convention", "the count depends on which operations on the zeros of I are left out."},
};

static verdict graded(bool agrees, bool agrees_in_magnitude)
{
    if (agrees)
        return VERDICT_AGREES;
    return agrees_in_magnitude ? VERDICT_MAGNITUDE : VERDICT_DIFFERS;
}

static bool within(double factor, double value, double low, double high)
{
    return value >= low / factor && value <= high * factor;
}

/* The value of a 1 in the last printed place. */
static double last_place(const char *printed)
{
    size_t mantissa = strcspn(printed, "e"), whole = strcspn(printed, ".e");
    size_t decimals = whole < mantissa ? mantissa - whole - 1 : 0;
    long exponent = printed[mantissa] ? strtol(printed + mantissa + 1, NULL, 10) : 0;
    return pow(10, (double)exponent - (double)decimals);
}

verdict verdict_digits(const char *printed, double ours)
{
    double value = strtod(printed, NULL);
    return graded(fabs(ours - value) <= last_place(printed) / 2, within(10, ours, value, value));
}

verdict verdict_cut_digits(const char *printed, double ours)
{
    double value = strtod(printed, NULL);
    bool agrees = ours >= value && ours < value + last_place(printed);
    return graded(agrees, within(10, ours, value, value));
}

verdict verdict_over(double value, double limit)
{
    return graded(value > limit, false);
}

verdict verdict_range(double value, double low, double high)
{
    return graded(within(1, value, low, high), within(10, value, low, high));
}

/* The finding says whether the range is the cause, and the signal says which end of it. */
static bool has_cause(const measurement *m, failure_cause blamed)
{
    if (blamed == BY_ROUNDING)
        return m->finding == FINDING_UNSTABLE;
    if (m->finding != FINDING_RANGE)
        return false;
    return blamed == BY_OVERFLOW ? m->attempt.overflow : m->attempt.underflow;
}

verdict verdict_fails(const measurement *m, const measurement *control, size_t n,
                      failure_cause blamed)
{
    if (!has_cause(m, blamed) || control->ratio > (double)n)
        return VERDICT_DIFFERS;
    return graded(m->ratio > 1e6, false);
}

verdict verdict_squared(const measurement *m, const measurement *control, size_t n, bool one_side)
{
    if (m->cond < 1e8 || !isfinite(m->ratio) || control->ratio > (double)n)
        return VERDICT_DIFFERS;
    if (one_side && m->right > (double)n * DBL_EPSILON * m->cond)
        return VERDICT_DIFFERS;
    return graded(m->ratio >= m->cond / 100, m->ratio >= m->cond / 1e4);
}

static void count_sign(sign_count *count, double method, double rival)
{
    count->wins += method < rival;
    count->losses += method > rival;
}

double paired_add(paired_sample *sample, const measurement *method, const measurement *rival)
{
    double quotient = rival->ratio / method->ratio;
    if (!isnormal(quotient))
        return 0;
    sample->count++;
    count_sign(&sample->ratio, method->ratio, rival->ratio);
    count_sign(&sample->right, method->right, rival->right);
    count_sign(&sample->left, method->left, rival->left);
    sample->log_sum += log(quotient);
    sample->worst_method = fmax(sample->worst_method, method->ratio);
    sample->worst_rival = fmax(sample->worst_rival, rival->ratio);
    return quotient;
}

double paired_mean(const paired_sample *sample)
{
    return exp(sample->log_sum / (double)sample->count);
}

verdict verdict_comparable(const paired_sample *sample)
{
    double mean = paired_mean(sample);
    return graded(within(2, mean, 1, 1), within(10, mean, 1, 1));
}

verdict verdict_better(const paired_sample *sample)
{
    double wins = (double)sample->ratio.wins, losses = (double)sample->ratio.losses;
    return graded(wins - losses > 3 * sqrt(wins + losses), false);
}
