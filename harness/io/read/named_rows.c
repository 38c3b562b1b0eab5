/* Rows that start with their names: "sub,1,2", "diag,4,5,6" and "super,7,8". They are few, so all
 * are among the held rows. */
#include <math.h>

#include "harness/io/read/table.h"

static size_t diagonal_of_row(const cells *row)
{
    return diagonal_named(cells_word(row, row->first));
}

/* The cells after a row's name. The first may be empty. */
static bool add_row(row_reader *s, const cells *row, variables *vars, problem *why)
{
    size_t count = row->count - row->first - 1;
    target *into;
    if (!variables_add(vars, cells_word(row, row->first), 1, count, &into, why) ||
        !target_begin(into, 1, count, why))
        return false;
    for (size_t k = 0; k < count; k++) {
        const char *word = cells_word(row, row->first + 1 + k);
        double value = NAN;
        if ((k > 0 || *word) && !notation_read(&s->style, word, s->line, &value, why))
            return fail_at(why, "cell %zu", row->first + 2 + k);
        if (!target_put(into, 0, k, value, why))
            return false;
    }
    return true;
}

static bool add_rows(row_reader *s, const split_head *head, variables *vars, problem *why)
{
    size_t lengths[DIAGONALS + 1] = {0};
    s->delimiter = head->delimiter;
    vars->noun = "row";
    for (size_t k = 0; k < s->held; k++) {
        const cells *row = &head->row[k];
        size_t d = diagonal_of_row(row);
        rows_point_at(s, k);
        if (row->numbers > 0 && (d != DIAGONALS || (row->starts_with_word && row->words == 1))) {
            lengths[d] = row->count;
            if (!add_row(s, row, vars, why))
                return rows_locate(s, why);
        } else if (vars->count > 0 && !row->starts_with_word) {
            return rows_refuse(s, why, "this row has no name, but those above it have");
        } else if (!titles_pass_over(s, k, vars->t, why)) {
            return false;
        }
    }
    /* A last row that has lost its last cell looks like an off-diagonal of n-1 numbers. */
    const cells *last = &head->row[s->held - 1];
    size_t d = diagonal_of_row(last);
    bool is_shortest = (d == SUB || d == SUPER) && lengths[d] < lengths[SUB + SUPER - d];
    if (s->unterminated && is_shortest && last->written == last->count)
        return rows_refuse(s, why,
                           "the file looks truncated: its last row is the shortest, and no line "
                           "end follows; if it is whole, add a line end");
    return rows_finish(s, &s->style, why);
}

bool named_rows_read(row_reader *s, const split_head *head, variables *vars, problem *why)
{
    if (!s->head_is_all || vars->t->kind == TARGET_VECTORS)
        return true;
    bool named[DIAGONALS + 1] = {false};
    size_t labelled = 0;
    for (const cells *row = head->row; row < head->row + s->held; row++)
        if (row->starts_with_word && row->numbers > 0) {
            named[diagonal_of_row(row)] = true;
            labelled++;
        }
    if (named[SUB] && named[DIAG] && named[SUPER])
        return add_rows(s, head, vars, why);
    if (labelled != DIAGONALS || !named[DIAG] || named[SUB] == named[SUPER])
        return true;
    rows_point_at(s, s->held - 1);
    return rows_refuse(s, why, "the rows name two diagonals, but none is called %s",
                       diagonal_names[named[SUB] ? SUPER : SUB]);
}
