/* A table of strings, printed with aligned columns or as CSV. */
#ifndef HARNESS_IO_TABLE_H
#define HARNESS_IO_TABLE_H

#include "common/text.h"

enum { TABLE_MAX_COLUMNS = 24 };

/* Start from {.align = "llr"}: a letter for each column, l for text and r for numbers. */
typedef struct {
    const char *align;
    text cells; /* row by row, a NUL after each */
} table;

/* Adds the next cell. The first row is the header. */
void table_add(table *t, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds a cell for each of the comma-separated names. */
void table_add_header(table *t, const char *names);

/* These append the table to `out`, and mark `out` as failed if the table lacked memory. */
void table_format(const table *t, text *out);
void table_format_csv(const table *t, text *out);

void table_free(table *t);

#endif
