/* A list of entries, one on each row, as Matrix Market and Octave store a matrix. */
#ifndef HARNESS_IO_READ_ENTRIES_H
#define HARNESS_IO_READ_ENTRIES_H

#include "harness/io/read/rows.h"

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
bool entries_read(row_reader *s, const entry_list *list, target *t, problem *why);

/* Reads the next row as the numbers of rows, of columns, and of any coordinates. */
bool entries_read_sizes(row_reader *s, entry_list *list, problem *why);

#define entries_refuse_more(s, why)                                                                \
    rows_refuse(s, why, "more data follows than the header declares")

#endif
