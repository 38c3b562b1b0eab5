#include "harness/io/read/cells.h"

#include <stdlib.h>
#include <string.h>

#include "harness/io/read/notation.h"

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

/* #N/A, #DIV/0! and their kin are cells gone wrong. A row must not vanish as a comment. */
static bool is_spreadsheet_error(const char *p)
{
    size_t length = strspn(p + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    return strncmp(p, "#N/A", 4) == 0 || strncmp(p, "#NV", 3) == 0 ||
           (length >= 3 && (p[1 + length] == '!' || p[1 + length] == '?'));
}

static bool starts_comment(const char *p)
{
    return *p == '%' || *p == '!' || (*p == '/' && p[1] == '/') ||
           (*p == '#' && !is_spreadsheet_error(p));
}

/* After data a comment needs a blank before it, and the sign in "50 %" starts none. */
static bool starts_late_comment(const char *p)
{
    return is_blank(p[-1]) && starts_comment(p) && !(*p == '%' && strchr(",;\t", p[1]));
}

const char *cells_comment(const char *line)
{
    line += strspn(line, " \t");
    line += *line == '"'; /* a spreadsheet may have quoted the comment */
    if (!starts_comment(line) && strncmp(line, "```", 3) != 0)
        return NULL;
    line += strspn(line, "#%!/`");
    return line + strspn(line, " \t");
}

bool cells_are_blank(const char *line)
{
    return line[strspn(line, CELLS_DELIMITERS "\"")] == '\0';
}

static bool ends_cell(char c, char delimiter)
{
    return c == '\0' || c == delimiter || (c == '\t' && delimiter == ' ');
}

static char *skip_padding(char *p, char delimiter)
{
    while (is_blank(*p) && (*p != delimiter || delimiter == ' '))
        p++;
    return p;
}

/* The closing quote, if the cell that starts at p is one quoted string; otherwise NULL. */
static char *closing_quote(char *p, char delimiter)
{
    if (*p != '"')
        return NULL;
    for (p = strchr(p + 1, '"'); p && p[1] == '"';)
        p = strchr(p + 2, '"');
    if (!p)
        return NULL;
    bool last = ends_cell(p[1], delimiter) || ends_cell(*skip_padding(p + 1, delimiter), delimiter);
    return last ? p : NULL;
}

/* Cuts out the cell that starts at p. Returns the start of the next, or NULL after the last. */
static char *cut_cell(char *p, char delimiter, cell *c)
{
    char *quote = closing_quote(p, delimiter), *stop = quote ? quote : p;
    while (!ends_cell(*stop, delimiter) && !starts_late_comment(stop))
        stop++;
    char *next = *stop && ends_cell(*stop, delimiter) ? stop + 1 : NULL;
    char *end = quote ? quote : stop;
    for (p += quote != NULL; p < end && is_blank(*p);)
        p++;
    while (end > p && is_blank(end[-1]))
        end--;
    if (next) /* before the blank that a comment needs can be overwritten */
        next = skip_padding(next, delimiter);
    if (next && starts_late_comment(next))
        *next = '\0';
    *end = '\0';
    *c = (cell){p, quote != NULL};
    return next;
}

static bool make_room(cells *row, problem *why)
{
    if (row->written >= CELLS_MOST)
        return fail_input(why, "the line has more than %d cells", CELLS_MOST);
    if (row->written < row->capacity)
        return true;
    size_t capacity = 2 * row->capacity + 16;
    cell *items = realloc(row->items, capacity * sizeof *items);
    if (!items)
        return fail_memory(why);
    row->items = items;
    row->capacity = capacity;
    return true;
}

bool cells_split(cells *row, const char *line, char delimiter, problem *why)
{
    size_t length = strlen(line);
    if (delimiter != ';' && length > 0 && line[length - 1] == ';')
        length--; /* the end of a row in MATLAB */
    if (delimiter == '\t' && !strchr(line, '\t'))
        delimiter = ' ';
    row->first = row->count = row->written = 0;
    text_clear(&row->storage);
    text_putc(&row->storage, ' '); /* every cell has a character before it */
    text_append(&row->storage, line, length);
    if (row->storage.failed)
        return fail_memory(why);
    for (char *p = skip_padding(row->storage.data + 1, delimiter); p;) {
        if (!make_room(row, why))
            return false;
        cell *c = &row->items[row->written++];
        p = cut_cell(p, delimiter, c);
        if (*c->word && row->count == 0)
            row->first = row->written - 1;
        if (*c->word)
            row->count = row->written;
    }
    return true;
}

bool cells_is_dot(const char *word)
{
    return strcmp(word, ".") == 0 || strcmp(word, "\u22c5") == 0 || strcmp(word, "\u00b7") == 0;
}

void cells_classify(cells *row)
{
    row->numbers = row->words = 0;
    for (size_t k = row->first; k < row->count; k++) {
        const char *word = row->items[k].word;
        if (notation_is_number(word))
            row->numbers++;
        else if (*word && !cells_is_dot(word))
            row->words++;
        if (k == row->first)
            row->starts_with_word = row->words > 0;
    }
}

void cells_free(cells *row)
{
    free(row->items);
    text_free(&row->storage);
    *row = (cells){0};
}
