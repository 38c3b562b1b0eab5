#include "harness/io/read/header.h"

#include <ctype.h>
#include <string.h>

#include "common/number.h"

enum { LONGEST_NAME = 24, LONGEST_HEADER = 1 << 16 };

const char *const diagonal_names[DIAGONALS] = {"sub", "diag", "super"};

/* The names of each column, with a space on both sides of each. */
static const char *const vocabulary[][DIAGONALS] = {
    [HEADER_DIAGONALS] = {" sub dl lower ", " d diag diagonal main ", " super sup du upper "},
    [HEADER_THOMAS] = {" a ", " b ", " c "},
    [HEADER_TRIPLETS] = {" row rows i ", " col cols column columns j ", ""},
};

/* The start of a word in lower case, without the characters that join its parts. */
static void normalise(const char *word, char name[LONGEST_NAME + 1])
{
    size_t length = 0;
    for (; *word && length < LONGEST_NAME; word++)
        if (!strchr("-_ .()", *word))
            name[length++] = (char)tolower((unsigned char)*word);
    name[length] = '\0';
}

/* Cuts the suffix off a name that is longer than it. */
static bool cut_suffix(char *name, const char *suffix)
{
    size_t length = strlen(name), cut = strlen(suffix);
    if (length <= cut || strcmp(name + length - cut, suffix) != 0)
        return false;
    name[length - cut] = '\0';
    return true;
}

/* Whether the list has the word, with or without "diag" or "diagonal" at its end. */
static bool is_listed(const char *list, const char *word)
{
    char name[LONGEST_NAME + 1];
    normalise(word, name);
    if (!cut_suffix(name, "diagonal"))
        cut_suffix(name, "diag");
    for (const char *p = *name ? strstr(list, name) : NULL; p; p = strstr(p + 1, name))
        if (p[-1] == ' ' && p[strlen(name)] == ' ')
            return true;
    return false;
}

static size_t column_named(header_kind kind, const char *word)
{
    size_t d = 0;
    while (d < DIAGONALS && !is_listed(vocabulary[kind][d], word))
        d++;
    return *word == '(' ? DIAGONALS : d; /* "(d)" is a unit */
}

size_t diagonal_named(const char *word)
{
    return column_named(HEADER_DIAGONALS, word);
}

bool header_is_index(const char *word)
{
    return is_listed(" index idx id i row unnamed:0 ", word);
}

/* DIAGONALS, unless the word is a diagonal's name and a 2, as du2 is. */
static size_t second_diagonal_named(const char *word)
{
    char name[LONGEST_NAME + 1];
    normalise(word, name);
    return cut_suffix(name, "2") ? diagonal_named(name) : DIAGONALS;
}

/* sub_im, Im(d) and imag_du; "dim" is a dimension. */
static bool names_imaginary_part(const char *word)
{
    static const char *const marks[] = {"imaginary", "imag", "im"};
    char name[LONGEST_NAME + 1];
    normalise(word, name);
    if (strlen(word) == 3 && strcmp(name, "dim") == 0)
        return false;
    for (size_t k = 0; k < sizeof marks / sizeof *marks; k++) {
        if (strncmp(name, marks[k], strlen(marks[k])) == 0)
            return diagonal_named(name + strlen(marks[k])) != DIAGONALS;
        if (cut_suffix(name, marks[k]))
            return diagonal_named(name) != DIAGONALS;
    }
    return false;
}

bool header_check_unused(const char *noun, const char *name, problem *why)
{
    if (names_imaginary_part(name))
        return fail_input(why,
                          "the matrix is complex, with imaginary parts in the %s '%.*s'; only "
                          "real matrices are supported",
                          noun, QUOTED(name));
    size_t second = second_diagonal_named(name);
    if (second == SUB || second == SUPER || is_listed(" subsub dll supersuper supsup duu ", name))
        return fail_input(why,
                          "the %s '%.*s' is not zero, so there are more than three diagonals: the "
                          "matrix is not tridiagonal",
                          noun, QUOTED(name));
    return true;
}

static void find_columns(header_kind kind, header *h)
{
    for (size_t k = 0; k < h->words.count && h->words.count <= WIDEST_HEADER; k++) {
        const char *word = cells_word(&h->words, k);
        size_t d = column_named(kind, word);
        if (d == DIAGONALS) {
            h->repeats |= kind == HEADER_DIAGONALS && second_diagonal_named(word) != DIAGONALS;
            continue;
        }
        h->repeats |= h->column[d] != SIZE_MAX;
        h->named += h->column[d] == SIZE_MAX;
        h->column[d] = k;
    }
    h->is_complete = h->named == (kind == HEADER_TRIPLETS ? 2 : DIAGONALS);
}

bool header_parse(const char *line, header_kind kind, header *h, problem *why)
{
    const header none = {.column = {SIZE_MAX, SIZE_MAX, SIZE_MAX}};
    *h = none;
    if (strnlen(line, LONGEST_HEADER) == LONGEST_HEADER)
        return true;
    for (const char *delimiter = ",;\t| "; *delimiter; delimiter++) {
        header other = none;
        if (!strchr(line, *delimiter))
            continue;
        bool ok = cells_split(&other.words, line, *delimiter, why);
        find_columns(kind, &other);
        bool is_better = ok && other.named > h->named;
        cells_free(is_better ? &h->words : &other.words);
        if (is_better)
            *h = other;
        if (!ok)
            return false;
    }
    return true;
}

bool header_check(const header *h, problem *why)
{
    static const char *const wanted[] = {"sub (or dl, lower)", "diag (or d, main)",
                                         "super (or du, upper)"};
    for (size_t d = 0; d < DIAGONALS; d++)
        if (h->column[d] == SIZE_MAX)
            return fail_input(why, "the header names two diagonals, but no column %s", wanted[d]);
    if (h->repeats)
        return fail_input(why, "the header names more than three diagonals, or one of them twice");
    return true;
}

bool header_name_layout(const char *line, matrix_layout *layout, size_t column[DIAGONALS],
                        problem *why)
{
    bool ok = true;
    size_t first = column[0];
    for (header_kind kind = HEADER_THOMAS; ok && kind <= HEADER_TRIPLETS; kind++) {
        header h;
        ok = header_parse(line, kind, &h, why);
        size_t before = h.words.count - DIAGONALS;
        size_t one = h.column[0] - before, two = h.column[1] - before,
               three = DIAGONALS - one - two;
        bool fits =
            h.is_complete && h.words.count >= DIAGONALS && one < DIAGONALS && two < DIAGONALS;
        if (fits && (kind == HEADER_TRIPLETS || h.column[2] == before + three)) {
            *layout = kind == HEADER_THOMAS ? LAYOUT_ROWS : LAYOUT_TRIPLETS;
            memcpy(column, (size_t[]){first + one, first + two, first + three}, 3 * sizeof *column);
        }
        cells_free(&h.words);
    }
    return ok;
}
