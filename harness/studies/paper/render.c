#include "harness/studies/paper/render.h"

#include <string.h>

#include "harness/io/csv.h"

const char *render_cell(const study *s, size_t row, size_t column)
{
    static const char *const header[RENDER_COLUMNS] = {"place", "quantity", "printed", "ours",
                                                       "exact", "verdict",  "note"};
    if (row == 0)
        return header[column];
    const claim *c = &s->claims[row - 1];
    const char *cells[RENDER_COLUMNS] = {c->place,
                                         c->quantity,
                                         c->printed,
                                         c->ours,
                                         c->exact.text,
                                         verdict_names[c->verdict],
                                         note_texts[c->note].name};
    return cells[column];
}

void render_csv(const study *s, text *out)
{
    table t = {.align = "llllllllll"};
    table_add_header(&t, "place,quantity,printed,ours,verdict,rule,witness,detail,exact,note");
    for (const claim *c = s->claims; c < s->claims + s->count; c++) {
        table_add(&t, "%s", c->place);
        table_add(&t, "%s", c->quantity);
        table_add(&t, "%s", c->printed);
        table_add(&t, "%s", c->ours);
        table_add(&t, "%s", verdict_names[c->verdict]);
        table_add(&t, "%s", rule_texts[c->rule].name);
        table_add(&t, "%s", c->witness ? c->witness : "");
        table_add(&t, "%s", c->detail);
        table_add(&t, "%s", c->exact.text);
        table_add(&t, "%s", note_texts[c->note].name);
    }
    table_format_csv(&t, out);
    table_free(&t);
}

/* A row that holds by construction, or that was rounded otherwise than the authors' program did,
 * counts neither for nor against the paper. */
static bool tests_the_paper(const claim *c)
{
    return c->verdict != VERDICT_CONSTRUCTED && c->note != NOTE_OTHER_ROUNDING;
}

/* Of the rows that differ. The rows of one place are named once if they follow each other. */
static void put_places(const study *s, text *out)
{
    const char *last = NULL;
    for (const claim *c = s->claims; c < s->claims + s->count; c++) {
        if (!tests_the_paper(c) || c->verdict != VERDICT_DIFFERS)
            continue;
        if (!last || strcmp(last, c->place) != 0)
            text_printf(out, "%s%s", last ? ", " : "", c->place);
        last = c->place;
    }
}

static void put_summary(const study *s, text *out)
{
    size_t counts[VERDICT_COUNT] = {0}, tests = 0, fitted = 0;
    for (const claim *c = s->claims; c < s->claims + s->count; c++) {
        if (!tests_the_paper(c))
            continue;
        tests++;
        counts[c->verdict]++;
        fitted += c->verdict == VERDICT_AGREES && c->note == NOTE_FITTED;
    }
    text_printf(out, "%zu of %zu printed figures and claims are reproduced.",
                counts[VERDICT_AGREES], tests);
    if (fitted > 0)
        text_printf(out, " For %zu of them we had to guess how the authors' program rounded.",
                    fitted);
    if (counts[VERDICT_MAGNITUDE] > 0)
        text_printf(out, " In magnitude only: %zu.", counts[VERDICT_MAGNITUDE]);
    if (counts[VERDICT_DIFFERS] > 0) {
        text_printf(out, " Not reproduced: %zu, in ", counts[VERDICT_DIFFERS]);
        put_places(s, out);
        text_putc(out, '.');
    }
    if (tests < s->count)
        text_printf(out, " Another %zu comparisons do not test the paper.", s->count - tests);
}

void render_answers(const study *s, text *out)
{
    text summary = {0};
    put_summary(s, &summary);
    text_puts(out, "topic,sentence" CSV_EOL "summary,");
    csv_put_text(out, text_string(&summary));
    text_puts(out, CSV_EOL);
    out->failed |= summary.failed;
    text_free(&summary);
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
    table t = {.align = RENDER_ALIGN};
    for (size_t row = 0; row <= s->count; row++)
        for (size_t column = 0; column < RENDER_COLUMNS; column++)
            table_add(&t, "%s", render_cell(s, row, column));
    table_format(&t, out);
    table_free(&t);
    text_putc(out, '\n');
    put_summary(s, out);
    text_putc(out, '\n');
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

static void markdown_claims(const study *s, text *out)
{
    for (size_t row = 0; row <= s->count; row++) {
        text_puts(out, "| ");
        for (size_t column = 0; column < RENDER_COLUMNS; column++)
            put_markdown(out, render_cell(s, row, column), " | ");
        text_printf(out, "%s |\n", row == 0 ? "rule" : rule_texts[s->claims[row - 1].rule].name);
        if (row == 0)
            text_puts(out, "| --- | --- | ---: | ---: | ---: | --- | --- | --- |\n");
    }
}

static void markdown_definitions(const definition *terms, size_t count, text *out)
{
    for (size_t k = 0; k < count; k++) {
        text_printf(out, "- **%s**: ", terms[k].name);
        put_markdown(out, terms[k].statement, "\n");
    }
}

void render_markdown(const study *s, text *out)
{
    text_puts(out, "# " RENDER_TITLE "\n\n");
    markdown_claims(s, out);
    text_puts(out, "\n" RENDER_EXACT "\n\n");
    markdown_definitions(note_texts + 1, NOTE_COUNT - 1, out);
    text_puts(out, "\n## The table of errors\n");
    for (size_t k = 0; k < ERROR_TABLES; k++)
        markdown_errors(&s->errors[k], out);

    text_puts(out, "\n## Details\n\n");
    for (const claim *c = s->claims; c < s->claims + s->count; c++) {
        if (!*c->detail)
            continue;
        if (c->witness)
            text_printf(out, "- [%s](%s): ", c->quantity, c->witness);
        else
            text_printf(out, "- %s: ", c->quantity);
        put_markdown(out, c->detail, ".\n");
    }
    text_puts(out, "\n## Rules\n\n");
    markdown_definitions(rule_texts, RULE_COUNT, out);
}
