/* The arithmetic that a method runs in: a format, and a way of rounding. */
#ifndef COMMON_ARITHMETIC_H
#define COMMON_ARITHMETIC_H

#include <stdint.h>

#include "common/float_format.h"
#include "common/text.h"

typedef enum { ROUND_NEAREST, ROUND_ZERO, ROUND_UP, ROUND_DOWN, ROUND_STOCHASTIC } rounding_mode;
enum { ROUNDING_MODE_COUNT = 5 };
enum { ARITHMETIC_DEFAULT_SEED = 1 };

/* Indexed by rounding_mode; NULL ends the list. */
extern const char *const rounding_names[];

typedef struct {
    const float_format *format;
    rounding_mode rounding;
    uint64_t seed; /* with the entries of A, it decides every stochastic rounding */
} arithmetic;

/* Whether the processor does it; every other arithmetic is simulated. */
static inline bool arithmetic_is_native(arithmetic how)
{
    return how.format->native && how.rounding == ROUND_NEAREST;
}

/* Appends "binary16", or "binary16, rounding up", or "p53, stochastic rounding with seed 1". */
void arithmetic_describe(arithmetic how, text *out);

/* Appends the options that select it, each after a space, and nothing for a default. */
void arithmetic_put_options(arithmetic how, text *out);

enum { CHOICE_MAX_FORMATS = 64 };

/* The formats and the modes that a user listed, in that order. Start from {0}. */
typedef struct {
    const float_format *formats[CHOICE_MAX_FORMATS];
    rounding_mode roundings[ROUNDING_MODE_COUNT];
    size_t format_count, rounding_count;
} arithmetic_choice;

/* These leave out a repeat. */
bool choice_add_format(arithmetic_choice *choice, const char *name, problem *why);
bool choice_add_rounding(arithmetic_choice *choice, const char *name, problem *why);

bool choice_has_rounding(const arithmetic_choice *choice, rounding_mode mode);

#endif
