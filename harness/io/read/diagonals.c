#include "harness/io/read/diagonals.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "common/number.h"

enum { LONGEST_NAME = 24 };

const char *const diagonal_names[DIAGONALS] = {"sub", "diag", "super"};

/* The start of a name in lower case, without the characters that join its words. */
static size_t squeeze(const char *word, const char *joints, char name[LONGEST_NAME + 1])
{
    size_t length = 0;
    for (; *word && length < LONGEST_NAME; word++)
        if (!strchr(joints, *word))
            name[length++] = (char)tolower((unsigned char)*word);
    name[length] = '\0';
    return length;
}

static bool has_stem(const char *name, const char *stem)
{
    size_t length = strlen(stem);
    if (strncmp(name, stem, length) != 0)
        return false;
    const char *rest = name + length;
    return *rest == '\0' || strcmp(rest, "diag") == 0 || strcmp(rest, "diagonal") == 0;
}

size_t diagonal_named(const char *word, bool *numbered)
{
    static const struct {
        const char *stem;
        size_t diagonal;
    } stems[] = {{"sub", SUB},   {"dl", SUB},      {"lower", SUB}, {"", DIAG},    {"d", DIAG},
                 {"main", DIAG}, {"super", SUPER}, {"sup", SUPER}, {"du", SUPER}, {"upper", SUPER}};
    char name[LONGEST_NAME + 1] = "";
    size_t length = squeeze(word, "-_ .", name);
    *numbered = length > 0 && name[length - 1] == '2';
    if (*numbered)
        name[--length] = '\0';
    for (size_t k = 0; length > 0 && k < sizeof stems / sizeof *stems; k++)
        if (has_stem(name, stems[k].stem))
            return stems[k].diagonal;
    return DIAGONALS;
}

static bool names_further_diagonal(const char *word)
{
    static const char *const stems[] = {"subsub", "dll", "supersuper", "supsup", "duu"};
    char name[LONGEST_NAME + 1] = "";
    squeeze(word, "-_ .", name);
    for (size_t k = 0; k < sizeof stems / sizeof *stems; k++)
        if (has_stem(name, stems[k]))
            return true;
    bool numbered;
    size_t diagonal = diagonal_named(word, &numbered);
    return numbered && (diagonal == SUB || diagonal == SUPER);
}

/* sub_im, Im(d) and imag_du; "dim" is a dimension. */
static bool names_imaginary_part(const char *word)
{
    static const char *const marks[] = {"imaginary", "imag", "im"};
    char name[LONGEST_NAME + 1] = "";
    size_t length = squeeze(word, "-_ .()", name);
    if (strlen(word) == length && strcmp(name, "dim") == 0)
        return false;
    for (size_t k = 0; k < sizeof marks / sizeof *marks; k++) {
        size_t mark = strlen(marks[k]);
        bool numbered;
        if (length > mark && strncmp(name, marks[k], mark) == 0)
            return diagonal_named(name + mark, &numbered) != DIAGONALS;
        if (length > mark && strcmp(name + length - mark, marks[k]) == 0) {
            name[length - mark] = '\0';
            return diagonal_named(name, &numbered) != DIAGONALS;
        }
    }
    return false;
}

bool diagonals_check_other(const char *noun, const char *name, problem *why)
{
    if (names_imaginary_part(name))
        return fail_input(why,
                          "the matrix is complex, with imaginary parts in the %s '%.*s'; only "
                          "real matrices are supported",
                          noun, QUOTED(name));
    if (names_further_diagonal(name))
        return fail_input(why,
                          "the %s '%.*s' is not zero, so there are more than three diagonals: the "
                          "matrix is not tridiagonal",
                          noun, QUOTED(name));
    return true;
}

/* Whether an off-diagonal's unused place is its first, and not its last. */
static bool starts_unused(matrix_layout layout, size_t diagonal)
{
    if (layout == LAYOUT_PADDED)
        return false;
    return diagonal == (layout == LAYOUT_BANDED ? SUPER : SUB);
}

void diagonals_locate(matrix_layout layout, size_t diagonal, size_t k, size_t *i, size_t *j)
{
    if (diagonal != DIAG && starts_unused(layout, diagonal))
        k--;
    *i = k + (diagonal == SUB);
    *j = k + (diagonal == SUPER);
}

static double strip_at(const strip *s, size_t k)
{
    return s->values[k * s->stride];
}

/* Number k of the n-1 that an off-diagonal gives to the matrix. */
static double used_value(const strip strips[], matrix_layout layout, size_t d, size_t k)
{
    bool shifted = strips[d].count == strips[DIAG].count && starts_unused(layout, d);
    return strip_at(&strips[d], k + shifted);
}

/* NaN if the off-diagonal has no unused place. */
static double unused_value(const strip strips[], matrix_layout layout, size_t d)
{
    size_t n = strips[DIAG].count;
    if (strips[d].count < n)
        return NAN;
    return strip_at(&strips[d], starts_unused(layout, d) ? 0 : n - 1);
}

static bool fills_corner(const strip strips[], matrix_layout layout, size_t d)
{
    double value = unused_value(strips, layout, d);
    return value != 0 && !isnan(value);
}

/* Whether the end that is opposite the unused place is empty. */
static bool lacks_entry(const strip strips[], matrix_layout layout, size_t d)
{
    size_t n = strips[DIAG].count;
    if (n == 1 || strips[d].count < n)
        return false;
    return isnan(strip_at(&strips[d], starts_unused(layout, d) ? n - 1 : 0));
}

