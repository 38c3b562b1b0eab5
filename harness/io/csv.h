/* RFC 4180 CSV, as the harness writes it. */
#ifndef HARNESS_IO_CSV_H
#define HARNESS_IO_CSV_H

#include <stdio.h>

#include "common/text.h"

#define CSV_EOL "\r\n"

/* Appends a field that holds text, quoted if it must be. One that a spreadsheet would take for a
 * formula gets an apostrophe before it. */
void csv_put_text(text *out, const char *field);

/* Appends the next record with its line end. False if the file ends, or holds a NUL, before the
 * record does, or if memory runs out. */
bool csv_read_record(FILE *file, text *out);

/* Field `index` of a record as it is written, quotes included; NULL if there are fewer. */
const char *csv_field(const char *record, size_t index, size_t *length);

size_t csv_count_fields(const char *record);
size_t csv_length_without_end(const char *record);

/* Appends a field without its quotes, and a NUL. */
void csv_put_unquoted(text *out, const char *field, size_t length);

/* Replaces `record` with the file's next, without its line end. False at the end. */
bool csv_next_record(FILE *file, text *record);

#endif
