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
    [HEADER_TRIPLETS] = {" row rows i ", " col cols column columns j ",
                         " value values val v data "},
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

/* The columns of that kind among the words, which stay the caller's. */
static header find_columns(header_kind kind, const cells *words)
{
    header h = {.kind = kind, .column = {SIZE_MAX, SIZE_MAX, SIZE_MAX}, .words = *words};
    size_t other = SIZE_MAX;
    for (size_t k = 0; k < words->count; k++) {
        const char *word = cells_word(words, k);
        size_t d = column_named(kind, word);
        if (d == DIAGONALS) {
            h.repeats |= kind == HEADER_DIAGONALS && second_diagonal_named(word) != DIAGONALS;
            other = k;
            continue;
        }
        h.repeats |= h.column[d] != SIZE_MAX;
        h.named += h.column[d] == SIZE_MAX;
        h.column[d] = k;
    }
    bool are_three = words->count - words->first == DIAGONALS;
    if (kind == HEADER_TRIPLETS && h.named == 2 && h.column[2] == SIZE_MAX && are_three &&
        !h.repeats)
        h.column[h.named++] = other;
    /* A square table may have the columns a, b, c, d, or a to z with i, j and v among them. */
    bool may_go_on =
        kind == HEADER_THOMAS ? other + 1 == words->count || words->count > 4 : words->count > 9;
    if (kind != HEADER_DIAGONALS && (h.named < DIAGONALS || may_go_on))
        h.named = 0;
    return h;
}

bool header_parse(const char *line, header *h, problem *why)
{
    *h = (header){0};
    bool ok = true, is_short = strnlen(line, LONGEST_HEADER) < LONGEST_HEADER;
    for (const char *delimiter = ",;\t| "; ok && is_short && *delimiter; delimiter++) {
        cells words = {0};
        ok = !strchr(line, *delimiter) || cells_split(&words, line, *delimiter, why);
        header best = {.named = h->named};
        for (header_kind kind = 0; ok && words.count <= WIDEST_HEADER && kind <= HEADER_TRIPLETS;
             kind++) {
            header found = find_columns(kind, &words);
            best = found.named > best.named ? found : best;
        }
        cells discarded = best.named > h->named ? h->words : words;
        *h = best.named > h->named ? best : *h;
        cells_free(&discarded);
    }
    return ok;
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
