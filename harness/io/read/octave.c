/* The header of Octave's own text format, which `save` writes without -ascii. Its comments say how
 * to read the numbers: a sparse matrix with three entries is not a 3 by 3 table. */
#include <string.h>

#include "harness/io/read/entries.h"
#include "harness/io/read/formats.h"

/* The value, if the line reads "# key: value"; otherwise NULL. */
static const char *keyword(const char *line, const char *key)
{
    const char *comment = line ? cells_comment(line) : NULL;
    size_t length = strlen(key);
    if (!comment || strncmp(comment, key, length) != 0 || comment[length] != ':')
        return NULL;
    return comment + length + 1 + strspn(comment + length + 1, " \t");
}

const char *octave_name(const char *line)
{
    return keyword(line, "name");
}

bool octave_is_type(const char *line)
{
    static const char *const starts[] = {"matrix", "scalar",      "sparse ",     "diagonal matrix",
                                         "float ", "bool",        "complex ",    "int",
                                         "uint",   "permutation", "global ",     "cell",
                                         "struct", "range",       "double_range"};
    const char *type = keyword(line, "type");
    for (size_t k = 0; type && k < sizeof starts / sizeof *starts; k++)
        if (strncmp(type, starts[k], strlen(starts[k])) == 0)
            return true;
    return false;
}

static bool next_line(sheet *s, problem *why)
{
    bool ok = lines_next(&s->source, why);
    s->line = s->source.number;
    return ok;
}

/* The current line must be "# key: count". */
static bool read_count(sheet *s, const char *key, uint64_t *count, problem *why)
{
    const char *value = keyword(s->source.line, key);
    if (!value)
        return sheet_refuse(s, why, "expected '# %s:' in Octave's header%s", key,
                            s->source.line ? "" : ", but the file is truncated");
    return number_parse_count(value, 0, UINT64_MAX, count, why) || sheet_locate(s, why);
}

/* Below "# ndims: 2" the two sizes have a line of their own, and the entries come by columns. */
static bool read_dimensions(sheet *s, entry_list *list, problem *why)
{
    list->order = LIST_COLUMNS;
    if (!sheet_next(s, why) || !sheet_expect(s, 2, "the numbers of rows and columns", why))
        return false;
    return sheet_count(s, 0, "the number of rows", 0, UINT64_MAX, &list->rows, why) &&
           sheet_count(s, 1, "the number of columns", 0, UINT64_MAX, &list->columns, why);
}

static bool read_sizes(sheet *s, entry_list *list, problem *why)
{
    if (!next_line(s, why))
        return false;
    if (keyword(s->source.line, "ndims"))
        return read_dimensions(s, list, why);
    if (list->order == LIST_COORDINATES) {
        if (!read_count(s, "nnz", &list->count, why) || !next_line(s, why))
            return false;
    }
    if (!read_count(s, "rows", &list->rows, why) || !next_line(s, why))
        return false;
    return read_count(s, "columns", &list->columns, why);
}

static bool read_header(sheet *s, entry_list *list, problem *why)
{
    const char *type = keyword(s->source.line, "type");
    if (!type)
        return sheet_refuse(s, why, "expected '# type:' in Octave's header");
    bool scalar = strstr(type, "scalar") && !strstr(type, "struct");
    if (strstr(type, "complex"))
        return sheet_refuse(s, why, "the matrix is complex; only real matrices are supported");
    if ((!scalar && !strstr(type, "matrix")) || strstr(type, "permutation"))
        return sheet_refuse(s, why, "Octave's type '%.*s' is not supported; write it with save -v7",
                            QUOTED(type));
    *list = (entry_list){.order = LIST_ROWS, .rows = 1, .columns = 1};
    if (strstr(type, "sparse"))
        list->order = LIST_COORDINATES;
    else if (strstr(type, "diagonal"))
        list->order = LIST_DIAGONAL;
    return scalar || read_sizes(s, list, why);
}

/* Moves to the next "# name:", or to the end of the file. */
static bool find_next_name(sheet *s, const entry_list *list, problem *why)
{
    for (;;) {
        if (!next_line(s, why))
            return false;
        const char *line = s->source.line;
        if (!line || octave_name(line))
            return true;
        if (!cells_are_blank(line) && !cells_comment(line))
            return entries_refuse_more(s, list, why);
    }
}

static bool read_variable(sheet *s, const char *name, bundle *b, problem *why)
{
    entry_list list;
    target *into;
    if (!read_header(s, &list, why))
        return false;
    if (!bundle_add(b, name, list.rows, list.columns, &into, why)) {
        bundle_blame(name, why);
        return sheet_locate(s, why);
    }
    return entries_read(s, &list, into, why) && find_next_name(s, &list, why);
}

bool octave_read(sheet *s, const char *first_name, bundle *b, problem *why)
{
    if (!read_variable(s, first_name, b, why))
        return false;
    while (s->source.line) {
        char name[BUNDLE_NAME_SIZE];
        bundle_copy_name(name, octave_name(s->source.line));
        if (!next_line(s, why) || !read_variable(s, name, b, why))
            return false;
    }
    return true;
}
