/* Rows that start with their names: "sub,1,2", "diag,4,5,6" and "super,7,8". Each is a variable of
 * the bundle. They are few, so all are among the held rows. */
#include <math.h>
#include <stdlib.h>

#include "harness/io/read/formats.h"
#include "harness/io/read/titles.h"

static size_t diagonal_of_row(const cells *row)
{
    bool numbered;
    size_t diagonal = diagonal_named(cells_word(row, row->first), &numbered);
    return numbered ? DIAGONALS : diagonal;
}

bool named_rows_find(sheet *s, const row_shape *shapes, target *t, bool *found, problem *why)
{
    bool named[DIAGONALS + 1] = {false};
    size_t labelled = 0;
    for (size_t k = 0; s->head_is_all && k < s->held; k++) {
        if (!shapes[k].starts_with_word || shapes[k].numbers == 0)
            continue;
        if (!sheet_peek(s, k, s->delimiter, why))
            return false;
        named[diagonal_of_row(&s->row)] = true;
        labelled++;
    }
    int count = named[SUB] + named[DIAG] + named[SUPER];
    *found = count == DIAGONALS;
    if (count != 2 || labelled != DIAGONALS)
        return true;
    if (named[DIAG])
        return sheet_refuse(s, why, "the rows name two diagonals, but none is called %s",
                            diagonal_names[named[SUB] ? SUPER : SUB]);
    /* Upper, middle and lower may be layers. */
    target_note(t, "no row is called diag, so the rows' names were taken for mere labels");
    return true;
}

/* The current row's cells after its name. The first may be empty. */
static bool read_values(sheet *s, double *values, size_t count, problem *why)
{
    const cells *row = &s->row;
    for (size_t k = 0; k < count; k++) {
        const char *word = cells_word(row, row->first + 1 + k);
        values[k] = NAN;
        if ((k > 0 || *word) && !notation_read(&s->style, word, s->line, &values[k], why))
            return fail_at(why, "cell %zu", row->first + 2 + k);
    }
    return true;
}

static bool read_row(sheet *s, bundle *b, problem *why)
{
    size_t count = s->row.count - s->row.first - 1;
    double *values = malloc((count + 1) * sizeof *values);
    if (!values)
        return fail_memory(why);
    const char *name = cells_word(&s->row, s->row.first);
    bool ok =
        read_values(s, values, count, why) && bundle_add_values(b, name, values, 1, count, why);
    free(values);
    return ok || sheet_locate(s, why);
}

/* A last row that has lost its last cell looks like an off-diagonal of n-1 numbers. */
static bool check_end(const sheet *s, const size_t lengths[DIAGONALS + 1], problem *why)
{
    size_t last = diagonal_of_row(&s->row);
    if (!s->unterminated || (last != SUB && last != SUPER))
        return true;
    if (lengths[last] >= lengths[SUB + SUPER - last] || s->row.written > s->row.count)
        return true;
    return sheet_refuse(s, why,
                        "the file looks truncated: its last row is the shortest, and no line end "
                        "follows; if it is whole, add a line end");
}

bool named_rows_read(sheet *s, const row_shape *shapes, bundle *b, problem *why)
{
    size_t lengths[DIAGONALS + 1] = {0};
    b->noun = "row";
    for (size_t k = 0; k < s->held; k++) {
        if (!sheet_peek(s, k, s->delimiter, why))
            return false;
        size_t diagonal = diagonal_of_row(&s->row);
        bool is_named = shapes[k].starts_with_word && shapes[k].words == 1;
        if (shapes[k].numbers > 0 && (is_named || diagonal != DIAGONALS)) {
            lengths[diagonal] = s->row.count;
            if (!read_row(s, b, why))
                return false;
        } else if (b->count > 0 && !shapes[k].starts_with_word) {
            return sheet_refuse(s, why, "this row has no name, but those above it have");
        } else if (shapes[k].counts_from < 0 && !titles_pass_one(s, k, b->t, why)) {
            return false;
        }
    }
    return check_end(s, lengths, why);
}
