#include "harness/io/read/frame.h"

#include <string.h>

#include "harness/io/read/titles.h"

/* From this order on, a first row or column that counts 0, 1, 2 or 1, 2, 3 has a non-zero outside
 * the band, so it cannot be part of a tridiagonal matrix. */
enum { COUNTING_ORDER = 3 };

static bool alike(const row_shape *a, const row_shape *b)
{
    return a->first == b->first && a->count == b->count &&
           a->starts_with_word == b->starts_with_word;
}

/* The shape that holds the most numbers, over all the rows that have it. */
static const row_shape *usual_shape(const row_shape *shapes, size_t count)
{
    const row_shape *best = shapes;
    size_t most = 0;
    for (size_t k = 0; k < count; k++) {
        size_t numbers = 0;
        for (size_t other = 0; other < count; other++)
            numbers += alike(&shapes[k], &shapes[other]) ? shapes[other].numbers : 0;
        if (numbers > most || (numbers == most && shapes[k].words <= best->words + 1)) {
            most = numbers;
            best = &shapes[k];
        }
    }
    return best;
}

/* The one usual title that has the shape of a mistyped row. */
static bool states_size(const char *line)
{
    static const char *const spellings[] = {"3 x 3",  "3 X 3",  "3 \u00d7 3",
                                            "3 by 3", "3 By 3", "3 BY 3"};
    for (size_t k = 0; k < sizeof spellings / sizeof *spellings; k++)
        if (strstr(line, spellings[k]))
            return true;
    return false;
}

/* Whether held row k is meant as data, mistyped or not, rather than as a title or column names. */
static bool is_data(const sheet *s, const row_shape *shapes, size_t k, const row_shape *usual)
{
    const row_shape *row = &shapes[k];
    size_t n = usual->count - usual->first - usual->starts_with_word;
    if (row->numbers == 0 || (row->numbers == 2 && states_size(sheet_held(s, k))))
        return false;
    if (row->words == 0)
        return true;
    if (row->count != usual->count)
        return row->numbers > 2 && row->numbers > 2 * row->words;
    bool completes_square = s->head_is_all && s->held - k == n;
    return completes_square || row->numbers + usual->starts_with_word > row->words;
}

/* Whether the first cells of the held rows from `start` on count up from 0 or 1. */
static bool rows_count(const sheet *s, const row_shape *shapes, size_t start)
{
    bool counts = shapes[start].index == 0 || shapes[start].index == 1;
    for (size_t k = start + 1; counts && k < s->held; k++)
        counts = shapes[k].index == shapes[k - 1].index + 1;
    return counts;
}

/* Whether the first row that looks like data numbers the columns, above a column of labels:
 * ",0,1,2" from pandas, "i\j 1 2 3", or "1 2 3" above rows of four cells. */
static bool numbers_columns(const sheet *s, const row_shape *shapes, size_t k, const target *t)
{
    if (k + 1 >= s->held)
        return false;
    const row_shape *row = &shapes[k], *next = row + 1;
    size_t n = next->count - next->first - 1;
    if (row->numbers != n || row->words != row->starts_with_word)
        return false;
    if (next->starts_with_word || next->only_first_quoted)
        return row->words == 0 || (row->counts_from >= 0 && s->held - k > n && s->head_is_all) ||
               (row->counts_from >= 0 && n >= COUNTING_ORDER && !s->head_is_all);
    if (t->kind == TARGET_VECTORS && row->first != next->first + 1)
        return false;
    size_t least = t->kind == TARGET_VECTORS ? 1 : 2;
    return n >= least && row->counts_from >= 0 && rows_count(s, shapes, k + 1);
}