bool diagonals_fit(const strip strips[DIAGONALS], matrix_layout layout)
{
    for (size_t d = SUB; d <= SUPER; d += 2)
        if (fills_corner(strips, layout, d) || lacks_entry(strips, layout, d))
            return false;
    return true;
}

static bool give_same_matrix(const strip strips[], matrix_layout one, matrix_layout other)
{
    for (size_t d = SUB; d <= SUPER; d += 2)
        for (size_t k = 0; k + 1 < strips[DIAG].count; k++)
            if (used_value(strips, one, d, k) != used_value(strips, other, d, k))
                return false;
    return true;
}

/* The first layout whose unused places are all empty cells; otherwise `rows`. */
static matrix_layout marked_layout(const strip strips[])
{
    for (matrix_layout layout = LAYOUT_ROWS; layout <= LAYOUT_PADDED; layout++)
        if (isnan(unused_value(strips, layout, SUB)) && isnan(unused_value(strips, layout, SUPER)))
            return layout;
    return LAYOUT_ROWS;
}

/* Lists the layouts that fit and give another matrix than `layout` does. */
static void put_rivals(const strip strips[], matrix_layout layout, text *out)
{
    bool fits = diagonals_fit(strips, layout);
    for (matrix_layout other = LAYOUT_ROWS; other <= LAYOUT_PADDED; other++) {
        if (other == layout || !diagonals_fit(strips, other))
            continue;
        if (!fits || !give_same_matrix(strips, layout, other))
            text_printf(out, "%s--layout %s", out->length ? " or " : "", matrix_layout_name(other));
    }
}

static const char *places_of(matrix_layout layout)
{
    if (layout == LAYOUT_ROWS)
        return "A(k,k-1), A(k,k), A(k,k+1)";
    return layout == LAYOUT_BANDED ? "A(k-1,k), A(k,k), A(k+1,k)" : "A(k+1,k), A(k,k), A(k,k+1)";
}

static bool refuse_misfit(const strip strips[], matrix_layout layout, const text *rivals,
                          bool *at_top, problem *why)
{
    size_t d = fills_corner(strips, layout, SUB) || lacks_entry(strips, layout, SUB) ? SUB : SUPER;
    const char *offer = rivals->length ? "; it would fit " : "";
    if (lacks_entry(strips, layout, d)) {
        size_t i, j;
        *at_top = !starts_unused(layout, d);
        diagonals_locate(layout, d, *at_top ? 0 : strips[DIAG].count - 1, &i, &j);
        return fail_input(why,
                          "entry (%zu,%zu): the %s cell is empty or NaN; write 0 for a zero%s%s",
                          i + 1, j + 1, diagonal_names[d], offer, text_string(rivals));
    }
    *at_top = starts_unused(layout, d);
    if (rivals->length == 0 && fills_corner(strips, layout, SUB + SUPER - d))
        offer = "; both corners are filled, as in a periodic matrix, which is not tridiagonal";
    else if (rivals->length == 0)
        offer = "; the file may be truncated or the matrix periodic, and no other --layout fits";
    char shown[NUMBER_TEXT_SIZE];
    return fail_input(why,
                      "the %s %s is %s, but it lies outside the matrix and must be empty or zero: "
                      "in the layout '%s', place k holds %s%s%s",
                      *at_top ? "first" : "last", diagonal_names[d],
                      number_format(unused_value(strips, layout, d), shown),
                      matrix_layout_name(layout), places_of(layout), offer, text_string(rivals));
}

static bool check_lengths(const strip strips[], problem *why)
{
    size_t n = strips[DIAG].count;
    for (size_t d = SUB; d <= SUPER; d += 2)
        if (strips[d].count != n && strips[d].count + 1 != n)
            return fail_input(why,
                              "diag has %zu numbers, but %s has %zu; it must have as many, or one "
                              "fewer",
                              n, diagonal_names[d], strips[d].count);
    return true;
}

static bool fill(const strip strips[], matrix_layout layout, target *t, problem *why)
{
    size_t n = strips[DIAG].count;
    for (size_t k = 0; k < n; k++)
        if (!target_put(t, k, k, strip_at(&strips[DIAG], k), why))
            return false;
    for (size_t k = 0; k + 1 < n; k++) {
        if (!target_put(t, k + 1, k, used_value(strips, layout, SUB, k), why))
            return false;
        if (!target_put(t, k, k + 1, used_value(strips, layout, SUPER, k), why))
            return false;
    }
    return true;
}

bool diagonals_put(const strip strips[DIAGONALS], matrix_layout layout, target *t, bool *at_top,
                   problem *why)
{
    *at_top = false;
    if (layout == LAYOUT_TRIPLETS)
        return fail_input(why, "the file names three diagonals, but the layout is 'triplets'");
    size_t n = strips[DIAG].count;
    if (!check_lengths(strips, why) || !target_begin(t, n, n, why))
        return false;
    t->layout_was_used = true;
    bool stated = layout != LAYOUT_UNSTATED;
    if (!stated)
        layout = marked_layout(strips);

    text rivals = {0};
    put_rivals(strips, layout, &rivals);
    bool ok = diagonals_fit(strips, layout) ? fill(strips, layout, t, why)
                                            : refuse_misfit(strips, layout, &rivals, at_top, why);
    if (ok && !stated && (rivals.length > 0 || layout != LAYOUT_ROWS))
        target_note(t, "read in the layout '%s', where place k holds %s%s%s",
                    matrix_layout_name(layout), places_of(layout),
                    rivals.length > 0 ? "; it would also fit " : "", text_string(&rivals));
    text_free(&rivals);
    return ok;
}
