#include "harness/studies/check/digits.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/number.h"

/* The powers of ten of the first and the last digit that is not zero. */
typedef struct {
    int first, last;
} digit_span;

static digit_span span_of(double value)
{
    char digits[NUMBER_TEXT_SIZE];
    number_format(fabs(value), digits);
    const char *end = digits + strcspn(digits, "e");
    int power = (*end ? (int)strtol(end + 1, NULL, 10) : 0) + (int)strcspn(digits, ".e");
    digit_span span = {INT_MIN, 0};
    for (const char *p = digits; p < end; p++) {
        power -= *p != '.';
        if (*p > '0')
            span = (digit_span){span.first == INT_MIN ? power : span.first, power};
    }
    return span;
}

static bool holds_every_entry(const float_format *f, const dense *x)
{
    for (size_t j = 0; j < x->n; j++)
        for (size_t i = 0; i < x->n; i++)
            if (format_round(f, dense_entry(x, i, j)) != dense_entry(x, i, j))
                return false;
    return true;
}

static const float_format *shorter_format(const dense *x, const float_format *working)
{
    static const char *const shortest_first[] = {"bfloat16", "binary16", "binary32", NULL};
    problem never;
    for (size_t k = 0; shortest_first[k]; k++) {
        const float_format *f = format_find(shortest_first[k], &never);
        if (f->digits < working->digits && holds_every_entry(f, x))
            return f;
    }
    return NULL;
}

digit_count digits_count(const dense *x, const float_format *p)
{
    /* One digit less than format_decimal_digits costs about one rounding, and shortest forms often
     * stop there. */
    int enough = format_decimal_digits(p) - 1;
    digit_count count = {.few = true, .decimals = INT_MIN};
    for (size_t j = 0; j < x->n && count.few; j++)
        for (size_t i = 0; i < x->n; i++) {
            double value = dense_entry(x, i, j);
            if (value == 0 || !count.few)
                continue;
            digit_span span = span_of(value);
            if (span.first - span.last >= count.significant)
                count.significant = span.first - span.last + 1;
            if (-span.last > count.decimals)
                count.decimals = -span.last;
            count.few = count.significant < enough;
        }
    if (count.significant == 0)
        return (digit_count){0}; /* zeros show nothing */
    if (!count.few)
        count = (digit_count){0};
    count.shorter = shorter_format(x, p);
    return count;
}

double digits_rounding(const digit_count *digits, double value)
{
    int last = value == 0 ? INT_MIN : span_of(value).first + 1 - digits->significant;
    return 0.5 * pow(10, last > -digits->decimals ? last : -digits->decimals);
}
