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

static bool next_line(row_reader *s, problem *why)
{
    bool ok = lines_next(&s->source, why);
    s->line = s->source.number;
    return ok;
}

/* The current line must be "# key: count". */
static bool read_count(row_reader *s, const char *key, uint64_t *count, problem *why)
{
    const char *value = keyword(s->source.line, key);
    if (!value)
        return rows_refuse(s, why, "expected '# %s:' in Octave's header%s", key,
                           s->source.line ? "" : ", but the file is truncated");
    return number_parse_count(value, 0, UINT64_MAX, count, why) || rows_locate(s, why);
}

static bool read_sizes(row_reader *s, entry_list *list, problem *why)
{
    if (!next_line(s, why))
        return false;
    if (keyword(s->source.line, "ndims")) { /* the sizes have a line of their own */
        list->order = LIST_COLUMNS;
        return entries_read_sizes(s, list, why);
    }
    if (list->order == LIST_COORDINATES) {
        if (!read_count(s, "nnz", &list->count, why) || !next_line(s, why))
            return false;
    }
    if (!read_count(s, "rows", &list->rows, why) || !next_line(s, why))
        return false;
    return read_count(s, "columns", &list->columns, why);
}

static bool read_header(row_reader *s, entry_list *list, bool *is_complex, problem *why)
{
    const char *type = keyword(s->source.line, "type");
    if (!type)
        return rows_refuse(s, why, "expected '# type:' in Octave's header");
    bool scalar = strstr(type, "scalar") && !strstr(type, "struct");
    *is_complex = strstr(type, "complex") != NULL;
    if ((!scalar && !strstr(type, "matrix")) || strstr(type, "permutation"))
        return rows_refuse(s, why, "Octave's type '%.*s' is not supported; write it with save -v7",
                           QUOTED(type));
    *list = (entry_list){.order = LIST_ROWS, .rows = 1, .columns = 1};
    if (strstr(type, "sparse"))
        list->order = LIST_COORDINATES;
    else if (strstr(type, "diagonal"))
        list->order = LIST_DIAGONAL;
    return scalar || read_sizes(s, list, why);
}

/* Moves to the next "# name:", or to the end of the file.
 */
static bool find_next_name(row_reader *s, bool skip_data, problem *why)
{
    for (;;) {
        if (!next_line(s, why))
            return false;
        const char *line = s->source.line;
        if (!line || octave_name(line))
            return true;
        if (!skip_data && !cells_are_blank(line) && !cells_comment(line))
            return entries_refuse_more(s, why);
    }
}

static bool read_variable(row_reader *s, const char *name, variables *vars, problem *why)
{
    entry_list list;
    target *into = NULL;
    bool is_complex;
    if (!read_header(s, &list, &is_complex, why))
        return false;
    bool ok = is_complex ? variables_add_complex(vars, name, list.rows, list.columns, why)
                         : variables_add(vars, name, list.rows, list.columns, &into, why);
    if (!ok) {
        variables_blame(name, why);
        return rows_locate(s, why);
    }
    return (is_complex || entries_read(s, &list, into, why)) && find_next_name(s, is_complex, why);
}

bool octave_read(row_reader *s, const char *first_name, variables *vars, problem *why)
{
    bool ok = read_variable(s, first_name, vars, why);
    while (ok && s->source.line) {
        char name[NAME_SIZE];
        copy_printable(name, octave_name(s->source.line));
        ok = next_line(s, why) && read_variable(s, name, vars, why);
    }
    return ok;
}
