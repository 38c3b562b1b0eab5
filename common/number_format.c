#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/number.h"
#include "common/number_decimal.h"

enum { MOST_DIGITS = 20 };

/* Writes the digits so that they end at `end`, and returns where they start. */
static char *digits_before(char *end, uint64_t whole)
{
    do
        *--end = (char)('0' + whole % 10);
    while (whole /= 10);
    return end;
}

static char *put_exponent(char *out, int exponent)
{
    char buffer[MOST_DIGITS], *end = buffer + MOST_DIGITS;
    char *digits = digits_before(end, (uint64_t)abs(exponent));
    *out++ = 'e';
    *out++ = exponent < 0 ? '-' : '+';
    if (end - digits < 2)
        *out++ = '0';
    while (digits < end)
        *out++ = *digits++;
    return out;
}

/* As printf's %.*g lays out a number that is already rounded to `count` digits. */
static void lay_out(decimal d, int count, char *out)
{
    char buffer[MOST_DIGITS], *end = buffer + MOST_DIGITS;
    char *digits = digits_before(end, d.digits);
    int leading = d.exponent + (int)(end - digits) - 1; /* the power of ten of the first digit */
    bool scientific = leading < -4 || leading >= count;
    int before_point = scientific ? 1 : leading + 1;
    while (end > digits && end[-1] == '0')
        end--;
    if (before_point <= 0)
        *out++ = '0';
    for (int k = 0; k < before_point; k++)
        *out++ = (char)(digits < end ? *digits++ : '0');
    if (digits < end)
        *out++ = '.';
    for (int k = before_point; k < 0; k++)
        *out++ = '0';
    while (digits < end)
        *out++ = *digits++;
    if (scientific)
        out = put_exponent(out, leading);
    *out = '\0';
}

char *number_format(double value, char out[NUMBER_TEXT_SIZE])
{
    double size = fabs(value);
    bool small_whole = isless(size, 1e15) && size == (double)(int64_t)size;
    decimal d = {small_whole ? (uint64_t)size : 0, 0};
    int count = 15;
    if (small_whole || decimal_from_double(size, &d, &count)) {
        *out = '-';
        lay_out(d, count, out + (signbit(value) != 0));
        return out;
    }
    char tried[NUMBER_TEXT_SIZE];
    for (count = 15; count <= 17; count++) {
        snprintf(tried, sizeof tried, "%.*g", count, value);
        if (strtod(tried, NULL) == value)
            break;
    }
    return memcpy(out, tried, strlen(tried) + 1);
}
