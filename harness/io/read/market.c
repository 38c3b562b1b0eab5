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
        return fail_input(why, REFUSAL_OF_COMPLEX);
    if (!names_find(objects, cells_word(words, 0), "object", &object, why) ||
        !names_find(formats, cells_word(words, 1), "format", &format, why) ||
        !names_find(fields, cells_word(words, 2), "field", &field, why) ||
        !names_find(symmetries, cells_word(words, 3), "symmetry", &symmetry, why))
        return false;
    *list = (entry_list){.order = format == 0 ? LIST_COORDINATES : LIST_COLUMNS,
                         .field = field_of[field],
                         .symmetry = symmetry_of[symmetry]};
    if (list->field == FIELD_PATTERN && list->order != LIST_COORDINATES)
        return fail_input(why, "a pattern needs the coordinate format; an array has values");
    return true;
}

bool market_read(row_reader *s, target *t, problem *why)
{
    entry_list list;
    if (!cells_split(&s->row, banner_words(s->source.line), ' ', why) ||
        !parse_banner(&s->row, &list, why))
        return rows_locate(s, why);
    if (!entries_read_sizes(s, &list, why) || !entries_read(s, &list, t, why) || !rows_next(s, why))
        return false;
    if (s->row.count != 0)
        return entries_refuse_more(s, why);
    return true;
}
