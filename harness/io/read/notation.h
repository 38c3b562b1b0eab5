/* How one file writes its numbers. Two questions need the whole file: which character is its
 * decimal mark, and whether its last number has lost digits. */
#ifndef HARNESS_IO_READ_NOTATION_H
#define HARNESS_IO_READ_NOTATION_H

#include "common/number.h"

/* What follows the decimal mark: 1.250e+03 has 3 decimals and an exponent of 4 characters. */
typedef struct {
    size_t decimals, exponent;
} number_tail;

/* Start from {0}. */
typedef struct {
    char mark;            /* '.' or ',', once a number has had one */
    size_t mark_line;     /* of that number */
    char example[16];     /* its start */
    bool mark_is_certain; /* some number cannot be read as thousands: 0,125 or 1,5 */
    number_tail usual, latest;
    size_t count;  /* of the numbers read */
    bool is_mixed; /* those before the latest do not all have the usual tail */
} notation;

/* Whether the word is meant as a number: with either mark, finite or not, real or not. */
bool notation_is_number(const char *word);

/* The value of a real number with either mark, whatever the rest of the file has. */
bool notation_scan(const char *word, double *value);

/* Reads a real number with either mark, NaN or infinity. Refuses a file that uses both marks. */
bool notation_read(notation *style, const char *word, size_t line, double *value, problem *why);

/* Refuses a file whose every mark may separate thousands, unless that mark is the customary one:
 * the comma between semicolons, and the point elsewhere. The place is style->mark_line. */
bool notation_check_mark(const notation *style, char delimiter, problem *why);

/* Whether the numbers have one fixed format, and the latest is only the start of it. */
bool notation_looks_cut(const notation *style);

#endif
