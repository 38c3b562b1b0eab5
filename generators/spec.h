/* A generator with values for its parameters, as in "random:n=100,seed=7". */
#ifndef GENERATORS_SPEC_H
#define GENERATORS_SPEC_H

#include "common/problem.h"
#include "common/text.h"
#include "common/tridiag.h"

typedef struct generator generator;
typedef struct spec spec;

enum { SPEC_MAX_GENERATORS = 128 };

/* Writes the names of the generators, and NULL after them. */
void spec_generator_names(const char *names[SPEC_MAX_GENERATORS + 1]);

/* True if the text before any colon is a generator's name. */
bool spec_names_generator(const char *string);

/* The generator `name` with its defaults. An unknown name is refused with the nearest one. */
spec *spec_create(const char *name, problem *why);
spec *spec_copy(const spec *s, problem *why);
void spec_destroy(spec *s); /* takes NULL */

/* Sets a parameter, or sets it anew. Refuses an unknown key or a value outside its range. */
bool spec_set(spec *s, const char *key, const char *value, problem *why);

/* Refuses values that are valid alone but not together. Takes O(1) time. */
bool spec_check(const spec *s, problem *why);

/* spec_create, spec_set and spec_check on "name" or "name:key=value,key=value". */
spec *spec_parse(const char *string, problem *why);

/* Appends text that spec_parse reads back to the same matrix. */
void spec_format(const spec *s, text *out);

/* Appends "n=100 key=value key=value": the order, and the other values that were given. */
void spec_format_arguments(const spec *s, text *out);

const char *spec_generator_name(const spec *s);

/* The order of the matrix, without making it. */
size_t spec_order(const spec *s);

/* Initialises `a` as the matrix of a checked spec: finite, in binary64, and the same on every
 * thread and in any order of calls. */
bool spec_generate(const spec *s, tridiag *a, problem *why);

/* Appends every generator with its parameters and defaults, for `tridinv list generators`. */
void spec_describe_generators(text *out);

#endif
