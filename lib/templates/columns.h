/* Writes columns of X from top to bottom, as stretches of zeros and runs of rows times a number. */
#ifndef LIB_TEMPLATES_COLUMNS_H
#define LIB_TEMPLATES_COLUMNS_H

#include "lib/kernel.h"
#include "lib/templates/products.h"

typedef struct {
    _Alignas(LINE) char bytes[LINE];
} cache_line;

/* A streaming store pays only on a whole line. So a line that several pieces share is gathered in
 * `pending`, and only the lines that X shares with other data go through the cache. */
typedef struct {
    char *at;
    size_t foreign; /* bytes at the start of the current line that are not ours */
    cache_line *pending;
    bool single, stream;
} writer;

/* Where a piece of a column comes from. `kind` and `upper` are constants wherever it is used. */
typedef struct {
    enum { ZEROS, PLAIN_PRODUCTS, SCALED_PRODUCTS } kind;
    bool upper;
    const double *hi, *lo; /* of the rows */
    scaled_lanes column;
    product_scale scale; /* for scaled products */
} piece;

/* The elements of the piece from the k-th on.  */
INLINE lanes entries_at(const piece *p, size_t k)
{
    if (p->kind == ZEROS)
        return every_lane(0);
    const scaled_lanes rows = {.hi = load_lanes(p->hi + k, false),
                               .lo = load_lanes(p->lo + k, false)};
    const scaled_lanes leading = p->upper ? rows : p->column,
                       trailing = p->upper ? p->column : rows;
    return p->kind == PLAIN_PRODUCTS ? plain_product(leading, trailing)
                                     : scaled_product(leading, trailing, &p->scale);
}

INLINE void stream_line(char *at, const cache_line *line)
{
    for (size_t k = 0; k < LINE; k += sizeof(lanes))
        stream_lanes(at + k, load_lanes(line->bytes + k, false), false);
}

INLINE size_t line_offset(const char *p)
{
    return (uintptr_t)p % LINE;
}

/* Stores what is pending of the line that w->at is `filled` bytes into. */
INLINE void flush(writer *w, size_t filled)
{
    if (filled - w->foreign == LINE)
        stream_line(w->at - LINE, w->pending);
    else if (filled > w->foreign)
        memcpy(w->at - (filled - w->foreign), w->pending->bytes + w->foreign, filled - w->foreign);
    w->foreign = 0;
}

INLINE void move_to(writer *w, char *at)
{
    if (w->stream && at != w->at) {
        flush(w, line_offset(w->at));
        w->foreign = line_offset(at);
    }
    w->at = at;
}

/* Writes entries that end within the current line. */
INLINE void put_part(writer *w, const piece *p, size_t first, size_t count)
{
    if (count == 0)
        return;
    char *to = w->stream ? w->pending->bytes + line_offset(w->at) : w->at;
    for (size_t k = 0; k < count; k += LANES)
        store_part(element_address(to, k, w->single), entries_at(p, first + k),
                   smaller(LANES, count - k), w->single);
    w->at += count * element_size(w->single);
    if (w->stream && line_offset(w->at) == 0)
        flush(w, LINE);
}

/* A line of complex products takes so many instructions that the processor does not look far enough
 * ahead by itself. The address may lie outside X, where a prefetch does nothing. */
INLINE void prefetch_output(const writer *w)
{
    enum { BYTES_AHEAD = 4096 };
    const uintptr_t address = (uintptr_t)w->at + BYTES_AHEAD;
    __builtin_prefetch((const void *)address, 1); /* NOLINT(performance-no-int-to-ptr) */
}

INLINE void put_line(writer *w, const piece *p, size_t first)
{
    const size_t per_line = LINE / element_size(w->single);
    if (PARTS == 2 && !w->stream)
        prefetch_output(w);
    UNROLLED
    for (size_t k = 0; k < per_line; k += LANES) {
        void *to = element_address(w->at, k, w->single);
        if (w->stream)
            stream_lanes(to, entries_at(p, first + k), w->single);
        else
            store_lanes(to, entries_at(p, first + k), w->single);
    }
    w->at += LINE;
}

INLINE void put_piece(writer *w, const piece *p, size_t rows)
{
    const size_t size = element_size(w->single), per_line = LINE / size, count = PARTS * rows;
    size_t k = PARTS * smaller(rows, (LINE - line_offset(w->at)) % LINE / (PARTS * size));
    put_part(w, p, 0, k);
    for (; k + per_line <= count; k += per_line)
        put_line(w, p, k);
    put_part(w, p, k, count - k);
}

