#include "common/float_format.h"

#include <ctype.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <strings.h>

#include "common/names.h"

enum { LEAST_DIGITS = 2, MOST_DIGITS = 53, LEAST_EXPONENT_BITS = 2, MOST_EXPONENT_BITS = 11 };
enum { UNBOUNDED = 0 };

const float_format native_formats[NATIVE_FORMAT_COUNT] = {
    {"binary64", 53, -1022, 1023, .native = true, .storage = STORED_AS_DOUBLE},
    {"binary32", 24, -126, 127, .native = true, .storage = STORED_AS_FLOAT},
};

static const float_format binary16 = {"binary16", 11, -14, 15, .storage = STORED_AS_DOUBLE};
static const float_format bfloat16 = {"bfloat16", 8, -126, 127, .storage = STORED_AS_DOUBLE};

/* pPeE is custom[P][E], and pP is custom[P][UNBOUNDED]. The other places have an empty name. */
static float_format custom[MOST_DIGITS + 1][MOST_EXPONENT_BITS + 1];
static pthread_once_t custom_once = PTHREAD_ONCE_INIT;

static void describe_custom_formats(void)
{
    for (int digits = LEAST_DIGITS; digits <= MOST_DIGITS; digits++) {
        for (int bits = LEAST_EXPONENT_BITS; bits <= MOST_EXPONENT_BITS; bits++) {
            float_format *f = &custom[digits][bits];
            snprintf(f->name, sizeof f->name, "p%de%d", digits, bits);
            f->digits = digits;
            f->max_exponent = (1 << (bits - 1)) - 1;
            f->min_exponent = 1 - f->max_exponent;
            f->storage = STORED_AS_DOUBLE;
        }
        float_format *f = &custom[digits][UNBOUNDED];
        *f = custom[digits][MOST_EXPONENT_BITS];
        snprintf(f->name, sizeof f->name, "p%d", digits);
        f->unbounded = true;
    }
}

static const float_format *find_custom(const char *name)
{
    if (tolower((unsigned char)name[0]) != 'p')
        return NULL;
    pthread_once(&custom_once, describe_custom_formats);
    for (int digits = LEAST_DIGITS; digits <= MOST_DIGITS; digits++)
        for (int bits = 0; bits <= MOST_EXPONENT_BITS; bits++)
            if (strcasecmp(custom[digits][bits].name, name) == 0)
                return &custom[digits][bits];
    return NULL;
}

const float_format *format_find(const char *name, problem *why)
{
    static const float_format *const usual[] = {BINARY64, BINARY32, &binary16, &bfloat16};
    const char *const names[] = {usual[0]->name, usual[1]->name, usual[2]->name, usual[3]->name,
                                 NULL};
    const float_format *f = find_custom(name);
    if (f)
        return f;
    size_t index;
    problem unknown;
    if (names_find(names, name, "precision", &index, &unknown))
        return usual[index];
    problem_set(why, PROBLEM_INPUT,
                "%s. The other forms are pPeE, with %d to %d significand bits and %d to %d "
                "exponent bits (such as p11e8), and pP, with an unbounded exponent (such as p53)",
                unknown.message, LEAST_DIGITS, MOST_DIGITS, LEAST_EXPONENT_BITS,
                MOST_EXPONENT_BITS);
    return NULL;
}

const float_format *format_unbounded(const float_format *f)
{
    pthread_once(&custom_once, describe_custom_formats);
    return &custom[f->digits][UNBOUNDED];
}

double format_eps(const float_format *f)
{
    return ldexp(1, 1 - f->digits);
}

double format_smallest_normal(const float_format *f)
{
    return ldexp(1, f->min_exponent);
}

double format_largest(const float_format *f)
{
    return ldexp(2 - format_eps(f), f->max_exponent);
}

int format_decimal_digits(const float_format *f)
{
    return 1 + (int)ceil(f->digits * log10(2));
}

double format_round(const float_format *f, double value)
{
    if (f->native)
        return f->storage == STORED_AS_FLOAT ? (float)value : value;
    if (value == 0 || !isfinite(value))
        return value;
    int exponent = ilogb(value);
    if (exponent < f->min_exponent && !f->unbounded)
        exponent = f->min_exponent;
    int last_place = exponent + 1 - f->digits;
    double rounded = ldexp(nearbyint(ldexp(value, -last_place)), last_place);
    return fabs(rounded) > format_largest(f) ? copysign(INFINITY, value) : rounded;
}
