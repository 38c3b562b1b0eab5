/* The rules that turn a printed value and ours into a verdict. */
#ifndef HARNESS_STUDIES_PAPER_VERDICT_H
#define HARNESS_STUDIES_PAPER_VERDICT_H

#include "harness/engine/trials/trial.h"

/* The first three run from best to worst. The last is an agreement that could not have failed. */
typedef enum { VERDICT_AGREES, VERDICT_MAGNITUDE, VERDICT_DIFFERS, VERDICT_CONSTRUCTED } verdict;
enum { VERDICT_COUNT = 4 };

extern const char *const verdict_names[VERDICT_COUNT];

typedef enum {
    RULE_DIGITS,
    RULE_OVER,
    RULE_RANGE,
    RULE_WORST,
    RULE_FAILS,
    RULE_SQUARED,
    RULE_COMPARABLE,
    RULE_BETTER
} rule;
enum { RULE_COUNT = 8 };

/* What a verdict rests on, besides the paper's text. */
typedef enum {
    NOTE_NONE,
    NOTE_FITTED,
    NOTE_OTHER_ROUNDING,
    NOTE_RECONSTRUCTION,
    NOTE_CONVENTION
} note;
enum { NOTE_COUNT = 5 };

typedef struct {
    const char *name, *statement;
} definition;

/* Indexed by rule, and by note. A rule's statement says what the function of that name does. */
extern const definition rule_texts[RULE_COUNT], note_texts[NOTE_COUNT];

/* `printed` is a positive decimal, such as "6.1e8"; its last digit counts. The first function takes
 * it as rounded, and the second as cut off. */
verdict verdict_digits(const char *printed, double ours);
verdict verdict_cut_digits(const char *printed, double ours);

verdict verdict_over(double value, double limit);

/* Whether `value` lies from low to high. */
verdict verdict_range(double value, double low, double high);

/* One method on one matrix, in one norm. */
typedef struct {
    attempt attempt;
    trial_finding finding;
    double cond, right, left, ratio; /* the last three are infinite without a result */
} measurement;

/* What the paper blames for a failure. */
typedef enum { BY_ROUNDING, BY_OVERFLOW, BY_UNDERFLOW } failure_cause;

/* `control` is another method on the same matrix, of order n. With `one_side`, the claim is also
 * that AX - I stays small. */
verdict verdict_fails(const measurement *m, const measurement *control, size_t n,
                      failure_cause blamed);
verdict verdict_squared(const measurement *m, const measurement *control, size_t n, bool one_side);

/* A method wins a pair of trials if its figure is smaller than its rival's. */
typedef struct {
    size_t wins, losses;
} sign_count;

/* Two methods on the same matrices. Start from {0}. */
typedef struct {
    size_t count;
    sign_count ratio, right, left;
    double log_sum;                   /* of the rival's ratio over the method's */
    double worst_method, worst_rival; /* the largest ratios */
} paired_sample;

/* Counts the pair if both ratios are positive and finite. Returns the rival's over the method's, or
 * 0 for a pair that does not count. */
double paired_add(paired_sample *sample, const measurement *method, const measurement *rival);

/* The geometric mean of what paired_add returned. */
double paired_mean(const paired_sample *sample);

verdict verdict_comparable(const paired_sample *sample);

/* A sign test on the ratios. */
verdict verdict_better(const paired_sample *sample);

#endif
