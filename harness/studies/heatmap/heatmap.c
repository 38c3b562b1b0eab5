#include "harness/studies/heatmap/heatmap.h"

#include "harness/io/csv.h"
#include "oracle/wide.h"

typedef struct {
    size_t first, end;
} span;

static span span_of(size_t block, size_t blocks, size_t n)
{
    return (span){block * n / blocks, (block + 1) * n / blocks};
}

/* The largest errors among some entries. */
typedef struct {
    wide difference, entry_error, relative_error;
    bool has_false_nonzero; /* x is not zero where y is: an infinite relative error */
} errors;

static void add_entry(errors *largest, const oracle *o, const dense *x, size_t i, size_t j)
{
    wide difference;
    wide entry_error =
        oracle_compare_entry(o, i, j, dense_entry(x, i, j), x->precision, &difference);
    if (difference.mantissa == 0)
        return;
    largest->difference = wide_max(largest->difference, difference);
    largest->entry_error = wide_max(largest->entry_error, entry_error);
    if (oracle_entry_is_zero(o, i, j)) {
        largest->has_false_nonzero = true;
        return;
    }
    MPFR_DECL_INIT(y, DBL_MANT_DIG);
    oracle_entry(o, i, j, y);
    wide relative_error = wide_over(difference, wide_of_mpfr(y));
    largest->relative_error = wide_max(largest->relative_error, relative_error);
}

static void put_figure(text *out, figure value)
{
    char digits[FIGURE_TEXT_SIZE];
    text_printf(out, ",%s", figure_format(value, digits));
}

static void put_block(const oracle *o, const dense *x, wide inverse_norm, span rows, span columns,
                      text *out)
{
    errors largest = {0};
    for (size_t j = columns.first; j < columns.end; j++)
        for (size_t i = rows.first; i < rows.end; i++)
            add_entry(&largest, o, x, i, j);
    text_printf(out, "%zu,%zu,%zu,%zu", rows.first + 1, rows.end, columns.first + 1, columns.end);
    put_figure(out, figure_of_wide(wide_over(largest.difference, inverse_norm)));
    put_figure(out, figure_of_wide(largest.entry_error));
    put_figure(out, largest.has_false_nonzero ? (figure){.kind = FIGURE_INFINITE}
                                              : figure_of_wide(largest.relative_error));
    text_puts(out, CSV_EOL);
}

bool heatmap_format(const subject *s, const dense *x, text *out, problem *why)
{
    MPFR_DECL_INIT(inverse_norm, DBL_MANT_DIG);
    if (!oracle_inverse_norm(s->exact, NORM_1, inverse_norm))
        return fail_memory(why);
    size_t blocks = x->n < HEATMAP_SIDE ? x->n : HEATMAP_SIDE;
    text_puts(
        out,
        "first_row,last_row,first_column,last_column,error,entry_error,relative_error" CSV_EOL);
    for (size_t i = 0; i < blocks; i++)
        for (size_t j = 0; j < blocks; j++)
            put_block(s->exact, x, wide_of_mpfr(inverse_norm), span_of(i, blocks, x->n),
                      span_of(j, blocks, x->n), out);
    return !out->failed || fail_memory(why);
}
