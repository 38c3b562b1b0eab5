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

static void put_block(const oracle *o, const dense *x, wide inverse_norm, span rows, span columns,
                      text *out)
{
    wide largest = {0}, largest_relative = {0};
    for (size_t j = columns.first; j < columns.end; j++)
        for (size_t i = rows.first; i < rows.end; i++) {
            wide difference;
            wide relative =
                oracle_compare_entry(o, i, j, dense_entry(x, i, j), x->precision, &difference);
            largest = wide_max(largest, difference);
            largest_relative = wide_max(largest_relative, relative);
        }
    char error[FIGURE_TEXT_SIZE], entry_error[FIGURE_TEXT_SIZE];
    text_printf(out, "%zu,%zu,%zu,%zu,%s,%s" CSV_EOL, rows.first + 1, rows.end, columns.first + 1,
                columns.end, figure_format(figure_of_wide(wide_over(largest, inverse_norm)), error),
                figure_format(figure_of_wide(largest_relative), entry_error));
}

bool heatmap_format(const subject *s, const dense *x, text *out, problem *why)
{
    MPFR_DECL_INIT(inverse_norm, DBL_MANT_DIG);
    if (!oracle_inverse_norm(s->exact, NORM_1, inverse_norm))
        return fail_memory(why);
    size_t blocks = x->n < HEATMAP_SIDE ? x->n : HEATMAP_SIDE;
    text_puts(out, "first_row,last_row,first_column,last_column,error,entry_error" CSV_EOL);
    for (size_t i = 0; i < blocks; i++)
        for (size_t j = 0; j < blocks; j++)
            put_block(s->exact, x, wide_of_mpfr(inverse_norm), span_of(i, blocks, x->n),
                      span_of(j, blocks, x->n), out);
    return !out->failed || fail_memory(why);
}
