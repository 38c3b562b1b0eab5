/* Writes columns of X from top to bottom, as stretches of zeros and scaled runs of rows. A kernel
 * defines these before it includes this file:
 *
 *   scale_line(x, a, b, single, stream)   scale_elements on one aligned line
 *   scale_part(x, a, b, count, single)    scale_elements on less than a line
 *   stream_line(x, line)                  copies an aligned line past the caches
 *   stream_fence()                        orders streamed lines before later stores
 *
 * `single` and `stream` are constants wherever these are inlined. */
#ifndef LIB_COLUMNS_H
#define LIB_COLUMNS_H

#include "lib/kernel.h"

typedef union {
    _Alignas(LINE) double doubles[LINE / sizeof(double)];
    float floats[LINE / sizeof(float)];
    char bytes[LINE];
} cache_line;

/* A streaming store pays only on a whole line. So a line that several pieces share is gathered in
 * `pending`, and only the lines that X shares with other data go through the cache. */
typedef struct {
    char *at;
    size_t foreign; /* bytes at the start of the current line that are not ours */
    cache_line *pending;
    bool single, stream;
} writer;

INLINE size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

INLINE size_t line_offset(const char *p)
{
    return (uintptr_t)p % LINE;
}

/* Stores what is pending of the line that w->at is `filled` bytes into. */
INLINE void flush(writer *w, size_t filled)
{
    if (filled - w->foreign == LINE)
        stream_line(w->at - LINE, w->pending->doubles);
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

/* Writes elements that end within the current line. */
INLINE void put_part(writer *w, const double *a, double b, size_t count)
{
    if (count == 0)
        return;
    scale_part(w->stream ? w->pending->bytes + line_offset(w->at) : w->at, a, b, count, w->single);
    w->at += count * element_size(w->single);
    if (w->stream && line_offset(w->at) == 0)
        flush(w, LINE);
}

/* Writes elements up to the start of a line, `count` at most, and returns how many. */
INLINE size_t put_head(writer *w, const double *a, double b, size_t count)
{
    size_t head = smaller(count, (LINE - line_offset(w->at)) % LINE / element_size(w->single));
    put_part(w, a, b, head);
    return head;
}

/* Writes a[k] b for k < count. */
INLINE void put_scaled(writer *w, const double *a, double b, size_t count)
{
    enum { READ_AHEAD = 128 }; /* long columns outgrow the first cache */
    const size_t per_line = LINE / element_size(w->single);
    size_t k = put_head(w, a, b, count);
    for (; k + per_line <= count; k += per_line, w->at += LINE) {
        if (w->stream && k + READ_AHEAD < count)
            __builtin_prefetch(a + k + READ_AHEAD);
        scale_line(w->at, a + k, b, w->single, w->stream);
    }
    put_part(w, a + k, b, count - k);
}

INLINE void put_zeros(writer *w, size_t count)
{
    _Alignas(LINE) static const double zeros[LINE / sizeof(float)] = {0};
    const size_t size = element_size(w->single), per_line = LINE / size;
    if (count == 0)
        return;
    if (!w->stream) {
        memset(w->at, 0, count * size);
        w->at += count * size;
        return;
    }
    size_t k = put_head(w, zeros, 0, count);
    for (; k + per_line <= count; k += per_line, w->at += LINE)
        stream_line(w->at, zeros); /* some processors write known zeros faster than other data */
    put_part(w, zeros, 0, count - k);
}

/* Writes rows[k] times the multiplier m 2^exponent. One that is too large for a double passes a
 * part of its exponent to the rows. */
INLINE void put_run(writer *w, const double *rows, double m, int64_t exponent, size_t count)
{
    enum { PASSED = 900, BATCH = 128 };
    if (exponent < DBL_MIN_EXP - 1) {
        put_zeros(w, count);
    } else if (UNLIKELY(exponent >= DBL_MAX_EXP)) {
        /* Rows that are not all zero keep the exponent below DBL_MAX_EXP + PASSED. */
        double b = m * power_of_two((int64_t)smaller((size_t)exponent - PASSED, DBL_MAX_EXP - 1));
        for (size_t done = 0; done < count; done += BATCH) {
            double raised[BATCH];
            size_t batch = smaller(BATCH, count - done);
            scale_elements(raised, rows + done, power_of_two(PASSED), batch, false);
            put_scaled(w, raised, b, batch);
        }
    } else {
        put_scaled(w, rows, m * power_of_two(exponent), count);
    }
}

/* Whether a column has anything but zeros in this run or further from the diagonal. */
INLINE bool reaches(const run *r, uint32_t segment, int64_t column_exponent)
{
    return r->segment == segment && r->peak + column_exponent >= DBL_MIN_EXP - 1;
}

/* Writes rows from..to-1 of column j, all of them in one triangle. */
INLINE void put_triangle(writer *w, const triangle *t, size_t j, size_t from, size_t to, bool upper)
{
    if (from >= to)
        return;
    const wide column = t->columns[j];
    const uint32_t segment = run_at(t, j)->segment;
    const run *top = run_at(t, from), *bottom = run_at(t, to - 1) + 1;
    const run *first = upper ? bottom : top, *end = first;
    while (upper && first > top && reaches(first - 1, segment, column.exponent))
        first--;
    while (!upper && end < bottom && reaches(end, segment, column.exponent))
        end++;

    size_t row = first == top ? from : smaller(first->first, to);
    put_zeros(w, row - from);
    for (const run *r = first; r < end; r++) {
        size_t stop = smaller(r[1].first, to);
        put_run(w, t->rows + row, column.hi, column.exponent + r->exponent, stop - row);
        row = stop;
    }
    put_zeros(w, to - row);
}

INLINE void put_columns(const tridinv_factors *f, const block *b, bool single, bool stream)
{
    const size_t size = element_size(single), top = b->top, bottom = top + b->rows;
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

/* Writes a block that has rows, and in which no entry is near overflow. */
static void write_columns(const tridinv_factors *f, const block *b, bool stream)
{
    if (b->single && stream)
        put_columns(f, b, true, true);
    else if (b->single)
        put_columns(f, b, true, false);
    else if (stream)
        put_columns(f, b, false, true);
    else
        put_columns(f, b, false, false);
}

#endif
