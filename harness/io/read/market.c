/* The header of a Matrix Market file. */
#include <string.h>
#include <strings.h>

#include "common/names.h"
#include "harness/io/read/entries.h"
#include "harness/io/read/formats.h"

/* What follows `word` and any blanks, if the text starts with it; otherwise NULL. */
static const char *after_word(const char *p, const char *word)
{
    size_t length = strlen(word);
    if (!p || strncasecmp(p, word, length) != 0)
        return NULL;
    return p + length + strspn(p + length, " \t");
}

/* What follows "%%MatrixMarket", or NULL. A plain comment may mention the format too, so the
 * further the start is from the standard's, the more of the rest must be there. */
static const char *banner_words(const char *line)
{
    const char *comment = cells_comment(line);
    const char *words = after_word(comment, "MatrixMarket");
    if (words)
        return comment[-1] == '%' || after_word(words, "matrix") ? words : NULL;
    words = after_word(after_word(comment, "Matrix"), "Market");
    const char *format = after_word(words, "matrix");
    return after_word(format, "coordinate") || after_word(format, "array") ? words : NULL;
}

bool market_is_banner(const char *line)
{
    return banner_words(line) != NULL;
}

static bool parse_banner(const cells *words, entry_list *list, problem *why)
{
    static const char *const objects[] = {"matrix", NULL};
    static const char *const formats[] = {"coordinate", "array", NULL};
    static const char *const fields[] = {"real",   "integer",          "pattern",
                                         "double", "unsigned-integer", NULL};
    static const char *const symmetries[] = {"general", "symmetric", "skew-symmetric", "hermitian",
                                             NULL};
    static const list_field field_of[] = {FIELD_REAL, FIELD_INTEGER, FIELD_PATTERN, FIELD_REAL,
                                          FIELD_INTEGER};
    static const list_symmetry symmetry_of[] = {GENERAL, SYMMETRIC, SKEW_SYMMETRIC, SYMMETRIC};
    size_t object, format, field, symmetry;
    if (words->count != 4)
        return fail_input(why, "the banner needs four words, such as "
                               "'%%%%MatrixMarket matrix coordinate real general'");
    if (strcasecmp(cells_word(words, 2), "complex") == 0)
        return fail_input(why, "the matrix is complex; only real matrices are supported");
    if (!names_find(objects, cells_word(words, 0), "object", &object, why) ||
        !names_find(formats, cells_word(words, 1), "format", &format, why) ||
        !names_find(fields, cells_word(words, 2), "field", &field, why) ||
        !names_find(symmetries, cells_word(words, 3), "symmetry", &symmetry, why))
        return false;
    *list = (entry_list){.order = format == 0 ? LIST_COORDINATES : LIST_COLUMNS,
                         .field = field_of[field],
                         .symmetry = symmetry_of[symmetry]};
    return list->field != FIELD_PATTERN || list->order == LIST_COORDINATES ||
           fail_input(why, "a pattern needs the coordinate format; an array has values");
}

static bool read_sizes(sheet *s, entry_list *list, problem *why)
{
    bool sparse = list->order == LIST_COORDINATES;
    const char *sizes =
        sparse ? "the numbers of rows, columns and entries" : "the numbers of rows and columns";
    if (!sheet_next(s, why) || !sheet_expect(s, sparse ? 3 : 2, sizes, why))
        return false;
    if (!sheet_count(s, 0, "the number of rows", 0, UINT64_MAX, &list->rows, why))
        return false;
    if (!sheet_count(s, 1, "the number of columns", 0, UINT64_MAX, &list->columns, why))
        return false;
    return !sparse || sheet_count(s, 2, "the number of entries", 0, UINT64_MAX, &list->count, why);
}

bool market_read(sheet *s, target *t, problem *why)
{
    entry_list list;
    if (!cells_split(&s->row, banner_words(s->source.line), ' ', why) ||
        !parse_banner(&s->row, &list, why))
        return sheet_locate(s, why);
    if (!read_sizes(s, &list, why) || !entries_read(s, &list, t, why))
        return false;
    if (!sheet_next(s, why))
        return false;
    return s->row.count == 0 || entries_refuse_more(s, &list, why);
}
