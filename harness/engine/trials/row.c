#include "harness/engine/trials/row.h"

#include "harness/io/csv.h"

void row_put_header(text *out)
{
    text_puts(out, "matrix,generator,n,precision,method,norm,status");
    for (size_t m = 0; m < MEASURE_COUNT; m++)
        text_printf(out, ",%s", measure_names[m]);
}

static void put_plain(text *out, const char *field)
{
    text_putc(out, ',');
    text_puts(out, field);
}

void row_put_key(text *out, const row_key *key)
{
    csv_put_text(out, key->matrix);
    put_plain(out, key->generator);
    text_printf(out, ",%zu", key->n);
    put_plain(out, key->precision->name);
    text_putc(out, ',');
    csv_put_text(out, key->method);
    put_plain(out, norm_names[key->norm]);
}

void row_put(text *out, const row_key *key, const trial *result)
{
    char printed[FIGURE_TEXT_SIZE];
    row_put_key(out, key);
    put_plain(out, status_names[result->attempt.status]);
    for (size_t m = 0; m < MEASURE_COUNT; m++)
        put_plain(out, figure_format(result->score.figures[key->norm][m], printed));
}

void row_end_header(text *out)
{
    text_puts(out, ",rounding,finding" CSV_EOL);
}

void row_end(text *out, const trial *result, norm p)
{
    put_plain(out, rounding_names[result->rounding]);
    put_plain(out, finding_names[result->findings[p]]);
    text_puts(out, CSV_EOL);
}

void row_put_norms(text *out, row_key key, norm_set norms, const trial *result)
{
    for (key.norm = 0; key.norm < (norm)NORM_COUNT; key.norm++)
        if (norms & NORM_BIT(key.norm)) {
            row_put(out, &key, result);
            row_end(out, result, key.norm);
        }
}