INLINE void put_zeros(writer *w, size_t count)
{
    if (count == 0)
        return;
    if (w->stream) { /* some processors write known zeros faster than other data */
        put_piece(w, &(piece){.kind = ZEROS}, count);
    } else {
        memset(w->at, 0, PARTS * count * element_size(w->single));
        w->at += PARTS * count * element_size(w->single);
    }
}

/* Whether a product of two normalised numbers rounds to zero, if their exponents have this sum. */
INLINE bool vanishes(int64_t exponent)
{
    return exponent + product_places(PARTS) < DBL_MIN_EXP - DBL_MANT_DIG - 1;
}

/* Writes `count` rows of a run, from `row` on, times a column's factor. */
INLINE void put_run(writer *w, const triangle *t, const run *r, size_t row, size_t count,
                    scaled_lanes column, bool upper)
{
    const double *hi = t->row_hi + PARTS * row, *lo = t->row_lo + PARTS * row;
    const int64_t exponent = column.exponent[0] + r->exponent;
    const int64_t lowest = exponent + r->lowest, highest = exponent + r->highest;
    column.exponent = every_int(exponent);
    if (vanishes(highest)) {
        put_zeros(w, count);
    } else if (lowest >= PLAIN_FROM && highest + product_places(PARTS) <= PLAIN_UP_TO) {
        column.hi *= power_of_two(column.exponent);
        column.lo *= power_of_two(column.exponent);
        put_piece(w, &(piece){PLAIN_PRODUCTS, upper, hi, lo, .column = column}, count);
    } else {
        put_piece(w, &(piece){SCALED_PRODUCTS, upper, hi, lo, column, scale_by(column.exponent)},
                  count);
    }
}

/* Whether a column has anything but zeros in this run or further from the diagonal. */
INLINE bool reaches(const run *r, uint32_t segment, int64_t column_exponent)
{
    if (r->segment != segment)
        return false;
    return r->peak == INT32_MAX || !vanishes(r->exponent + r->peak + column_exponent);
}

/* Writes rows from..to-1 of column j, all of them in one triangle. */
INLINE void put_triangle(writer *w, const triangle *t, size_t j, size_t from, size_t to, bool upper)
{
    if (from >= to)
        return;
    const scaled_lanes column = repeat_number(&t->columns, j);
    const uint32_t segment = run_at(t, j)->segment;
    const run *top = run_at(t, from), *bottom = run_at(t, to - 1) + 1;
    const run *first = upper ? bottom : top, *end = first;
    while (upper && first > top && reaches(first - 1, segment, column.exponent[0]))
        first--;
    while (!upper && end < bottom && reaches(end, segment, column.exponent[0]))
        end++;

    size_t row = first == top ? from : smaller(first->first, to);
    put_zeros(w, row - from);
    for (const run *r = first; r < end; r++) {
        size_t stop = smaller(r[1].first, to);
        put_run(w, t, r, row, stop - row, column, upper);
        row = stop;
    }
    put_zeros(w, to - row);
}

INLINE void put_columns(const tridinv_factors *f, const block *b, bool single, bool stream)
{
    const size_t size = PARTS * element_size(single), top = b->top, bottom = top + b->rows;
    cache_line pending;
    writer w = {b->x, line_offset(b->x), &pending, single, stream};
    for (size_t c = 0; c < b->columns; c++) {
        char *x = (char *)b->x + c * b->ld * size;
        size_t j = b->left + c, split = j < top ? top : smaller(j + 1, bottom);
        move_to(&w, x);
        if (stream && b->ld != b->rows && c + 1 < b->columns) { /* lines shared with the padding */
            if (line_offset(x + b->rows * size))
                __builtin_prefetch(x + b->rows * size, 1);
            if (line_offset(x + b->ld * size))
                __builtin_prefetch(x + b->ld * size, 1);
        }
        put_triangle(&w, &f->upper, j, top, split, true);
        put_triangle(&w, &f->lower, j, split, bottom, false);
    }
    if (stream) {
        flush(&w, line_offset(w.at));
        stream_fence();
    }
}

INLINE void write_columns(const tridinv_factors *f, const block *b, bool stream)
{
    const bool single = HAS_FLOATS && b->single;
    if (PARTS == 2 && line_offset(b->x) % (PARTS * sizeof(double)) != 0)
        stream = false; /* some numbers lie in two lines */
    if (single && stream)
        put_columns(f, b, true, true);
    else if (single)
        put_columns(f, b, true, false);
    else if (stream)
        put_columns(f, b, false, true);
    else
        put_columns(f, b, false, false);
}

#endif
