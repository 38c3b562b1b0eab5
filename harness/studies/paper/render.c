#include "harness/studies/paper/render.h"

static void add_main_cells(table *t, const finding *f)
{
    const char *cells[] = {f->place, f->quantity, f->printed, f->ours, verdict_names[f->verdict]};
    for (size_t k = 0; k < sizeof cells / sizeof *cells; k++)
        table_add(t, "%s", cells[k]);
}

void render_csv(const study *s, text *out)
{
    table t = {.align = "llllllll"};
    table_add_header(&t, RENDER_COLUMNS ",rule,witness,detail");
    for (const finding *f = s->findings; f < s->findings + s->count; f++) {
        add_main_cells(&t, f);
        table_add(&t, "%s", rule_texts[f->rule].name);
        table_add(&t, "%s", f->witness ? f->witness : "");
        table_add(&t, "%s", f->detail);
    }
    table_format_csv(&t, out);
    table_free(&t);
}

void render_screen(const study *s, text *out)
{
    for (const error_table *e = s->errors; e < s->errors + ERROR_TABLES; e++) {
        table errors = {.align = "rrrrrr"};
        for (size_t i = 0; i < ERRORS_ORDER; i++)
            for (size_t j = 0; j < ERRORS_ORDER; j++)
                table_add(&errors, "%5s", e->cells[i][j].text);
        text_printf(out, "%s:\n", e->title);
        table_format(&errors, out);
        text_putc(out, '\n');
        table_free(&errors);
    }
    table t = {.align = "llrrl"};
    table_add_header(&t, RENDER_COLUMNS);
    for (size_t k = 0; k < s->count; k++)
        add_main_cells(&t, &s->findings[k]);
    table_format(&t, out);
    table_free(&t);
}

/* An asterisk would start emphasis. */
static void put_markdown(text *out, const char *string, const char *after)
{
    for (; *string; string++) {
        if (*string == '*')
            text_putc(out, '\\');
        text_putc(out, *string);
    }
    text_puts(out, after);
}

static void markdown_errors(const error_table *e, text *out)
{
    text_printf(out, "\n%s:\n\n| i \\ j | 1 | 2 | 3 | 4 | 5 | 6 |\n| --- |", e->title);
    for (size_t j = 0; j < ERRORS_ORDER; j++)
        text_puts(out, " ---: |");
    for (size_t i = 0; i < ERRORS_ORDER; i++) {
        text_printf(out, "\n| %zu |", i + 1);
        for (size_t j = 0; j < ERRORS_ORDER; j++)
            text_printf(out, i == j ? " **%s** |" : " %s |", e->cells[i][j].text);
    }
    text_putc(out, '\n');
}

void render_markdown(const study *s, text *out)
{
    text_puts(out, "# " RENDER_TITLE "\n\n| place | quantity | printed | ours | verdict | rule |\n"
                   "| --- | --- | ---: | ---: | --- | --- |\n");
    for (const finding *f = s->findings; f < s->findings + s->count; f++) {
        text_printf(out, "| %s | ", f->place);
        put_markdown(out, f->quantity, " | ");
        put_markdown(out, f->printed, " | ");
        put_markdown(out, f->ours, " | ");
        text_printf(out, "%s | %s |\n", verdict_names[f->verdict], rule_texts[f->rule].name);
    }
    text_puts(out, "\n## The table of errors\n");
    for (size_t k = 0; k < ERROR_TABLES; k++)
        markdown_errors(&s->errors[k], out);

    text_puts(out, "\n## Details\n\n");
    for (const finding *f = s->findings; f < s->findings + s->count; f++)
        if (*f->detail) {
            text_printf(out, "- [%s](%s): ", f->quantity, f->witness);
            put_markdown(out, f->detail, ".\n");
        }
    text_puts(out, "\n## Rules\n\n");
    for (size_t k = 0; k < RULE_COUNT; k++) {
        text_printf(out, "- **%s**: ", rule_texts[k].name);
        put_markdown(out, rule_texts[k].statement, "\n");
    }
}
