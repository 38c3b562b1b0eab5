/* What the words of a header, or the names of variables, say about the numbers under them. */
#ifndef HARNESS_IO_READ_HEADER_H
#define HARNESS_IO_READ_HEADER_H

#include "harness/io/read/cells.h"

enum { SUB, DIAG, SUPER, DIAGONALS };
extern const char *const diagonal_names[DIAGONALS];

/* SUB, DIAG or SUPER for "Sub-diagonal", "d", "upper_diag" and the like; otherwise DIAGONALS. */
size_t diagonal_named(const char *word);

/* For numbers beside the three diagonals that are not all zero: refuses a name that makes them a
 * part of the matrix, as duu and sub_im do. `noun` is "column" or the like. */
bool header_check_unused(const char *noun, const char *name, problem *why);

/* Whether the word heads a column that numbers the rows, as "index" does. */
bool header_is_index(const char *word);

typedef enum {
    HEADER_DIAGONALS, /* sub, diag and super */
    HEADER_THOMAS,    /* a, b and c, which may also be the names of a square table's columns */
    HEADER_TRIPLETS   /* row, column and value; of just three words, the value may be any */
} header_kind;

/* A wider header is a dense table's: a spreadsheet's column letters include D, DL and DU. */
enum { WIDEST_HEADER = 100 };

typedef struct {
    header_kind kind;
    size_t named;             /* how many of the three columns it names */
    size_t column[DIAGONALS]; /* SIZE_MAX for one that it does not */
    cells words;              /* the caller frees them */
    bool repeats;             /* two columns claim one name, as du and du2 do */
} header;

/* Splits the line at whichever delimiter gives the most names of one kind. numpy.savetxt writes a
 * header as it was typed, so its delimiter need not be that of the numbers. */
bool header_parse(const char *line, header *h, problem *why);

/* Refuses a header of diagonals that lacks a name, or has one too many. */
bool header_check(const header *h, problem *why);

#endif
