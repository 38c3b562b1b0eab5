/* The rules that turn a printed value and ours into a verdict. */
#ifndef HARNESS_STUDIES_PAPER_VERDICT_H
#define HARNESS_STUDIES_PAPER_VERDICT_H

#include <stddef.h>

/* From best to worst. */
typedef enum { VERDICT_AGREES, VERDICT_MAGNITUDE, VERDICT_DIFFERS } verdict;
enum { VERDICT_COUNT = 3 };

extern const char *const verdict_names[VERDICT_COUNT];

typedef enum {
    RULE_DIGITS,
    RULE_RANGE,
    RULE_WORST,
    RULE_FAILS,
    RULE_SQUARED,
    RULE_COMPARABLE,
    RULE_BETTER
} rule;
enum { RULE_COUNT = 7 };

/* Indexed by rule: its name, and what the function below of that name does, in words. */
extern const struct rule_text {
    const char *name, *statement;
} rule_texts[RULE_COUNT];

/* `printed` is a positive decimal, such as "6.1e8"; its last digit counts. */
verdict verdict_digits(const char *printed, double ours);

/* Whether `value` lies from low to high. */
verdict verdict_range(double value, double low, double high);

/* These two take residual ratios; a method without a result has an infinite one. */
verdict verdict_fails(double ratio, double control_ratio, size_t n);
verdict verdict_squared(double ratio, double control_ratio, size_t n, double cond);

verdict verdict_comparable(double quotient);

/* A sign test on paired trials, without the ties. */
verdict verdict_better(size_t wins, size_t losses);

#endif
