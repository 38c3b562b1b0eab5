/* Three diagonals, from columns, rows or variables: their names, and how they are aligned. */
#ifndef HARNESS_IO_READ_DIAGONALS_H
#define HARNESS_IO_READ_DIAGONALS_H

#include "harness/io/read/target.h"

enum { SUB, DIAG, SUPER, DIAGONALS };
extern const char *const diagonal_names[DIAGONALS];

/* SUB, DIAG or SUPER for "Sub-diagonal", "d", "upper_diag" and the like; otherwise DIAGONALS.
 * *numbered is set for "du2". */
size_t diagonal_named(const char *word, bool *numbered);

/* For numbers beside the three diagonals that are not all zero: refuses a name that makes them a
 * part of the matrix, as duu and sub_im do. `noun` is "column" or the like. */
bool diagonals_check_other(const char *noun, const char *name, problem *why);

/* An off-diagonal has n-1 numbers, or n of which the layout leaves one unused. NaN at either end
 * stands for an empty cell. */
typedef struct {
    const double *values;
    size_t count, stride;
} strip;

/* The entry that place k of a diagonal with n places holds. An unused place has an index of -1
 * or n. */
void diagonals_locate(matrix_layout layout, size_t diagonal, size_t k, size_t *i, size_t *j);

/* Whether the unused places are empty or zero, and no others are empty. */
bool diagonals_fit(const strip strips[DIAGONALS], matrix_layout layout);

/* Begins and fills the target. If no layout is stated it is `rows`, unless empty cells mark
 * another. After a refusal *at_top tells whether the first place is to blame. */
bool diagonals_put(const strip strips[DIAGONALS], matrix_layout layout, target *t, bool *at_top,
                   problem *why);

#endif
