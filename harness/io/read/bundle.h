/* The arrays of one file: its variables, or one array without a name. An array of the shape that
 * the target wants goes straight there. The others wait, since they may be three diagonals, a
 * banded array or triplets. The caller adds the file's name to a refusal. */
#ifndef HARNESS_IO_READ_BUNDLE_H
#define HARNESS_IO_READ_BUNDLE_H

#include "harness/io/read/target.h"

enum { BUNDLE_NAME_SIZE = 128 };

typedef struct {
    char name[BUNDLE_NAME_SIZE];
    uint64_t rows, columns;
    bool is_numeric;
    target store; /* unless it went to the bundle's target */
} variable;

/* Start from the first two fields. */
typedef struct {
    target *t;
    const char *noun; /* what the file calls an array: "variable" or "row" */
    variable *items;
    size_t count;
    bool has_matrix;
    size_t matrix; /* the item that went to the target */
} bundle;

void bundle_free(bundle *b);

/* Chooses where the next array goes. The caller begins and fills *into before it adds another. */
bool bundle_add(bundle *b, const char *name, uint64_t rows, uint64_t columns, target **into,
                problem *why);

/* Adds a whole array, whose values run row by row. */
bool bundle_add_values(bundle *b, const char *name, const double *values, size_t rows,
                       size_t columns, problem *why);

/* Adds a variable that is no array of numbers in two dimensions. */
bool bundle_add_other(bundle *b, const char *name, problem *why);

/* Puts "variable 'NAME': " before the message, if there is a name. It is false. */
bool bundle_blame(const char *name, problem *why);

/* Makes the matrix from the arrays that wait, unless one was the matrix, and notes the rest. An
 * empty bundle is left alone. */
bool bundle_finish(bundle *b, problem *why);

/* Copies a name from a file, in a form that is safe to print. */
void bundle_copy_name(char out[BUNDLE_NAME_SIZE], const char *name);

#endif
