#include "harness/io/read/titles.h"

#include <ctype.h>
#include <string.h>

#define DIGITS "0123456789"

static bool ends_with(const char *start, const char *end, const char *suffix)
{
    size_t length = strlen(suffix);
    return (size_t)(end - start) >= length && memcmp(end - length, suffix, length) == 0;
}

static bool has_long_word(const char *p)
{
    size_t letters = 0;
    for (; *p && letters <= sizeof "sqrt" - 1; p++)
        letters = isalpha((unsigned char)*p) ? letters + 1 : 0;
    return letters > sizeof "sqrt" - 1;
}

/* "1.0e+03 *", "A = 10^3 *" and "(1/dx^2) ×", but not "Table 1*" or "2024 results *". */
static bool is_factor(const char *line)
{
    const char *sign = strrchr(line, '=');
    const char *start = sign ? sign + 1 : line;
    start += strspn(start, CELLS_DELIMITERS "\"");
    const char *end = start + strlen(start);
    while (end > start && strchr(CELLS_DELIMITERS "\"", end[-1]))
        end--;
    if (end == start || !strchr(DIGITS "(+-.", *start) || !strpbrk(start, DIGITS))
        return false;
    if (has_long_word(start))
        return false;
    if (ends_with(start, end, "*"))
        return !ends_with(start, end, "**");
    return ends_with(start, end, "\u00d7") || ends_with(start, end, "\u00b7");
}

static const char *shown(const sheet *s, size_t k)
{
    const char *line = sheet_held(s, k);
    return line + strspn(line, " \t");
}

bool titles_check_factor(sheet *s, size_t k, problem *why)
{
    if (!is_factor(sheet_held(s, k)))
        return true;
    s->line = s->head[k].line;
    return sheet_refuse(s, why,
                        "a common scale factor, '%.*s', stands above the numbers, as in a rounded "
                        "display; write the entries in full, as save -ascii -double does",
                        QUOTED(shown(s, k)));
}

bool titles_pass_one(sheet *s, size_t k, target *t, problem *why)
{
    if (!titles_check_factor(s, k, why))
        return false;
    if (strpbrk(sheet_held(s, k), DIGITS))
        target_pass_over(t, "line %zu ('%.*s')", s->head[k].line, QUOTED(shown(s, k)));
    return true;
}

bool titles_pass(sheet *s, size_t count, target *t, problem *why)
{
    for (size_t k = 0; k < count; k++)
        if (!titles_pass_one(s, k, t, why))
            return false;
    return true;
}

/* "(1,2)" or "(0, 1)". */
static bool starts_with_position(const char *line)
{
    for (const char *mark = "(,"; *mark; mark++) {
        if (*line++ != *mark)
            return false;
        line += strspn(line, " ");
        if (!isdigit((unsigned char)*line))
            return false;
        line += strspn(line, DIGITS);
    }
    return *line == ')';
}

/* "Columns 1 through 3", or "Columns 4 and 5". */
static bool heads_block(const char *line)
{
    if (strncmp(line, "Columns ", 8) != 0)
        return false;
    line += 8 + strspn(line + 8, DIGITS " ");
    return strncmp(line, "through ", 8) == 0 || strncmp(line, "and ", 4) == 0;
}

/* A type such as RUA, above Fortran's formats. */
static bool is_harwell_boeing(const char *line, const char *next)
{
    static const char *const letters[] = {"RCPIrcpi", "SUHZRsuhzr", "AEae", " "};
    for (size_t k = 0; k < sizeof letters / sizeof *letters; k++)
        if (line[k] == '\0' || !strchr(letters[k], line[k]))
            return false;
    return *next == '(';
}

static const char *form_shown_by(const sheet *s, size_t k)
{
    const char *line = shown(s, k);
    if (starts_with_position(line))
        return "this is the screen display of a sparse matrix, which may be rounded or cut short; "
               "write it with scipy.sparse.save_npz, or with save in MATLAB or Octave";
    if (heads_block(line))
        return "this is MATLAB's or Octave's screen display, rounded and in blocks of columns; "
               "write the matrix with save";
    if (k + 1 < s->held && is_harwell_boeing(line, shown(s, k + 1)))
        return "this is the Harwell-Boeing format; take the collection's Matrix Market file, or "
               "convert it with scipy.io.hb_read and scipy.io.mmwrite";
    return NULL;
}

void titles_name_form(sheet *s, problem *why)
{
    for (size_t k = 0; k < s->held; k++) {
        const char *form = form_shown_by(s, k);
        if (form) {
            s->line = s->head[k].line;
            (void)sheet_refuse(s, why, "%s", form);
            return;
        }
    }
}
