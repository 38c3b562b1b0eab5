/* The readings that a table's first rows allow. Each row with a number may be the top of the table,
 * and its first cell a label or an entry. A reading is listed if it accounts for the rows above. */
#include <string.h>

#include "common/array.h"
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

/* False if another delimiter splits a row better: "1, 5" has no label "1,", and "a;1,5" none that
 * is "a;1". A lone "1,5" is two cells, but a column of vectors may be meant, and surely so under a
 * header of one word. */
static bool weigh_delimiter(const table *tab, reading *r)
{
    for (size_t k = r->top; k < tab->s->held; k++)
        for (const split_head *h = tab->heads; h < tab->heads + tab->head_count; h++) {
            const cells *row = &r->head->row[k], *other = &h->row[k];
            bool has_label = other->starts_with_word && other->words == 1 && other->numbers > 0;
            if (has_label && row->words > 0 && h < r->head && strchr(";\t", h->delimiter) &&
                strcmp(cells_word(row, row->first), cells_word(other, other->first)) != 0)
                return false;
            if (other->words > 0 || other->numbers <= row->numbers)
                continue;
            if (row->words > 0 || row->numbers > 1 || tab->t->kind != TARGET_VECTORS)
                return false;
            const char *above = r->top > 0 ? rows_held(tab->s, r->top - 1) : ",";
            r->rank = strpbrk(above, CELLS_DELIMITERS) ? RANK_RIVAL : RANK_HEADED;
            r->how = "as one column with decimal commas; a first line sep=; or sep=, settles it";
        }
    return true;
}

