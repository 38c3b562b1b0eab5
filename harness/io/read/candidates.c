/* The readings that a table's first rows allow. Each row with a number may be the top of the table,
 * and a header may name its columns. */
#include <string.h>

#include "common/array.h"
#include "harness/io/read/table.h"

/* Whether a delimiter that is seldom part of a label gives the row another one: "a;1,5". */
static bool has_better_label(const cells *row, const cells *other, char other_delimiter)
{
    bool has_label = other->starts_with_word && other->words == 1 && other->numbers > 0;
    if (!has_label || row->words == 0 || !strchr(";\t", other_delimiter))
        return false;
    return strcmp(cells_word(row, row->first), cells_word(other, other->first)) != 0;
}

/* False if another delimiter splits a row better: "1, 5" has no label "1,". A lone "1,5" is two
 * cells too, but it may be a number of a vector, above all under a header of one word. */
static bool weigh_delimiter(const table *tab, reading *r)
{
    for (size_t k = r->top; k < tab->s->held; k++)
        for (const split_head *h = tab->heads; h < tab->heads + tab->head_count; h++) {
            const cells *row = &r->head->row[k], *other = &h->row[k];
            if (h < r->head && has_better_label(row, other, h->delimiter))
                return false;
            bool is_sparse = row->words == 0 && row->numbers == 1 && row->written >= DIAGONALS;
            if (other->words > 0 || other->numbers <= row->numbers || is_sparse)
                continue;
            if (row->words > 0 || row->numbers > 1 || !tab->for_vectors)
                return false;
            bool is_named = r->top > 0 && !strpbrk(rows_held(tab->s, r->top - 1), CELLS_DELIMITERS);
            r->rank = is_named ? RANK_HEADED : RANK_RIVAL;
            r->how = "as one column with decimal commas; a first line sep=; or sep=, settles it";
        }
    return true;
}

bool candidates_add(table *tab, reading r, matrix_layout layout, problem *why)
{
    if (!weigh_delimiter(tab, &r))
        return true;
    for (const cells *row = r.head->row + r.top; row < r.head->row + tab->s->held; row++) {
        size_t misfits = row->words - (r.labelled && row->starts_with_word);
        r.likelihood += (double)row->numbers - (double)misfits;
    }
    if (r.form >= FORM_NAMED || table_height_fits(tab, &r))
        r.likelihood *= 2;
    r.result = (target){.kind = tab->t->kind, .layout = layout, .n = tab->t->n};
    reading *readings = array_grow(tab->readings, tab->count, sizeof *readings);
    if (!readings)
        return fail_memory(why);
    tab->readings = readings;
    readings[tab->count++] = r;
    return true;
}

/* The rows from `top` on, as wide as most of them are. */
static reading outline(const table *tab, const split_head *h, size_t top)
{
    reading r = {.head = h, .top = top, .height = tab->s->held - top, .first = h->row[top].first};
    const cells *last = &h->row[tab->s->held - 1];
    size_t most = 0;
    for (const cells *row = h->row + top; row <= last; row++) {
        size_t alike = 0;
        for (const cells *other = h->row + top; other <= last; other++)
            alike += other->count == row->count && row->count > 0;
        r.first = row->count > 0 && row->first < r.first ? row->first : r.first;
        if (alike > most || (alike == most && row->count > r.end)) {
            most = alike;
            r.end = row->count;
        }
    }
    /* A spreadsheet may leave the zeros outside the band empty. Its later rows then start late, and
     * only the last two of the file reach the last column. */
    r.may_end_early = !*cells_word(last, r.first) || !*cells_word(last, r.first + 1);
    if (r.may_end_early && !tab->s->head_is_all && most == 1 && last->written > r.end)
        r.end = last->written;
    return r;
}

/* The eigensolver format starts with its order, on a row of its own. */
static bool add_eigen(table *tab, const split_head *h, size_t top, problem *why)
{
    const cells *row = &h->row[top], *above = row - 1;
    size_t i = row->first;
    reading r = {.head = h, .form = FORM_EIGEN, .top = top, .first = i + 1, .end = i + 3};
    r.labelled = r.labels_count = r.may_end_early = true;
    r.column[SUB] = r.column[SUPER] = i + 2;
    r.column[DIAG] = i + 1;
    r.likelihood = strcmp(cells_word(row, i), "1") == 0 ? 2 : -1; /* beside a square table's */
    bool is_alone = above->count == above->first + 1 && (above->first == i || h->delimiter == '\t');
    if (!is_alone || row->numbers < 2 || row->count > r.end || !titles_fit(tab, &r, top - 1))
        return true;
    if (!number_parse_count(cells_word(above, above->first), 0, UINT64_MAX, &r.order, why))
        return true;
    return candidates_add(tab, r, LAYOUT_PADDED, why);
}

/* The layout that the header's names stand for, or the user's. */
static matrix_layout named_layout(const table *tab)
{
    if (tab->names.kind == HEADER_DIAGONALS)
        return tab->t->layout;
    return tab->names.kind == HEADER_THOMAS ? LAYOUT_ROWS : LAYOUT_TRIPLETS;
}

