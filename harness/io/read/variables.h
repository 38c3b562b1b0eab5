/* The arrays of one file: its variables, or one array without a name. Each is read into a target of
 * its own, and the matrix is chosen among them at the end. The caller adds the file's name to a
 * refusal. */
#ifndef HARNESS_IO_READ_VARIABLES_H
#define HARNESS_IO_READ_VARIABLES_H

#include "harness/io/read/target.h"

enum { NAME_SIZE = 128 };

typedef struct {
    char name[NAME_SIZE];
    uint64_t rows, columns;
    bool is_numeric;
    bool fits; /* it has the shape that the file's target wants */
    target store;
} variable;

/* Start from the first two fields. */
typedef struct {
    target *t;
    const char *noun; /* what the file calls an array: "variable" or "row" */
    variable *items;
    size_t count;
} variables;

void variables_free(variables *vars);

/* Adds an array. The caller begins and fills *into before it adds another. */
bool variables_add(variables *vars, const char *name, uint64_t rows, uint64_t columns,
                   target **into, problem *why);

/* Adds an array whose entries are not read. It is refused only if it turns out to be needed. */
bool variables_add_complex(variables *vars, const char *name, uint64_t rows, uint64_t columns,
                           problem *why);

/* Adds a variable that is no array of numbers in two dimensions. */
bool variables_add_other(variables *vars, const char *name, problem *why);

/* Puts "variable 'NAME': " before the message, if there is a name. Returns false. */
bool variables_blame(const char *name, problem *why);

/* Fills the file's target, and notes the variables that were not used. Does nothing if there are
 * none: a table, for one, fills the target itself. */
bool variables_finish(variables *vars, problem *why);

/* Copies a name from a file, in a form that is safe to print. */
void copy_printable(char out[NAME_SIZE], const char *name);

#endif