static bool add(table *tab, reading r, matrix_layout layout, problem *why)
{
    if (!weigh_delimiter(tab, &r))
        return true;
    for (const cells *row = r.head->row + r.top; row < r.head->row + tab->s->held; row++)
        r.likelihood +=
            (double)(row->numbers + (r.labelled && row->starts_with_word)) - (double)row->words;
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

/* Whether the entries are three rows or columns that are not to be taken as a square. */
static bool needs_layout(const table *tab, const reading *r)
{
    size_t width = r->end - r->first, height = tab->s->held - r->top;
    const cells *top = &r->head->row[r->top];
    bool three_rows = tab->s->head_is_all && height == DIAGONALS;
    if (tab->t->layout != LAYOUT_UNSTATED)
        return three_rows || width == DIAGONALS;
    /* A layout is not guessed for what may be a square table with labels, or the remains of one. */
    bool top_counts = contents_of(top, r->first, width, true) == HOLDS_COUNT;
    if (r->labels_count || width <= DIAGONALS)
        return !r->labels_count && width == DIAGONALS && height > width + top_counts;
    bool side_counts =
        width == DIAGONALS + 1 && contents_of(top, r->first, height, false) == HOLDS_COUNT;
    return three_rows && !top->starts_with_word && (r->labelled || (!top_counts && !side_counts));
}

/* Lists the reading as its shape suggests, and in the layout that its header may name. */
static bool add_forms(table *tab, reading r, problem *why)
{
    matrix_layout stated = tab->t->layout, named = LAYOUT_UNSTATED;
    bool for_vectors = tab->t->kind == TARGET_VECTORS;
    r.form = for_vectors || needs_layout(tab, &r) ? FORM_ARRAY : FORM_SQUARE;
    for (size_t d = 0; d < DIAGONALS; d++)
        r.column[d] = r.first + d;
    reading headed = r;
    if (r.top > 0 && r.end - r.first == DIAGONALS && !for_vectors &&
        !header_name_layout(rows_held(tab->s, r.top - 1), &named, headed.column, why))
        return false;
    if (named == LAYOUT_UNSTATED || (stated != LAYOUT_UNSTATED && stated != named))
        return add(tab, r, stated, why);
    headed.form = FORM_ARRAY;
    headed.obeys_header = true;
    headed.rank = stated == LAYOUT_UNSTATED ? RANK_HEADED : RANK_DEFAULT;
    headed.how = named == LAYOUT_ROWS ? "with --layout rows" : "with --layout triplets";
    bool is_replaced = r.form == FORM_ARRAY && (named == LAYOUT_TRIPLETS || named == stated);
    return (is_replaced || add(tab, r, stated, why)) && add(tab, headed, named, why);
}

/* A row without a digit may stand between a header and the numbers: units, a rule, or the name
 * that pandas gives to the labels. */
static bool is_subheading(const table *tab, const split_head *h, size_t k)
{
    return h->row[k].numbers == 0 && !strpbrk(rows_held(tab->s, k), "0123456789#");
}

/* What the rows above a reading say about it. */
typedef enum {
    ABOVE_IS_DATA,    /* one of them is neither a title nor a header, which rules the reading out */
    ABOVE_ARE_TITLES, /* or a header of words */
    ABOVE_COUNTS,     /* a header counts the columns */
    ABOVE_SHOWS_LABELS
} verdict_of_top;

/* `side` is what the reading's labels hold, if it has any. */
static verdict_of_top judge_top(const table *tab, const reading *r, contents side)
{
    size_t width = r->end - r->first, k = r->top - (r->top > 0);
    if (k > 0 && r->head->row[k].words == 1 && width > 1 && is_subheading(tab, r->head, k))
        k--;
    const cells *row = &r->head->row[k];
    size_t filled = row->numbers + row->words;
    bool empty_corner = r->labelled && row->first == r->first && filled >= width;
    bool word_corner = r->labelled && row->starts_with_word && filled == width + 1;
    bool is_header = r->top > 0 && filled == row->count - row->first &&
                     (empty_corner || word_corner || filled == width);
    contents holds = is_header ? contents_of(row, row->count - width, width, true) : HOLDS_TEXT;

    bool for_vectors = tab->t->kind == TARGET_VECTORS, counts = holds == HOLDS_COUNT, is_labels;
    bool is_second_header = k > 0 && row[-1].numbers == 0 && row[-1].count == row->count;
    bool may_spare_row = (tab->s->held - r->top >= width || !tab->s->head_is_all) &&
                         (for_vectors || !is_second_header);
    if (!r->labelled)
        is_labels = counts && width >= SURE_LABELS && !for_vectors;
    else if (side == HOLDS_TEXT)
        is_labels = word_corner ? counts && may_spare_row : holds != HOLDS_TEXT;
    else if (empty_corner && (width >= SURE_LABELS || for_vectors))
        is_labels = counts || (holds == HOLDS_RISING && width >= SURE_LABELS);
    else
        is_labels = counts && side == HOLDS_COUNT && width >= 2;
    if (is_labels && titles_fit(tab, r, k))
        return r->labelled ? ABOVE_SHOWS_LABELS : ABOVE_COUNTS;
    if (!titles_fit(tab, r, r->top))
        return ABOVE_IS_DATA;
    bool is_index = for_vectors && word_corner && side == HOLDS_COUNT &&
                    header_is_index(cells_word(row, row->first));
    return is_header && (empty_corner || is_index) ? ABOVE_SHOWS_LABELS : ABOVE_ARE_TITLES;
}

/* Text, if most of the first cells are words, or if they alone are quoted, as R has them. */
static contents first_column_of(const reading *r, size_t height)
{
    const cells *top = &r->head->row[r->top];
    size_t words = 0;
    for (const cells *row = top; row < top + height; row++) {
        bool is_quoted = row->count > r->first + 1 && row->items[r->first].quoted;
        words += row->starts_with_word || (is_quoted && !row->items[row->count - 1].quoted);
    }
    return 2 * words > height ? HOLDS_TEXT : contents_of(top, r->first, height, false);
}

/* Lists the readings without and with labels in the first column. */
static bool add_labellings(table *tab, reading r, problem *why)
{
    size_t height = tab->s->held - r.top;
    bool for_vectors = tab->t->kind == TARGET_VECTORS;
    contents side = first_column_of(&r, height);
    reading labelled = r;
    labelled.labelled = true;
    labelled.first++;
    verdict_of_top above = labelled.first < r.end ? judge_top(tab, &labelled, side) : ABOVE_IS_DATA;
    if (above == ABOVE_SHOWS_LABELS || side == HOLDS_TEXT) {
        bool is_headed = r.top > 0 && r.head->row[r.top - 1].numbers == 0;
        bool is_prose = height == 1 && labelled.first + 1 == r.end && !is_headed; /* "chapter 5" */
        bool is_possible = above != ABOVE_IS_DATA && *cells_word(&r.head->row[r.top], r.first);
        if (!is_possible || (is_prose && !(for_vectors && above == ABOVE_SHOWS_LABELS)))
            return true;
        return add_forms(tab, labelled, why);
    }
    verdict_of_top plain = judge_top(tab, &r, side);
    if (plain == ABOVE_COUNTS && needs_layout(tab, &r)) {
        bool may_be_entries = r.top > 1 || (tab->t->layout == LAYOUT_BANDED && height == 2);
        r.rank = may_be_entries ? RANK_RIVAL : RANK_HEADED;
        r.how = "with its first numbers as a header; give the columns names";
    }
    if (plain != ABOVE_IS_DATA && !add_forms(tab, r, why))
        return false;
    if (above == ABOVE_IS_DATA || side != HOLDS_COUNT || height < SURE_LABELS)
        return true;
    labelled.labels_count = true;
    labelled.rank = for_vectors ? RANK_RIVAL : RANK_DEFAULT;
    labelled.how = "with labels in its first column; call that column 'index' if it has them";
    return add_forms(tab, labelled, why);
}

/* The rows from `top` on, as wide as most of them are. */
static reading outline(const table *tab, const split_head *h, size_t top)
{
    reading r = {.head = h, .top = top, .first = h->row[top].first};
    const cells *last = &h->row[tab->s->held - 1];
    size_t most = 0;
    for (const cells *row = h->row + top; row <= last; row++) {
        size_t alike = 0;
        for (const cells *other = h->row + top; other <= last; other++)
            alike += other->count == row->count;
        r.first = row->count > 0 && row->first < r.first ? row->first : r.first;
        if (alike > most || (alike == most && row->count > r.end)) {
            most = alike;
            r.end = row->count;
        }
    }
    /* A spreadsheet may leave the zeros outside the band empty. Its later rows then start late, and
     * only the last two of the file reach the last column. */
    r.may_end_early = !*cells_word(last, r.first) || !*cells_word(last, r.first + 1);
    if (r.may_end_early && !tab->s->head_is_all && most == 1)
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
    r.likelihood = 2; /* it accounts for the order too */
    bool is_alone = above->count == above->first + 1 && (above->first == i || h->delimiter == '\t');
    if (!is_alone || row->numbers < 2 || row->count > r.end || !titles_fit(tab, &r, top - 1) ||
        !number_parse_count(cells_word(above, above->first), 0, UINT64_MAX, &r.order, why))
        return true;
    return add(tab, r, LAYOUT_PADDED, why);
}

/* Lists the readings of the named columns. R's write.table starts each row with a label that the
 * header has no cell for. Between spaces an empty cell leaves no trace, so a short row may lack
 * an unused number, or else a remark at its end. */
static bool add_named(table *tab, const split_head *h, problem *why)
{
    size_t held = tab->s->held, width = tab->names.words.count;
    reading r = {.head = h, .form = FORM_NAMED, .top = tab->names_row + 1};
    r.top += r.top < held && is_subheading(tab, h, r.top);
    const cells *top = h->row + r.top, *end = h->row + held;
    bool has_spaces = h->delimiter == ' ', is_filled = width == DIAGONALS, has_remarks = false;
    for (const cells *row = top; row < end; row++) {
        r.labelled |= row->count > width && row <= top + has_spaces;
        is_filled |= row->count >= width;
        has_remarks |= row->words > row->starts_with_word;
    }
    r.labels_count = r.labelled && notation_is_number(cells_word(top, 0)) && !top->items->quoted;
    r.first = r.labelled;
    r.end = width + r.labelled;
    for (size_t d = 0; d < DIAGONALS; d++)
        r.column[d] = tab->names.column[d] + r.labelled;
    r.may_end_early = !has_spaces || !strchr(rows_held(tab->s, tab->names_row), '\t');
    bool lacks_remark = top + 1 < end && top->count < r.end && top->words < top[1].words;
    if (has_spaces && is_filled && !lacks_remark && tab->t->layout <= LAYOUT_ROWS) {
        reading with_gaps = r;
        with_gaps.closes_gaps = true;
        if (!add(tab, with_gaps, tab->t->layout, why))
            return false;
        r.rank = has_remarks ? RANK_DEFAULT : RANK_RIVAL;
        r.how = "with a short row lacking its last cell; write every cell";
    }
    return add(tab, r, tab->t->layout, why);
}

/* Finds the last row above the numbers that names the three diagonals. One that names two of at
 * most three columns has a misspelt name. */
static bool find_names(table *tab, problem *why)
{
    size_t numbers = 0;
    while (numbers < tab->s->held && !table_row_is_bare(tab, numbers, 2))
        numbers++;
    header *h = &tab->names;
    for (tab->names_row = numbers; tab->names_row-- > 0; cells_free(&h->words)) {
        rows_point_at(tab->s, tab->names_row);
        if (!header_parse(rows_held(tab->s, tab->names_row), HEADER_DIAGONALS, h, why))
            return false;
        bool heads_numbers = tab->names_row + 1 == numbers && numbers < tab->s->held &&
                             !table_row_is_bare(tab, numbers, h->words.count + 1);
        if (h->is_complete || (h->named == 2 && h->words.count <= DIAGONALS && heads_numbers))
            return header_check(h, why) || rows_locate(tab->s, why);
    }
    return true;
}

bool candidates_list(table *tab, problem *why)
{
    bool for_vectors = tab->t->kind == TARGET_VECTORS, ok = for_vectors || find_names(tab, why);
    /* Of the rows that are bare numbers, only a size and a header can stand above the entries. */
    size_t tops = 0;
    while (tops < tab->s->held && (tops < 3 || !table_row_is_bare(tab, tops - 3, 1)))
        tops++;
    for (const split_head *h = tab->heads; ok && h < tab->heads + tab->head_count; h++) {
        if (tab->names.is_complete)
            ok = add_named(tab, h, why);
        for (size_t top = tops; ok && !tab->names.is_complete && top-- > 0;) {
            if (h->row[top].numbers == 0)
                continue;
            ok = (top == 0 || for_vectors || add_eigen(tab, h, top, why)) &&
                 add_labellings(tab, outline(tab, h, top), why);
        }
    }
    return ok;
}