/* Between spaces an empty cell leaves no trace, so a short row may lack an unused number, or else
 * its last cell. Lists the first reading, and lowers the second to a rival unless it has remarks.
 */
static bool add_with_gaps(table *tab, reading *r, problem *why)
{
    const cells *top = r->head->row + r->top;
    size_t width = r->end - r->first;
    bool is_filled = width == DIAGONALS, has_remarks = false;
    for (const cells *row = top; row < top + r->height; row++) {
        is_filled |= row->count >= width;
        has_remarks |= row->words > row->starts_with_word;
    }
    bool ends_in_other = diagonal_named(cells_word(&tab->names.words, width - 1)) == DIAGONALS;
    bool lacks_word = r->height > 1 && top->count < r->end && top->words < top[1].words;
    if (!is_filled || (ends_in_other && lacks_word))
        return true;
    r->closes_gaps = !has_remarks && r->height > 0 && top->count == r->end;
    if (r->closes_gaps)
        return true; /* the first row leaves no doubt */
    reading with_gaps = *r;
    with_gaps.closes_gaps = true;
    r->rank = has_remarks ? RANK_DEFAULT : RANK_RIVAL;
    r->how = "with a short row lacking its last cell; write every cell";
    return candidates_add(tab, with_gaps, tab->t->layout, why);
}

static bool add_named(table *tab, const split_head *h, problem *why)
{
    size_t held = tab->s->held, width = tab->names.words.count;
    bool has_spaces = h->delimiter == ' ';
    reading r = {.head = h, .form = FORM_NAMED, .top = tab->names_row + 1};
    r.top += r.top < held && titles_is_subheading(tab, h, r.top);
    r.height = held - r.top;
    /* R's write.table starts each row with a label that the header has no cell for. */
    const cells *top = h->row + r.top;
    for (size_t k = 0; k < r.height && k <= has_spaces; k++)
        r.labelled |= top[k].count > width;
    r.labels_count = r.labelled && notation_is_number(cells_word(top, 0)) && !top->items->quoted;
    r.first = r.labelled;
    r.end = width + r.labelled;
    for (size_t d = 0; d < DIAGONALS; d++)
        r.column[d] = tab->names.column[d] + r.labelled;
    r.may_end_early = !has_spaces || !strchr(rows_held(tab->s, tab->names_row), '\t');
    if (tab->names.kind != HEADER_DIAGONALS) {
        r.rank = tab->t->layout == LAYOUT_UNSTATED ? RANK_HEADED : RANK_DEFAULT;
        r.names_triplets = tab->names.kind == HEADER_TRIPLETS;
        r.how = r.names_triplets ? "with --layout triplets" : "with --layout rows";
    } else if (has_spaces && tab->t->layout <= LAYOUT_ROWS && !add_with_gaps(tab, &r, why)) {
        return false;
    }
    return candidates_add(tab, r, named_layout(tab), why);
}

/* Finds the last row above the numbers that names three columns. One that names two diagonals among
 * at most three columns has a misspelt name. */
static bool find_names(table *tab, problem *why)
{
    size_t numbers = 0;
    while (numbers < tab->s->held && !table_row_is_bare(tab, numbers, 2))
        numbers++;
    header *h = &tab->names;
    for (size_t k = numbers; k-- > 0; *h = (header){0}) {
        rows_point_at(tab->s, k);
        if (!header_parse(rows_held(tab->s, k), h, why))
            return false;
        bool is_last = k + 1 == numbers && numbers < tab->s->held;
        bool is_misspelt = h->named == 2 && h->words.count <= DIAGONALS && is_last &&
                           !table_row_is_bare(tab, numbers, h->words.count + 1);
        bool is_stated = tab->t->layout == named_layout(tab);
        if (is_misspelt ||
            (h->named == DIAGONALS && (is_stated || tab->t->layout == LAYOUT_UNSTATED))) {
            tab->names_row = k;
            tab->names_settle_layout = is_stated || h->kind == HEADER_TRIPLETS;
            tab->names_diagonals = h->kind == HEADER_DIAGONALS;
            return !tab->names_diagonals || header_check(h, why) || rows_locate(tab->s, why);
        }
        cells_free(&h->words);
    }
    return true;
}

bool candidates_list(table *tab, problem *why)
{
    bool ok = tab->for_vectors || find_names(tab, why);
    /* Of the rows that are bare numbers, only a size and a header can stand above the entries. */
    size_t tops = 0;
    while (tops < tab->s->held && (tops < 3 || !table_row_is_bare(tab, tops - 3, 1)))
        tops++;
    for (const split_head *h = tab->heads; h < tab->heads + tab->head_count; h++) {
        for (size_t top = tops; ok && !tab->names_diagonals && top-- > 0;) {
            if (h->row[top].numbers > 0 && top > 0 && !tab->for_vectors)
                ok = add_eigen(tab, h, top, why);
            if (ok && h->row[top].numbers > 0)
                ok = labels_list(tab, outline(tab, h, top), why);
        }
        if (ok && tab->names.named == DIAGONALS)
            ok = add_named(tab, h, why);
    }
    return ok;
}
