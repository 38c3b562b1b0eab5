/* The readings of a table without names: whether its first column is labels, and the row above it a
 * header. Numbers are taken for either only if the file marks them, or they cannot be entries. */
#include "harness/io/read/table.h"

/* Three numbers that rise have a non-zero where the first row or column of a tridiagonal matrix has
 * none, so they can only be labels. Fewer could as well be entries. */
enum { SURE_LABELS = 3 };

/* What a row or a column of cells holds. Each kind of numbers is a case of the one before. */
typedef enum { HOLDS_TEXT, HOLDS_NUMBERS, HOLDS_RISING, HOLDS_COUNT } contents;

/* Of `count` cells from cell k of a held row on: along the row, or else down the column. */
static contents contents_of(const cells *row, size_t k, size_t count, bool along)
{
    bool rises = true, counts = true;
    double before = 0, value = 0;
    for (size_t step = 0; step < count; step++) {
        const char *word = along ? cells_word(row, k + step) : cells_word(row + step, k);
        if (!notation_scan(word, &value))
            return along ? HOLDS_TEXT : HOLDS_NUMBERS;
        rises &= step == 0 || value > before;
        counts &= step == 0 ? value == 0 || value == 1 : value == before + 1;
        before = value;
    }
    if (counts)
        return HOLDS_COUNT;
    return rises ? HOLDS_RISING : HOLDS_NUMBERS;
}

/* Text, if most of the first cells are words, or if they alone are quoted, as R has them. */
static contents first_column_of(const reading *r)
{
    const cells *top = &r->head->row[r->top];
    size_t words = 0;
    for (const cells *row = top; row < top + r->height; row++) {
        bool is_quoted = row->count > r->first + 1 && row->items[r->first].quoted;
        words += row->starts_with_word || (is_quoted && !row->items[row->count - 1].quoted);
    }
    return 2 * words > r->height ? HOLDS_TEXT : contents_of(top, r->first, r->height, false);
}

/* Whether the entries are three rows or columns that are not to be taken as a square. */
static bool needs_layout(const table *tab, const reading *r)
{
    size_t width = r->end - r->first;
    const cells *top = &r->head->row[r->top];
    bool three_rows = tab->s->head_is_all && r->height == DIAGONALS;
    if (tab->t->layout != LAYOUT_UNSTATED)
        return three_rows || width == DIAGONALS;
    /* A layout is not guessed for what may be a square table with labels, or the remains of one. */
    bool top_counts = contents_of(top, r->first, width, true) == HOLDS_COUNT;
    bool side_counts = width == 4 && contents_of(top, r->first, r->height, false) == HOLDS_COUNT;
    if (r->labels_count || width < DIAGONALS)
        return false;
    if (width == DIAGONALS)
        return r->height > width + top_counts;
    return three_rows && !top->starts_with_word && (r->labelled || (!top_counts && !side_counts));
}

/* Lists the reading in the form that its shape suggests, unless its header gives the layout. */
static bool add_form(table *tab, reading r, problem *why)
{
    r.form = tab->for_vectors || needs_layout(tab, &r) ? FORM_ARRAY : FORM_SQUARE;
    if (r.form == FORM_ARRAY && tab->names_settle_layout && r.top == tab->names_row + 1)
        return true;
    return candidates_add(tab, r, tab->t->layout, why);
}

/* The row above a reading, if it has a cell for each column. The corner is that of the labels. */
typedef struct {
    size_t row;
    contents holds;
    bool has_empty_corner, has_word_corner;
} heading;

static heading find_heading(const table *tab, const reading *r)
{
    size_t width = r->end - r->first, k = r->top - (r->top > 0);
    if (k > 0 && r->head->row[k].words == 1 && width > 1 && titles_is_subheading(tab, r->head, k))
        k--;
    const cells *row = &r->head->row[k];
    size_t filled = row->numbers + row->words;
    heading h = {.row = k};
    if (r->top == 0 || filled < row->count - row->first)
        return h;
    h.has_empty_corner = r->labelled && row->first == r->first && filled >= width;
    h.has_word_corner = r->labelled && row->starts_with_word && filled == width + 1;
    if (h.has_empty_corner || h.has_word_corner || filled == width)
        h.holds = contents_of(row, row->count - width, width, true);
    return h;
}

