/* Binary floating-point formats. There is one object for each, so pointers can be compared. */
#ifndef COMMON_FLOAT_FORMAT_H
#define COMMON_FLOAT_FORMAT_H

#include <float.h>
#include <stddef.h>

#include "common/problem.h"

/* The C type that holds a matrix of the format's numbers. */
typedef enum { STORED_AS_DOUBLE, STORED_AS_FLOAT } float_storage;

typedef struct {
    char name[12];
    int digits; /* bits of the significand, the hidden one included */
    /* Normal numbers have 2^min_exponent <= |x| < 2^(max_exponent + 1). */
    int min_exponent, max_exponent;
    bool unbounded; /* that range holds only for A and X; the arithmetic between them has none */
    bool native;    /* the processor has it */
    float_storage storage;
} float_format;

enum { NATIVE_FORMAT_COUNT = 2 };
extern const float_format native_formats[NATIVE_FORMAT_COUNT];
#define BINARY64 (&native_formats[0])
#define BINARY32 (&native_formats[1])

/* binary64, binary32, binary16, bfloat16, pPeE or pP, in any letter case. For any other name, NULL
 * and a message with the valid forms. */
const float_format *format_find(const char *name, problem *why);

/* The format with the same digits and an unbounded exponent. */
const float_format *format_unbounded(const float_format *f);

/* eps as the paper defines it: the distance from 1 to the next number. */
double format_eps(const float_format *f);
double format_smallest_normal(const float_format *f);
double format_largest(const float_format *f);

/* How many significant decimal digits always keep a number of the format. */
int format_decimal_digits(const float_format *f);

/* The nearest number of the format, ties to even; it may be infinite. */
double format_round(const float_format *f, double value);

/* The bytes that a stored number takes. */
static inline size_t format_size(const float_format *f)
{
    return f->storage == STORED_AS_FLOAT ? sizeof(float) : sizeof(double);
}

#endif
