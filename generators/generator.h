/* What a family of matrices defines. A new family is one file and one line of registry.c.
 *
 * Users store specs, so a released generator's defaults and the bits of its matrices never
 * change; a new parameter's default gives the old matrices. */
#ifndef GENERATORS_GENERATOR_H
#define GENERATORS_GENERATOR_H

#include <math.h>
#include <stdint.h>

#include "common/rng.h"
#include "generators/spec.h"

typedef enum {
    PARAMETER_COUNT,   /* a whole number from least to most */
    PARAMETER_REAL,    /* a number from least to most */
    PARAMETER_CHOICE,  /* one of `choices` */
    PARAMETER_LIST,    /* numbers with ':' between them */
    PARAMETER_LETTERS, /* a word of the letters in choices[0] */
    PARAMETER_WORD     /* a word, a number or a list, for a script to make sense of */
} parameter_kind;

typedef struct {
    const char *name; /* NULL ends a list */
    parameter_kind kind;
    const char *preset; /* the default, as a user would write it; NULL if there is none */
    const char *help;
    double least, most;
    const char *const *choices;
} parameter;

enum { MAX_PARAMETERS = 16, MAX_LIST_LENGTH = 64 };

extern const char *const no_yes[];

// clang-format off
#define PARAMETER_ORDER(preset, most) {"n", PARAMETER_COUNT, preset, "the order", 1, most, NULL}
#define PARAMETER_N PARAMETER_ORDER("10", TRIDIAG_MAX_ORDER)
#define PARAMETER_SEED {"seed", PARAMETER_COUNT, "1", "picks the matrix", 0, INFINITY, NULL}
#define PARAMETER_SCALE {"scale", PARAMETER_REAL, "1", "multiplies every entry", -1e305, 1e305, NULL}
#define PARAMETER_COND {"cond", PARAMETER_REAL, "1e8", "the target for cond", 1, 1e300, NULL}
#define PARAMETER_FLAG(name, help) {name, PARAMETER_CHOICE, "no", help, 0, 0, no_yes}
// clang-format on

struct generator {
    const char *name, *summary;
    parameter parameters[MAX_PARAMETERS];
    size_t (*order)(const spec *s);             /* NULL: the parameter n */
    bool (*check)(const spec *s, problem *why); /* NULL: any values go together */
    /* Fills the zero matrix `a`; false without memory. A parameter `scale` is applied afterwards,
     * so entries beyond 1000 need a check. */
    bool (*make)(const spec *s, tridiag *a);
    /* In place of `make`, for a plug-in. It applies its own defaults, so presets are only shown. */
    bool (*fetch)(void *source, const spec *s, tridiag *a, problem *why);
    void *source;
};

/* NULL ends the list. */
extern const generator *const builtin_generators[];

/* Makes one more generator known, before any thread starts. It must last as long as the process. */
bool spec_add_generator(const generator *g, problem *why);

/* The value of a parameter. A choice is its index, and so no is 0 and yes is 1. */
uint64_t spec_count(const spec *s, const char *name);
double spec_real(const spec *s, const char *name);

/* A list, or the letters of a word as their indices among the valid ones. */
const double *spec_list(const spec *s, const char *name, size_t *length);

/* The stream of the parameter seed; each order has its own. */
rng spec_rng(const spec *s);

#endif
