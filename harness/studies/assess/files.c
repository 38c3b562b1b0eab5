#include "harness/studies/assess/files.h"

#include <inttypes.h>

#include "harness/engine/plugins/loaded.h"
#include "harness/io/csv.h"
#include "harness/io/matrix_file.h"
#include "harness/studies/assess/wording.h"
#include "harness/studies/search/pattern.h"

static void put_witness_name(const campaign *c, property p, text *out)
{
    text_printf(out, "witnesses/%s-%s.mtx", c->rules.terms.setup.method->name, property_name(p));
}

/* A folder names a plug-in without its path, which means nothing on another machine. */
static void put_command(const campaign *c, property p, text *out)
{
    const plugin *hosted = plugins_of_method(c->rules.terms.setup.method);
    wording_command(&c->rules.terms, &c->record.witnesses[p],
                    hosted ? plugin_file_name(hosted) : NULL, out);
}

/* ---- verdicts.csv ---- */

/* Appends a comma and the field, and empties the field. */
static void put_field(text *field, text *out)
{
    text_putc(out, ',');
    csv_put_text(out, text_string(field));
    out->failed |= field->failed;
    text_clear(field);
}

/* Appends n, cond and value: of the witness, or else of the trial that came nearest to being one.
 */
static void put_reading(const trial_record *record, property p, text *out)
{
    const witness *found = &record->witnesses[p];
    reading r = found->reading;
    if (found->a.n == 0 && p < (property)BOUND_COUNT)
        r = record->worst[p].anywhere;
    if (r.n == 0) {
        text_puts(out, ",,,");
        return;
    }
    text_printf(out, ",%zu,%s,", r.n, FIGURE(figure_of(r.cond)));
    if (found->status == STATUS_OK)
        text_printf(out, "%.4g", r.value);
}

static void put_row(const campaign *c, property p, const assessed_property *assessed,
                    bool has_folder, text *out)
{
    const assessment_terms *terms = &c->rules.terms;
    const witness *found = &c->record.witnesses[p];
    const assessed_as outcome = assessed->verdict.outcome;
    text field = {0};
    text_printf(out, "%s,%s,%s", terms->setup.method->name, property_name(p),
                assessed_names[outcome]);
    if (outcome == ASSESSED_REFUTED && has_folder)
        put_witness_name(c, p, &field);
    else if (outcome == ASSESSED_REFUTED)
        pattern_put_spec(&found->a, found->period, found->a.n, &field);
    put_field(&field, out);
    put_reading(&c->record, p, out);
    text_printf(out, ",%s,%s,%s,%s", failure_growth_names[assessed->verdict.growth],
                terms->setup.arithmetic.format->name,
                rounding_names[terms->setup.arithmetic.rounding],
                search_domain_names[terms->domain]);
    if (outcome == ASSESSED_PROVED)
        wording_theorem(&assessed->verdict.theorem, &field);
    put_field(&field, out);
    text_printf(out, ",%" PRIu64 ",", c->record.trials[p]);
    csv_put_text(out, text_string(&assessed->summary));
    text_putc(out, ',');
    csv_put_text(out, text_string(&assessed->fault));
    if (outcome == ASSESSED_REFUTED)
        put_command(c, p, &field);
    put_field(&field, out);
    const bool in_coq = outcome == ASSESSED_PROVED && assessed->verdict.theorem.in_coq;
    text_printf(out, ",%s" CSV_EOL, in_coq ? "Coq" : "");
    text_free(&field);
}

void assessment_format_csv(const assessment *result, bool has_folder, text *out)
{
    text_puts(out, "method,property,verdict,witness,n,cond,value,growth,precision,rounding,within,"
                   "theorem,trials,summary,fault,command,checked_by" CSV_EOL);
    for (size_t m = 0; m < result->plan.methods.count; m++)
        for (property p = 0; p < (property)PROPERTY_COUNT; p++)
            put_row(&result->campaigns[m], p, &result->properties[m][p], has_folder, out);
}

/* ---- The folder ---- */

static bool record_methods(const method_list *methods, json_t *settings, problem *why)
{
    for (size_t m = 0; m < methods->count; m++) {
        json_t *name = json_string(methods->items[m]->name);
        if (json_array_append_new(json_object_get(settings, "methods"), name) != 0)
            return fail_memory(why);
        if (!plugins_record(plugins_of_method(methods->items[m]), settings, why))
            return false;
    }
    return true;
}

folder *assessment_open_folder(const assess_plan *plan, const char *path, bool force, problem *why)
{
    static const char *const files[] = {"verdicts.csv", "witnesses/*.mtx", NULL};
    json_t *settings = json_pack(
        "{s[] ss ss ss sI sI}", "methods", "within", search_domain_names[plan->domain], "precision",
        plan->how.format->name, "rounding", rounding_names[plan->how.rounding], "seed",
        (json_int_t)plan->how.seed, "trials", (json_int_t)plan->trials);
    if (settings && !record_methods(&plan->methods, settings, why)) {
        json_decref(settings);
        return NULL;
    }
    return folder_expect(folder_open(path, "assess", settings, force, why), files, why);
}

static bool save_witness(const campaign *c, property p, const assessed_property *assessed,
                         folder *f, problem *why)
{
    text name = {0}, comment = {0};
    put_witness_name(c, p, &name);
    text_printf(&comment, "%s\n", text_string(&assessed->summary));
    put_command(c, p, &comment);
    bool ok = !name.failed && !comment.failed;
    if (!ok)
        problem_set(why, PROBLEM_SYSTEM, "out of memory");
    const char *path = ok ? folder_add(f, text_string(&name), why) : NULL;
    ok = path && matrix_file_write(path, &c->record.witnesses[p].a, text_string(&comment), why);
    text_free(&name);
    text_free(&comment);
    return ok;
}

/* What the words of verdicts.csv mean, for whoever shows them. NULL without memory. */
static json_t *definitions_of(const assess_plan *plan)
{
    text words = {0};
    terms_describe(plan->how, plan->domain, &words);
    json_t *legend =
        json_pack("{s{} s{} ss}", "properties", "verdicts", "domain", text_string(&words));
    int failed = 0;
    for (property p = 0; p < (property)PROPERTY_COUNT; p++) {
        text_clear(&words);
        property_define(p, &words);
        failed |= json_object_set_new(json_object_get(legend, "properties"), property_name(p),
                                      json_string(text_string(&words)));
    }
    for (size_t v = 0; v < ASSESSED_COUNT; v++)
        failed |= json_object_set_new(json_object_get(legend, "verdicts"), assessed_names[v],
                                      json_string(assessed_meanings[v]));
    if (failed || words.failed) {
        json_decref(legend);
        legend = NULL;
    }
    text_free(&words);
    return legend;
}

bool assessment_save(const assessment *result, folder *f, problem *why)
{
    for (size_t m = 0; m < result->plan.methods.count; m++)
        for (property p = 0; p < (property)PROPERTY_COUNT; p++) {
            const assessed_property *assessed = &result->properties[m][p];
            if (assessed->verdict.outcome != ASSESSED_REFUTED)
                continue;
            if (!save_witness(&result->campaigns[m], p, assessed, f, why))
                return false;
        }
    text rows = {0};
    assessment_format_csv(result, true, &rows);
    const bool saved = folder_save(f, "verdicts.csv", &rows, why);
    text_free(&rows);
    if (!saved)
        return false;
    json_t *legend = definitions_of(&result->plan);
    return legend ? folder_finish(f, legend, why) : fail_memory(why);
}
