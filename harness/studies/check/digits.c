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

digit_count digits_count(const dense *x, const float_format *p)
{
    /* One digit less than format_decimal_digits costs about one rounding, and shortest forms often
     * stop there. */
    int enough = format_decimal_digits(p) - 1;
    digit_count count = {.few = true, .decimals = INT_MIN, .binary32 = true};
    for (size_t j = 0; j < x->n && (count.few || count.binary32); j++)
        for (size_t i = 0; i < x->n; i++) {
            double value = dense_entry(x, i, j);
            count.binary32 = count.binary32 && fabs(value) <= FLT_MAX && (float)value == value;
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
    return count.few ? count : (digit_count){.binary32 = count.binary32};
}

double digits_rounding(const digit_count *digits, double value)
{
    int last = value == 0 ? INT_MIN : span_of(value).first + 1 - digits->significant;
    return 0.5 * pow(10, last > -digits->decimals ? last : -digits->decimals);
}
