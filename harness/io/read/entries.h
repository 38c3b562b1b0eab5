/* A list of entries, one on each row, as Matrix Market and Octave store a matrix. */
#ifndef HARNESS_IO_READ_ENTRIES_H
#define HARNESS_IO_READ_ENTRIES_H

#include "harness/io/read/sheet.h"

typedef enum {
    LIST_COORDINATES, /* "i j value" in any order */
    LIST_COLUMNS,     /* the values, column by column */
    LIST_DIAGONAL,    /* the values of the diagonal */
    LIST_ROWS         /* the exception: a row of the matrix on each row */
} list_order;

typedef enum { FIELD_REAL, FIELD_INTEGER, FIELD_PATTERN } list_field;
typedef enum { GENERAL, SYMMETRIC, SKEW_SYMMETRIC } list_symmetry;

/* What a header has declared. */
typedef struct {
    list_order order;
    list_field field;
    list_symmetry symmetry;
    uint64_t rows, columns;
    uint64_t count; /* of coordinates */
} entry_list;

/* Checks the declared size before allocating, and reads the list. */
bool entries_read(sheet *s, const entry_list *list, target *t, problem *why);

/* The refusal of a row that follows the list. It is false. */
bool entries_refuse_more(const sheet *s, const entry_list *list, problem *why);

#endif
