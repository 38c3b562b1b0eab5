#include "harness/studies/assess/screen.h"

#include <inttypes.h>
#include <string.h>

#include "harness/engine/trials/assumptions.h"
#include "harness/engine/trials/tracing.h"
#include "harness/io/table.h"
#include "harness/studies/assess/wording.h"

enum { SCREEN_WIDTH = 100 };

/* Appends the words as lines that fit the screen, and empties them. The first line starts with
 * `title`, and the others with two spaces if it is not empty. */
static void put_paragraph(const char *title, text *words, text *out)
{
    size_t column = strlen(title);
    text_puts(out, title);
    for (const char *word = text_string(words); *word; word += strspn(word, " ")) {
        const size_t length = strcspn(word, " ");
        if (column + 1 + length > SCREEN_WIDTH) {
            text_puts(out, *title ? "\n " : "\n");
            column = *title ? 1 : 0;
        }
        if (column > 0)
            text_putc(out, ' ');
        text_append(out, word, length);
        column += (column > 0) + length;
        word += length;
    }
    text_putc(out, '\n');
    out->failed |= words->failed;
    text_clear(words);
}

static void put_terms(const assess_plan *plan, text *words, text *out)
{
    text_puts(words, "X is the computed inverse of a matrix A of order n, in ");
    arithmetic_describe(plan->how, words);
    text_printf(words, ". eps is %.2g, and cond is the condition number of A in the 1-norm. ",
                format_eps(plan->how.format));
    terms_describe(plan->how, plan->domain, words);
    put_paragraph("", words, out);
}

static void put_property(const campaign *c, property p, const assessed_property *assessed,
                         const char *plugin_path, text *words, text *out)
{
    char title[32];
    snprintf(title, sizeof title, "%s: %s.", property_name(p),
             assessed_names[assessed->verdict.outcome]);
    text_puts(words, text_string(&assessed->summary));
    put_paragraph(title, words, out);
    if (assessed->fault.length > 0)
        text_printf(out, "  at fault: %s\n", text_string(&assessed->fault));
    if (assessed->verdict.outcome == ASSESSED_REFUTED) {
        text_puts(out, "  witness:  ");
        wording_command(&c->rules.terms, &c->record.witnesses[p], plugin_path, out);
        text_putc(out, '\n');
    }
}

/* The verdict that a paper would quote. It says "stable" only with a proof of both residuals. */
static void put_headline(const assessed_property *assessed, text *words)
{
    const assessed_as right = assessed[PROPERTY_RIGHT_RESIDUAL].verdict.outcome;
    const assessed_as left = assessed[PROPERTY_LEFT_RESIDUAL].verdict.outcome;
    bool is_wrong = false;
    for (size_t p = 0; p < BOUND_COUNT; p++)
        is_wrong |= assessed[p].verdict.blames_formula;
    if (is_wrong)
        text_puts(words,
                  "is wrong: on some matrices it misses the inverse even in exact arithmetic.");
    else if (right == ASSESSED_REFUTED && left == ASSESSED_REFUTED)
        text_puts(words, "is unstable on both sides, in AX-I and in XA-I.");
    else if (right == ASSESSED_REFUTED)
        text_puts(words, "is unstable on the right side, in AX-I.");
    else if (left == ASSESSED_REFUTED)
        text_puts(words, "is unstable on the left side, in XA-I.");
    else if (right == ASSESSED_PROVED && left == ASSESSED_PROVED)
        text_puts(
            words,
            "is proved stable on both sides, where it gives an X without underflow or overflow.");
    else
        text_puts(words, "was not found unstable, and is not proved stable.");
}

static void put_caveats(const trial_record *record, text *words)
{
    const witness *breakdown = &record->witnesses[PROPERTY_BREAKDOWN];
    if (breakdown->a.n > 0)
        text_puts(words,
                  breakdown->status == STATUS_CRASHED ? " It can crash." : " It can break down.");
    if (record->witnesses[PROPERTY_RANGE].a.n > 0)
        text_puts(words, " Underflow or overflow can spoil it.");
    if (record->refusals > 0)
        text_printf(words, " It refused %" PRIu64 " matrices, of which the verdicts say nothing.",
                    record->refusals);
}

static void put_method(const assessment *result, const char *plugin_path, text *words, text *out)
{
    const tridinv_method *method = result->plan.methods.items[0];
    text_printf(words, "%s ", method->name);
    put_headline(result->properties[0], words);
    put_caveats(&result->campaigns[0].record, words);
    put_paragraph("", words, out);
    text_putc(out, '\n');
    for (property p = 0; p < (property)PROPERTY_COUNT; p++)
        put_property(&result->campaigns[0], p, &result->properties[0][p], plugin_path, words, out);
    text_putc(out, '\n');
    put_terms(&result->plan, words, out);
    if (method->assumes != TRIDINV_ASSUMES_NOTHING) {
        text_puts(words, "This one assumes ");
        assumptions_describe(method->assumes, words);
        text_puts(words, ". ");
    }
    if (method_is_opaque(method)) {
        text_puts(words, "No line can be blamed: ");
        method_describe_opacity(method, words);
        text_putc(words, '.');
    }
    if (words->length > 0)
        put_paragraph("", words, out);
}

static void put_table(const assessment *result, text *words, text *out)
{
    table t = {.align = "llllll"};
    table_add(&t, "method");
    for (property p = 0; p < (property)PROPERTY_COUNT; p++)
        table_add(&t, "%s", property_name(p));
    for (size_t m = 0; m < result->plan.methods.count; m++) {
        table_add(&t, "%s", result->plan.methods.items[m]->name);
        for (property p = 0; p < (property)PROPERTY_COUNT; p++) {
            const assessed_as outcome = result->properties[m][p].verdict.outcome;
            if (outcome == ASSESSED_REFUTED)
                table_add(&t, "refuted, n=%zu", result->campaigns[m].record.witnesses[p].a.n);
            else
                table_add(&t, "%s", assessed_names[outcome]);
        }
    }
    table_format(&t, out);
    table_free(&t);
    text_putc(out, '\n');
    for (property p = 0; p < (property)PROPERTY_COUNT; p++) {
        char title[32];
        snprintf(title, sizeof title, "%s:", property_name(p));
        property_define(p, words);
        put_paragraph(title, words, out);
    }
    put_terms(&result->plan, words, out);
    text_puts(out, "Assess one method alone to see its witnesses and its theorems.\n");
}

void assessment_format_screen(const assessment *result, const char *plugin_path, text *out)
{
    text words = {0};
    if (result->plan.methods.count == 1)
        put_method(result, plugin_path, &words, out);
    else
        put_table(result, &words, out);
    text_free(&words);
}
