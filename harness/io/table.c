#include "harness/io/table.h"

#include <stdarg.h>
#include <string.h>

#include "harness/io/csv.h"

void table_add(table *t, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    text_vprintf(&t->cells, format, args);
    va_end(args);
    text_putc(&t->cells, '\0');
}

void table_add_header(table *t, const char *names)
{
    while (*names) {
        size_t length = strcspn(names, ",");
        table_add(t, "%.*s", (int)length, names);
        names += length + (names[length] == ',');
    }
}

/* The cell after `cell`, or the first if that is NULL; NULL after the last. */
static const char *next_cell(const table *t, const char *cell)
{
    const char *next = cell ? cell + strlen(cell) + 1 : t->cells.data;
    return !t->cells.failed && next && next < t->cells.data + t->cells.length ? next : NULL;
}

/* Characters, not bytes, of UTF-8. */
static int width_of(const char *cell)
{
    int width = 0;
    for (; *cell; cell++)
        width += (*cell & 0xc0) != 0x80;
    return width;
}

void table_format(const table *t, text *out)
{
    size_t columns = strlen(t->align), k = 0;
    int widths[TABLE_MAX_COLUMNS] = {0};
    for (const char *cell = NULL; (cell = next_cell(t, cell)); k = (k + 1) % columns)
        if (width_of(cell) > widths[k])
            widths[k] = width_of(cell);

    int owed = 0; /* spaces are written only before text, so no line ends in one */
    k = 0;
    for (const char *cell = NULL; (cell = next_cell(t, cell)); k = (k + 1) % columns) {
        int padding = widths[k] - width_of(cell);
        bool right = t->align[k] == 'r';
        owed += right ? padding : 0;
        if (*cell) {
            text_printf(out, "%*s%s", owed, "", cell);
            owed = 0;
        }
        owed += 2 + (right ? 0 : padding);
        if (k + 1 == columns) {
            text_putc(out, '\n');
            owed = 0;
        }
    }
    out->failed |= t->cells.failed;
}

void table_format_csv(const table *t, text *out)
{
    size_t columns = strlen(t->align), k = 0;
    for (const char *cell = NULL; (cell = next_cell(t, cell)); k = (k + 1) % columns) {
        if (t->align[k] == 'r' && !strpbrk(cell, ",\"\r\n"))
            text_puts(out, cell);
        else
            csv_put_text(out, cell);
        text_puts(out, k + 1 == columns ? CSV_EOL : ",");
    }
    out->failed |= t->cells.failed;
}

void table_free(table *t)
{
    text_free(&t->cells);
}
