#include "harness/studies/heatmap/heatmap.h"

#include "harness/io/csv.h"
#include "oracle/scaled_double.h"

typedef struct {
    size_t first, end;
} span;

static span span_of(size_t block, size_t blocks, size_t n)
{
    return (span){block * n / blocks, (block + 1) * n / blocks};
}

/* The largest errors among some entries. */
typedef struct {
    scaled_double difference, entry_error, relative_error;
    bool has_false_nonzero; /* x is not zero where y is: an infinite relative error */
} errors;

static void add_entry(errors *largest, const oracle *o, const dense *x, size_t i, size_t j)
{
    scaled_double difference;
    scaled_double entry_error =
        oracle_compare_entry(o, i, j, dense_entry(x, i, j), x->precision, &difference);
    if (difference.mantissa == 0)
        return;
    largest->difference = scaled_max(largest->difference, difference);
    largest->entry_error = scaled_max(largest->entry_error, entry_error);
    if (oracle_entry_is_zero(o, i, j)) {
        largest->has_false_nonzero = true;
        return;
    }
    MPFR_DECL_INIT(y, DBL_MANT_DIG);
    oracle_entry(o, i, j, y);
    scaled_double relative_error = scaled_over(difference, scaled_of_mpfr(y));
    largest->relative_error = scaled_max(largest->relative_error, relative_error);
}

static void put_figure(text *out, figure value)
{
    char digits[FIGURE_TEXT_SIZE];
    text_printf(out, ",%s", figure_format(value, digits));
}

static void put_block(const oracle *o, const dense *x, scaled_double inverse_norm, span rows,
                      span columns, text *out)
{
    errors largest = {0};
    for (size_t j = columns.first; j < columns.end; j++)
        for (size_t i = rows.first; i < rows.end; i++)
            add_entry(&largest, o, x, i, j);
    text_printf(out, "%zu,%zu,%zu,%zu", rows.first + 1, rows.end, columns.first + 1, columns.end);
    put_figure(out, figure_of_scaled(scaled_over(largest.difference, inverse_norm)));
    put_figure(out, figure_of_scaled(largest.entry_error));
    put_figure(out, largest.has_false_nonzero ? (figure){.kind = FIGURE_INFINITE}
                                              : figure_of_scaled(largest.relative_error));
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
            put_block(s->exact, x, scaled_of_mpfr(inverse_norm), span_of(i, blocks, x->n),
                      span_of(j, blocks, x->n), out);
    if (out->failed)
        return fail_memory(why);
    return true;
}
