#include "harness/io/read/notation.h"

#include <stdio.h>
#include <string.h>

#define DIGITS "0123456789"

/* A format is taken to be fixed when it is seen this often, and nobody would type it. */
enum { FIXED_COUNT = 3, FIXED_DECIMALS = 6, FIXED_DECIMALS_WITH_EXPONENT = 2 };
enum { LONGEST_WITH_COMMA = 2048 };

static const char *find_mark(const char *word)
{
    while (*word && *word != '.' && *word != ',')
        word++;
    return *word ? word : NULL;
}

static size_t count_digits(const char *p)
{
    size_t count = 0;
    while (p[count] >= '0' && p[count] <= '9')
        count++;
    return count;
}

/* A decimal comma stands between digits. */
static number_kind scan(const char *word, const char *mark, double *value)
{
    if (!mark || *mark == '.')
        return number_scan(word, value);
    char copy[LONGEST_WITH_COMMA];
    size_t length = strlen(word);
    if (length >= sizeof copy || mark == word || !count_digits(mark - 1) || !count_digits(mark + 1))
        return NUMBER_INVALID;
    memcpy(copy, word, length + 1);
    copy[mark - word] = '.';
    return number_scan(copy, value);
}

/* 1,234.5, 1.234.567, 1 234,5 and 1'234. */
static bool has_groups(const char *word)
{
    word += *word == '-';
    size_t leading = count_digits(word);
    return leading >= 1 && leading <= 3 && word[leading] && strchr(".,' ", word[leading]) &&
           count_digits(word + leading + 1) == 3 && word[strspn(word, DIGITS ".,' ")] == '\0';
}

bool notation_is_number(const char *word)
{
    double value;
    return *word && scan(word, find_mark(word), &value) != NUMBER_INVALID;
}

bool notation_scan(const char *word, double *value)
{
    return scan(word, find_mark(word), value) <= NUMBER_NOT_FINITE;
}

/* 1,234 and -12.500, but not 0,125, 1,5 or 1234,567. */
static bool may_be_thousands(const char *word, const char *mark)
{
    const char *start = word + strcspn(word, DIGITS);
    return start < mark && mark - start <= 3 && *start != '0' && count_digits(mark + 1) == 3 &&
           mark[4] == '\0';
}

static bool note_mark(notation *style, const char *word, const char *mark, size_t line,
                      problem *why)
{
    if (!style->mark) {
        style->mark = *mark;
        style->mark_line = line;
        snprintf(style->example, sizeof style->example, "%s", word);
    }
    if (*mark != style->mark)
        return fail_input(why,
                          "'%.*s' has a %s, but '%s' on line %zu has a %s: one of them may "
                          "separate thousands; write every number with the same decimal mark",
                          QUOTED(word), *mark == '.' ? "point" : "comma", style->example,
                          style->mark_line, *mark == '.' ? "comma" : "point");
    style->mark_is_certain = style->mark_is_certain || !may_be_thousands(word, mark);
    return true;
}

static void note_tail(notation *style, const char *mark)
{
    if (style->count++ == 1)
        style->usual = style->latest;
    style->is_mixed |= style->latest.decimals != style->usual.decimals ||
                       !style->latest.exponent != !style->usual.exponent;
    if (style->is_mixed)
        return;
    if (style->latest.exponent < style->usual.exponent)
        style->usual.exponent = style->latest.exponent;
    size_t decimals = mark ? count_digits(mark + 1) : 0;
    style->latest = (number_tail){decimals, mark ? strlen(mark + 1 + decimals) : 0};
}

bool notation_read(notation *style, const char *word, size_t line, double *value, problem *why)
{
    if (*word == '\0')
        return fail_input(why, "the cell is empty; write 0 for a zero");
    const char *mark = find_mark(word);
    number_kind kind = scan(word, mark, value);
    if (kind == NUMBER_INVALID && has_groups(word))
        return fail_input(why, "'%.*s' has thousands separators; save the numbers without them",
                          QUOTED(word));
    if (kind != NUMBER_FINITE && kind != NUMBER_NOT_FINITE) {
        number_explain(word, kind, why);
        return false;
    }
    if (kind == NUMBER_NOT_FINITE)
        return true;
    note_tail(style, mark);
    return !mark || note_mark(style, word, mark, line, why);
}

bool notation_check_mark(const notation *style, char delimiter, problem *why)
{
    if (!style->mark || style->mark_is_certain || style->mark == (delimiter == ';' ? ',' : '.'))
        return true;
    return fail_input(why,
                      "'%s' is ambiguous: the %s may be a decimal mark or separate thousands, and "
                      "no other number settles it; write %s0 for the first, or leave it out",
                      style->example, style->mark == '.' ? "point" : "comma", style->example);
}

bool notation_looks_cut(const notation *style)
{
    number_tail usual = style->usual, latest = style->latest;
    size_t least = usual.exponent ? FIXED_DECIMALS_WITH_EXPONENT : FIXED_DECIMALS;
    if (style->is_mixed || style->count <= FIXED_COUNT || usual.decimals < least)
        return false;
    if (latest.decimals < usual.decimals)
        return latest.exponent == 0;
    /* Exponents of two digits may follow ones of three. */
    return latest.decimals == usual.decimals && latest.exponent < usual.exponent &&
           latest.exponent < sizeof "e+00" - 1;
}