/* Whether a heading of numbers labels the columns. `side` is what the rows' labels hold. */
static bool numbers_are_labels(const table *tab, const reading *r, heading h, contents side)
{
    size_t width = r->end - r->first;
    bool counts = h.holds == HOLDS_COUNT, is_sure = h.holds >= HOLDS_RISING && width >= SURE_LABELS;
    if (!r->labelled)
        return counts && is_sure && !tab->for_vectors;
    if (side != HOLDS_TEXT && h.has_empty_corner && (is_sure || tab->for_vectors))
        return is_sure || counts;
    if (side != HOLDS_TEXT)
        return counts && side == HOLDS_COUNT && width >= 2;
    if (!h.has_word_corner)
        return h.holds != HOLDS_TEXT;
    /* "x,1,2" looks like the rows below it. It is one of them if they are too few, or have names.
     */
    const cells *row = &r->head->row[h.row];
    bool has_names = h.row > 0 && row[-1].numbers == 0 && row[-1].count == row->count;
    bool are_enough = r->height >= width || !tab->s->head_is_all;
    return counts && are_enough && (tab->for_vectors || !has_names);
}

/* What the rows above a reading say about it. */
typedef enum {
    ABOVE_IS_DATA, /* one of them is neither a title nor a header, which rules the reading out */
    ABOVE_ARE_TITLES,
    ABOVE_MARKS_LABELS
} rows_above;

static rows_above judge_rows_above(const table *tab, const reading *r, contents side)
{
    heading h = find_heading(tab, r);
    if (numbers_are_labels(tab, r, h, side) && titles_fit(tab, r, h.row))
        return ABOVE_MARKS_LABELS;
    if (!titles_fit(tab, r, r->top))
        return ABOVE_IS_DATA;
    const cells *row = &r->head->row[h.row];
    bool names_index = h.has_word_corner && header_is_index(cells_word(row, row->first));
    bool is_index = names_index && side == HOLDS_COUNT && tab->for_vectors;
    return h.has_empty_corner || is_index ? ABOVE_MARKS_LABELS : ABOVE_ARE_TITLES;
}

/* A label and one number, as in "chapter 5", are no table unless they have a header. */
static bool is_prose(const table *tab, const reading *r, rows_above above)
{
    if (r->height > 1 || r->end - r->first > 1 || (above == ABOVE_MARKS_LABELS && tab->for_vectors))
        return false;
    bool is_headed = r->top > 0 && r->head->row[r->top - 1].numbers == 0;
    for (size_t d = 0; is_headed && d < tab->head_count; d++) {
        const cells *row = &tab->heads[d].row[r->top - 1];
        is_headed = !row->starts_with_word || row->numbers <= row->words; /* else a labelled row */
    }
    return !is_headed;
}

bool labels_list(table *tab, reading plain, problem *why)
{
    contents side = first_column_of(&plain);
    reading r = plain;
    r.labelled = true;
    r.first++;
    rows_above above = r.first < r.end ? judge_rows_above(tab, &r, side) : ABOVE_IS_DATA;
    if (above == ABOVE_MARKS_LABELS || side == HOLDS_TEXT) {
        bool has_label = *cells_word(&r.head->row[r.top], plain.first) != '\0';
        if (above == ABOVE_IS_DATA || !has_label || is_prose(tab, &r, above))
            return true;
        return add_form(tab, r, why);
    }
    rows_above above_plain = judge_rows_above(tab, &plain, side);
    if (above_plain == ABOVE_MARKS_LABELS && needs_layout(tab, &plain)) {
        bool may_be_entries = r.top > 1 || (tab->t->layout == LAYOUT_BANDED && r.height == 2);
        plain.rank = may_be_entries ? RANK_RIVAL : RANK_HEADED;
        plain.how = "with its first numbers as a header; give the columns names";
    }
    if (above_plain != ABOVE_IS_DATA && !add_form(tab, plain, why))
        return false;
    if (above == ABOVE_IS_DATA || side != HOLDS_COUNT || r.height < SURE_LABELS)
        return true;
    r.labels_count = true;
    r.rank = tab->for_vectors ? RANK_RIVAL : RANK_DEFAULT;
    r.how = "with labels in its first column; if it has them, leave them out";
    return add_form(tab, r, why);
}
