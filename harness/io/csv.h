/* Writing RFC 4180 CSV. */
#ifndef HARNESS_IO_CSV_H
#define HARNESS_IO_CSV_H

#include "common/text.h"

#define CSV_EOL "\r\n"

/* Appends a field that holds text, quoted if it must be. One that a spreadsheet would take for a
 * formula gets an apostrophe before it. */
void csv_put_text(text *out, const char *field);

#endif
