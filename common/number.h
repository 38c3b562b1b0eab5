/* Numbers as text. The program never calls setlocale, so the user's locale changes nothing. */
#ifndef COMMON_NUMBER_H
#define COMMON_NUMBER_H

#include <stdint.h>

#include "common/precision.h"
#include "common/problem.h"

/* The whole of `word` as a finite double, correctly rounded. */
bool number_parse(const char *word, double *value, problem *why);

/* The whole of `word` as a whole number from `least` to `most`. */
bool number_parse_count(const char *word, uint64_t least, uint64_t most, uint64_t *value,
                        problem *why);

enum { NUMBER_TEXT_SIZE = 32 };

/* A short decimal that number_parse reads back to the same bits. Returns `out`. */
char *number_format(double value, char out[NUMBER_TEXT_SIZE]);

#endif