/* Whether the rows start with labels although they start with numbers. */
static bool has_numeric_labels(const sheet *s, const row_shape *shapes, size_t start,
                               const target *t)
{
    const row_shape *row = &shapes[start], *above = start > 0 ? row - 1 : NULL;
    size_t n = row->count - row->first - 1, rows = s->held - start;
    if (n == 0)
        return false;
    if (above && above->first == row->first + 1 && above->count >= row->count &&
        above->words + above->numbers == above->count - above->first)
        return true; /* column names with an empty corner */
    if (row->only_first_quoted && shapes[s->held - 1].only_first_quoted)
        return true;
    if (t->kind == TARGET_VECTORS || (t->kind == TARGET_FULL && n != t->n))
        return false;
    if (n < COUNTING_ORDER || rows < COUNTING_ORDER || (s->head_is_all && rows > n))
        return false;
    bool may_be_diagonals = rows == 3 && (n > 3 || t->layout != LAYOUT_UNSTATED);
    return !may_be_diagonals && rows_count(s, shapes, start);
}

bool frame_has_size_line(const sheet *s, const row_shape *shapes, size_t k)
{
    if (k + 1 >= s->held)
        return false;
    const row_shape *row = &shapes[k], *next = row + 1;
    size_t n = next->count - next->first;
    if (!is_all_numbers(row) || !is_all_numbers(next) || row->index != (long)n)
        return false;
    if (row->numbers > 2 || row->numbers >= n || !row->is_constant)
        return false;
    if (s->head_is_all && s->held - k - 1 > n)
        return false;
    bool is_eigen = n == 3 && next->index == 1 && rows_count(s, shapes, k + 1) && s->held > k + 2;
    return !is_eigen;
}

static bool find_start(sheet *s, const row_shape *shapes, const row_shape *usual, size_t *start,
                       problem *why)
{
    for (*start = 0; *start < s->held; ++*start) {
        if (!titles_check_factor(s, *start, why))
            return false;
        if (is_data(s, shapes, *start, usual))
            return true;
    }
    s->line = s->head[0].line;
    return sheet_refuse(s, why,
                        "no matrix found%s: '%.*s' is not a row of numbers, and the file has no "
                        "other format that tridinv reads",
                        s->head_is_all ? "" : " near the top", QUOTED(sheet_held(s, 0)));
}

static size_t count_digit_runs(const char *line)
{
    size_t runs = 0;
    while ((line = strpbrk(line, "0123456789"))) {
        line += strspn(line, "0123456789");
        runs++;
    }
    return runs;
}

/* Passes over what stands above the data. Names such as V1, V2, V3 need no note. */
static bool pass_titles(sheet *s, const row_shape *shapes, size_t start, size_t n, target *t,
                        problem *why)
{
    if (start > 0 && n > 1 && shapes[start - 1].numbers == 0 && shapes[start - 1].words >= n)
        start -= count_digit_runs(sheet_held(s, start - 1)) >= n;
    return titles_pass(s, start, t, why);
}

bool frame_find(sheet *s, const row_shape *shapes, target *t, frame *f, problem *why)
{
    const row_shape *usual = usual_shape(shapes, s->held);
    size_t top;
    if (!find_start(s, shapes, usual, &top, why))
        return false;
    bool sized = t->kind != TARGET_VECTORS && frame_has_size_line(s, shapes, top);
    bool numbered = !sized && numbers_columns(s, shapes, top, t);
    if (numbered && shapes[top].counts_from < 0)
        target_pass_over(t, "the labels on line %zu", s->head[top].line);
    size_t start = top + (sized || numbered);
    *f = (frame){.start = start, .first = usual->first, .end = usual->count, .sized = sized};
    if (!sized)
        f->labelled =
            numbered || usual->starts_with_word || has_numeric_labels(s, shapes, start, t);
    f->first += f->labelled;
    f->title_line = start > 0 && !sized ? s->head[start - 1].line : 0;
    size_t n = f->end - f->first;
    bool named = start > 0 && shapes[start - 1].numbers == 0;
    if (n == 0 || (n == 1 && f->labelled && !named && s->held - start == 1)) {
        s->line = s->head[start].line;
        return sheet_refuse(s, why, "no matrix found: '%.*s' is not a row of numbers",
                            QUOTED(sheet_held(s, start)));
    }
    if (!f->labelled && !sized && n >= COUNTING_ORDER)
        f->may_count = shapes[start].numbers == n && shapes[start].counts_from >= 0;
    return pass_titles(s, shapes, top, n, t, why);
}
