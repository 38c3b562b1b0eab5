/* A measurement, rounded to the six significant digits that are printed. Its exponent has no
 * practical limit. Working with the printed digits keeps every study independent of the path and
 * the processor that did the scoring. */
#ifndef ORACLE_FIGURE_H
#define ORACLE_FIGURE_H

#include <stdint.h>

typedef enum { FIGURE_ABSENT, FIGURE_FINITE, FIGURE_INFINITE } figure_kind;

typedef struct {
    figure_kind kind;
    int32_t digits;   /* 100000..999999, or 0 for zero */
    int64_t exponent; /* the value is digits/100000 * 10^exponent */
} figure;

enum { FIGURE_TEXT_SIZE = 32 };

/* "1.23457e-08", "0", "inf", or "" when absent. Returns `out`. */
char *figure_format(figure f, char out[FIGURE_TEXT_SIZE]);

/* The same, in room that lasts until the end of the enclosing block. */
#define FIGURE(f) figure_format(f, (char[FIGURE_TEXT_SIZE]){0})

/* The inverse of figure_format; anything else is absent. */
figure figure_parse(const char *printed);

/* The nearest double, which may be 0 or infinity; NaN when absent. */
double figure_value(figure f);

/* Finite for every finite figure but zero; NaN when absent. */
double figure_log10(figure f);

/* Negative, zero or positive as a <, = or > b. An absent figure is below all others. */
int figure_compare(figure a, figure b);

/* The figure of a double >= 0. */
figure figure_of(double value);

#endif
