/* Tables of text. A table may be read in several ways, since its first rows may be titles or a
 * header, and its first column labels. So it is read in four steps:
 *   1. the first rows are split into cells, once for each delimiter (table.c);
 *   2. the readings that those cells allow are listed (candidates.c, labels.c, titles.c);
 *   3. each reading is checked against every row of the file (reading.c);
 *   4. those that survive are compared, and one is taken or the file is refused (table.c). */
#ifndef HARNESS_IO_READ_TABLE_H
#define HARNESS_IO_READ_TABLE_H

#include "harness/io/read/diagonals.h"
#include "harness/io/read/formats.h"

/* The held rows, split at one delimiter and classified. */
typedef struct {
    char delimiter;
    cells row[HEAD_ROWS];
} split_head;

typedef enum {
    FORM_SQUARE, /* the matrix itself, which takes O(n) memory if it is tridiagonal */
    FORM_ARRAY,  /* vectors, or three rows or columns that need a layout */
    FORM_NAMED,  /* the three columns that a header names */
    FORM_EIGEN   /* of eigensolver collections: n, then "i d e" with e = A(i,i+1) = A(i+1,i) */
} table_form;

/* What a reading does when it survives beside another that gives different numbers. */
typedef enum {
    RANK_DEFAULT, /* the first of these is taken, and a note names the others */
    RANK_RIVAL,   /* it is named in that note, but never taken */
    RANK_HEADED   /* a header speaks for it, so the file is refused as ambiguous */
} reading_rank;

typedef struct {
    /* What the reading supposes. */
    const split_head *head;
    table_form form;
    size_t top, height; /* the held row with the first entries, and how many are held from there */
    size_t first, end;  /* the cells of a row that hold entries */
    size_t column[DIAGONALS]; /* those that the last two forms use */
    bool labelled;            /* the cell before `first` is a label */
    bool labels_count;        /* the labels must count up from 0 or 1 */
    bool may_end_early;       /* a row may leave out empty cells at its end */
    bool closes_gaps;         /* a short first row lacks its sub, and a later one its super */
    bool names_triplets;      /* its three columns are no diagonals */
    uint64_t order;           /* as the eigensolver format declares it */
    reading_rank rank;
    const char *how;   /* ends the sentence "it could also be read" */
    double likelihood; /* if no reading survives, the likeliest one says why */

    /* What the check has found. */
    size_t rows;
    double *values;       /* row by row, unless the form is square */
    uint64_t first_label; /* of those that count */
    size_t empty_line;    /* of a row below the first with an empty off-diagonal */
    bool starts_empty;    /* the first row has such a cell */
    bool has_nonzero[WIDEST_HEADER + 1];
    notation style;
    target result;        /* its layout is the user's, or the header's */
    bool has_wrong_entry; /* `why` has it, unless a wrong cell or shape turns up later */
    bool is_refuted;
    problem why;
} reading;

/* Start from the first three fields. */
typedef struct {
    row_reader *s;
    target *t;
    bool for_vectors; /* the target's kind */
    split_head heads[sizeof CELLS_DELIMITERS - 1];
    size_t head_count;
    header names;             /* if a row names three columns */
    size_t names_row;         /* that row */
    bool names_diagonals;     /* it has sub, diag and super, which admit no other reading */
    bool names_settle_layout; /* no other is guessed for the columns below it */
    reading *readings;
    size_t count;
} table;

/* These list the readings in their order of preference: all of them, those of one outline with and
 * without labels, and one. */
bool candidates_list(table *tab, problem *why);
bool labels_list(table *tab, reading plain, problem *why);
bool candidates_add(table *tab, reading r, matrix_layout layout, problem *why);

/* Whether the first `count` held rows can be titles of the reading. */
bool titles_fit(const table *tab, const reading *r, size_t count);

/* A row without a digit may stand between a header and the numbers: units, a rule, or the name that
 * pandas gives to the labels. */
bool titles_is_subheading(const table *tab, const split_head *h, size_t k);

/* Whether some delimiter splits held row k into numbers alone, at least `least` of them. */
bool table_row_is_bare(const table *tab, size_t k, size_t least);

/* Whether the reading has as many rows as a square or the vectors need, as far as the head tells.
 */
bool table_height_fits(const table *tab, const reading *r);

/* Checks and stores the current row; and the checks that need every row, which fill r->result. */
bool reading_take_row(reading *r, row_reader *s, problem *why);
bool reading_finish(reading *r, const table *tab, problem *why);

/* Rows that each start with a name: if three name the diagonals, each row becomes a variable. */
bool named_rows_read(row_reader *s, const split_head *head, variables *vars, problem *why);

#endif
