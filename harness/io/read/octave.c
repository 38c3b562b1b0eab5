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

bool octave_is_name(const char *line)
{
    return keyword(line, "name") != NULL;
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

/* Reads the next line, which must be "# key: count". */
static bool read_count(sheet *s, const char *key, uint64_t *count, problem *why)
{
    if (!lines_next(&s->source, why))
        return false;
    s->line = s->source.number;
    const char *value = keyword(s->source.line, key);
    if (!value)
        return sheet_refuse(s, why, "expected '# %s:' in Octave's header%s", key,
                            s->source.line ? "" : ", but the file is truncated");
    return number_parse_count(value, 0, UINT64_MAX, count, why) || sheet_locate(s, why);
}

/* "# ndims: 2", then the two sizes on a line of their own. */
static bool read_dimensions(sheet *s, entry_list *list, problem *why)
{
    uint64_t dimensions;
    return read_count(s, "ndims", &dimensions, why) && sheet_next(s, why) &&
           sheet_expect(s, 2, "the numbers of rows and columns", why) &&
           sheet_count(s, 0, "the number of rows", 0, UINT64_MAX, &list->rows, why) &&
           sheet_count(s, 1, "the number of columns", 0, UINT64_MAX, &list->columns, why);
}

static bool read_header(sheet *s, entry_list *list, problem *why)
{
    const char *type = keyword(s->source.line, "type");
    bool scalar = strstr(type, "scalar") && !strstr(type, "struct");
    if (strstr(type, "complex"))
        return sheet_refuse(s, why, "the matrix is complex; only real matrices are supported");
    if ((!scalar && !strstr(type, "matrix")) || strstr(type, "permutation"))
        return sheet_refuse(s, why, "Octave's type '%.*s' is not supported; save a full matrix",
                            QUOTED(type));
    *list = (entry_list){.order = strstr(type, "sparse")     ? LIST_COORDINATES
                                  : strstr(type, "diagonal") ? LIST_DIAGONAL
                                                             : LIST_ROWS,
                         .rows = 1,
                         .columns = 1};
    if (scalar)
        return true;
    if (strstr(type, "int")) {
        list->order = LIST_COLUMNS;
        return read_dimensions(s, list, why);
    }
    return (list->order != LIST_COORDINATES || read_count(s, "nnz", &list->count, why)) &&
           read_count(s, "rows", &list->rows, why) && read_count(s, "columns", &list->columns, why);
}

bool octave_read(sheet *s, target *t, problem *why)
{
    entry_list list;
    return read_header(s, &list, why) && entries_read(s, &list, t, why);
}
