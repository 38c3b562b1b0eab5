/* Numbers as text. The program never calls setlocale, so the user's locale changes nothing. */
#ifndef COMMON_NUMBER_H
#define COMMON_NUMBER_H

#include <stdint.h>

#include "common/float_format.h"
#include "common/problem.h"

/* The whole of `word` as a finite double, correctly rounded. The spellings are 1.5, 1.0D+00,
 * 1.0Q+00, 1.0-100, 0x1.8p3, -0.1/0.3, 2x10^-3 and 2*^-3, also with a Unicode minus or full-width
 * digits. The decimal mark is the point. */
bool number_parse(const char *word, double *value, problem *why);

/* The whole of `word` as a whole number from `least` to `most`, in any of those spellings. */
bool number_parse_count(const char *word, uint64_t least, uint64_t most, uint64_t *value,
                        problem *why);

typedef enum {
    NUMBER_FINITE,
    NUMBER_NOT_FINITE, /* NaN or infinity, spelled out; *value is that */
    NUMBER_OVERFLOWS,
    NUMBER_COMPLEX,
    NUMBER_INVALID
} number_kind;

/* number_parse without the message, for callers that tell the failures apart. */
number_kind number_scan(const char *word, double *value);

/* Sets the message for a word of any kind but NUMBER_FINITE. */
void number_explain(const char *word, number_kind kind, problem *why);

/* The arguments for a "%.*s" that quotes the start of a word, in whole UTF-8 characters. */
#define QUOTED(word) number_quoted_length(word), (word)
int number_quoted_length(const char *word);

enum { NUMBER_TEXT_SIZE = 32 };

/* A short decimal that number_parse reads back to the same bits: the first of %.15g, %.16g and
 * %.17g that does. Returns `out`. */
char *number_format(double value, char out[NUMBER_TEXT_SIZE]);

#endif
