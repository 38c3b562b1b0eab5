#include "harness/cli/rows_view.h"

#include "harness/engine/trials/row.h"
#include "harness/io/outfile.h"

void rows_view_init(rows_view *v, const source *matrix, arithmetic how, norm_set norms, bool csv)
{
    *v = (rows_view){matrix, how.format, norms, csv, .table.align = "lllrrrrrrl"};
    if (csv) {
        row_put_header(&v->out);
        row_end_header(&v->out);
        return;
    }
    text_printf(&v->out, "%s (n = %zu, ", text_string(&matrix->label), matrix->a.n);
    arithmetic_describe(how, &v->out);
    text_puts(&v->out, ")\n\n");
    table_add_header(&v->table, "method,norm,status");
    for (size_t m = 0; m < MEASURE_COUNT; m++)
        table_add(&v->table, "%s", measure_names[m]);
    table_add(&v->table, "finding");
}

static void add_to_table(table *t, const char *method, norm p, const trial *result)
{
    char printed[FIGURE_TEXT_SIZE];
    table_add(t, "%s", method);
    table_add(t, "%s", norm_names[p]);
    table_add(t, "%s", status_names[result->attempt.status]);
    for (size_t m = 0; m < MEASURE_COUNT; m++)
        table_add(t, "%s", figure_format(result->score.figures[p][m], printed));
    table_add(t, "%s", finding_names[result->findings[p]]);
}

void rows_view_add(rows_view *v, const char *method, const trial *result)
{
    row_key key = {text_string(&v->matrix->label),
                   v->matrix->generator,
                   v->matrix->a.n,
                   v->precision,
                   method,
                   NORM_1};
    if (v->csv)
        row_put_norms(&v->out, key, v->norms, result);
    for (norm p = 0; !v->csv && p < (norm)NORM_COUNT; p++)
        if (v->norms & NORM_BIT(p))
            add_to_table(&v->table, method, p, result);
}

bool rows_view_print(rows_view *v, problem *why)
{
    table_format(&v->table, &v->out);
    if (v->notes.failed)
        return fail_memory(why);
    if (v->csv)
        fputs(text_string(&v->notes), stderr);
    else if (v->notes.length > 0)
        text_printf(&v->out, "\n%s", v->notes.data);
    return outfile_save("-", &v->out, why);
}

void rows_view_free(rows_view *v)
{
    text_free(&v->out);
    text_free(&v->notes);
    table_free(&v->table);
}
