#include "harness/io/read/shapes.h"

#include <limits.h>
#include <string.h>

bool is_dot(const char *word)
{
    return strcmp(word, ".") == 0 || strcmp(word, "\u22c5") == 0 || strcmp(word, "\u00b7") == 0;
}

/* The word as a row's or a column's number, or -1. */
static long as_index(const char *word)
{
    double value;
    bool small = number_scan(word, &value) == NUMBER_FINITE && value >= 0 && value <= CELLS_MOST;
    return small && value == (double)(long)value ? (long)value : -1;
}

static row_shape shape_of(const cells *row)
{
    row_shape shape = {row->first, row->count, row->written,
                       .index = as_index(cells_word(row, row->first))};
    size_t quoted = 0, dots = 0;
    for (size_t k = row->first; k < row->count; k++) {
        const char *word = row->items[k].word;
        if (is_dot(word)) {
            dots++;
            continue;
        }
        bool number = notation_is_number(word);
        shape.numbers += number;
        shape.words += !number && *word;
        shape.starts_with_word |= k == row->first && !number;
        quoted += row->items[k].quoted;
    }
    if (shape.numbers > 0)
        shape.numbers += dots;
    else
        shape.words += dots;
    shape.is_constant = !strcmp(cells_word(row, row->first), cells_word(row, row->count - 1));
    shape.only_first_quoted = quoted == 1 && row->items[row->first].quoted;
    size_t from = row->first + shape.starts_with_word;
    shape.counts_from = as_index(cells_word(row, from));
    if (shape.counts_from > 1)
        shape.counts_from = -1;
    for (size_t k = from; k < row->count && shape.counts_from >= 0; k++)
        if (as_index(row->items[k].word) != shape.counts_from + (long)(k - from))
            shape.counts_from = -1;
    return shape;
}

/* Whether each cell is a number or starts as no number does. */
static bool is_cleanly_split(const cells *row)
{
    for (size_t k = row->first; k < row->count; k++)
        if (strchr("0123456789+-.", *row->items[k].word) && !notation_is_number(row->items[k].word))
            return false;
    return true;
}

/* Adds to the votes of the delimiter that splits held row k into the most numbers, and then into
 * the fewest other cells. Later rows weigh more, since titles come first. */
static bool vote(sheet *s, size_t k, size_t votes[], problem *why)
{
    size_t best = 0;
    bool tabs_suffice = false; /* then the 1 of the label "row 1" is no number */
    long long most = LLONG_MIN, least = LLONG_MAX;
    for (size_t d = 0; CELLS_DELIMITERS[d]; d++) {
        char delimiter = CELLS_DELIMITERS[d];
        if ((delimiter == '\t' && !strchr(sheet_held(s, k), '\t')) ||
            (delimiter == ' ' && tabs_suffice))
            continue;
        if (!sheet_peek(s, k, delimiter, why))
            return false;
        row_shape shape = shape_of(&s->row);
        tabs_suffice = delimiter == '\t' && shape.numbers > 0 && is_cleanly_split(&s->row);
        long long others = (long long)(shape.count - shape.first - shape.numbers);
        long long merit = shape.numbers ? (long long)shape.numbers * CELLS_MOST - others : 0;
        best = merit > most ? d : best;
        most = merit > most ? merit : most;
        least = merit < least ? merit : least;
    }
    votes[best] += most > least ? k + 1 : 0;
    return true;
}

static bool choose_delimiter(sheet *s, problem *why)
{
    size_t votes[sizeof CELLS_DELIMITERS] = {0}, most = 0;
    s->delimiter = ' ';
    for (size_t k = 0; k < s->held; k++)
        if (!vote(s, k, votes, why))
            return false;
    for (size_t d = 0; CELLS_DELIMITERS[d]; d++)
        if (votes[d] > most) {
            most = votes[d];
            s->delimiter = CELLS_DELIMITERS[d];
        }
    return true;
}

static size_t filled(const row_shape *row)
{
    return row->numbers + row->words;
}

/* Where a spreadsheet leaves the zeros outside the band empty, each row reaches one cell further
 * than the one above, until the last. Returns the first row of such a stair, or s->held. */
static size_t find_stair(const sheet *s, const row_shape *shapes, size_t *width)
{
    if (s->delimiter == ' ' || s->held < 3)
        return s->held;
    size_t foot = s->held - 1;
    *width = shapes[foot].written;
    if (shapes[foot].count == shapes[foot - 1].count) {
        if (filled(&shapes[foot]) + 1 != filled(&shapes[foot - 1]))
            return s->held;
        *width = shapes[foot].count;
        foot--;
    } else if (s->head_is_all) {
        return s->held;
    }
    for (size_t k = foot; k > 0; k--) {
        const row_shape *row = &shapes[k], *above = row - 1;
        if (above->count + 1 != row->count || above->numbers == 0)
            break;
        if (filled(above) >= 2 && filled(above) + 1 == filled(row))
            return k - 1;
    }
    return s->held;
}

/* Gives the rows of a stair the shape that they would have with their zeros. */
static void fill_stair(const sheet *s, row_shape *shapes)
{
    size_t width, top = find_stair(s, shapes, &width);
    for (size_t k = top; k < s->held; k++) {
        row_shape *row = &shapes[k];
        if (row->first != shapes[top].first)
            row->index = -1;
        row->first = shapes[top].first;
        row->count = width;
        row->numbers = width - row->first - row->words;
        row->counts_from = -1;
        row->is_step = true;
    }
}

static bool describe_rows(sheet *s, char delimiter, row_shape *shapes, problem *why)
{
    s->delimiter = delimiter;
    for (size_t k = 0; k < s->held; k++) {
        if (!sheet_peek(s, k, delimiter, why))
            return false;
        shapes[k] = shape_of(&s->row);
    }
    fill_stair(s, shapes);
    return true;
}

bool shapes_find(sheet *s, row_shape shapes[SHEET_HEAD_ROWS], problem *why)
{
    if (!s->delimiter && !choose_delimiter(s, why))
        return false;
    char chosen = s->delimiter;
    size_t last = s->held - 1;
    if (chosen == ' ' && strstr(sheet_held(s, last), "\t\t")) { /* padding, or a stair's cells */
        if (!describe_rows(s, '\t', shapes, why))
            return false;
        if (shapes[last].is_step)
            return true;
    }
    return describe_rows(s, chosen, shapes, why);
}
