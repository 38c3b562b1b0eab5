#include "harness/studies/run/record.h"

#include <stdlib.h>

#include "harness/engine/plugins/loaded.h"

/* Jansson's setters return 0 on success, and take a NULL value as a failure. */

/* A JSON string of text that may not be UTF-8. NULL without memory. */
static json_t *string_of(const char *bytes)
{
    text valid = {0};
    text_put_utf8(&valid, bytes);
    json_t *string = valid.failed ? NULL : json_string(text_string(&valid));
    text_free(&valid);
    return string;
}

/* Sets a key that may not be UTF-8. */
static int set_under(json_t *object, const char *key, json_t *value)
{
    json_t *valid = string_of(key);
    int failed = json_object_set_new(object, json_string_value(valid), value);
    json_decref(valid);
    return failed;
}

/* Appends to the list under a key, which is created if need be. */
static int append_under(json_t *object, const char *key, const char *item)
{
    if (!json_object_get(object, key) && json_object_set_new(object, key, json_array()) != 0)
        return -1;
    return json_array_append_new(json_object_get(object, key), string_of(item));
}

static int record_inputs(const suite *s, json_t *inputs)
{
    int failed = 0;
    for (const suite_section *section = s->sections; section < s->sections + s->section_count;
         section++)
        for (size_t f = 0; section->files && f < section->count; f++)
            failed |=
                set_under(inputs, section->files[f].label, json_string(section->files[f].digest));
    return failed;
}

/* The key is there only if a section states a layout. */
static int record_layouts(const suite *s, json_t *settings)
{
    json_t *layouts = json_object();
    int failed = 0;
    for (size_t k = 0; k < s->section_count; k++) {
        const suite_section *section = &s->sections[k];
        for (size_t f = 0; section->layout != LAYOUT_UNSTATED && f < section->count; f++)
            failed |= set_under(layouts, section->files[f].label,
                                json_string(matrix_layout_name(section->layout)));
    }
    if (json_object_size(layouts) > 0)
        failed |= json_object_set(settings, "layouts", layouts);
    json_decref(layouts);
    return failed;
}

static int record_arithmetic(const suite *s, json_t *settings)
{
    int failed = 0;
    for (size_t k = 0; k < s->arithmetics.format_count; k++)
        failed |= append_under(settings, "precisions", s->arithmetics.formats[k]->name);
    const bool only_nearest =
        s->arithmetics.rounding_count == 1 && s->arithmetics.roundings[0] == ROUND_NEAREST;
    for (size_t k = 0; k < s->arithmetics.rounding_count && !only_nearest; k++)
        failed |= append_under(settings, "roundings", rounding_names[s->arithmetics.roundings[k]]);
    if (choice_has_rounding(&s->arithmetics, ROUND_STOCHASTIC))
        failed |= json_object_set_new(settings, "seed", json_integer((json_int_t)s->seed));
    return failed;
}

static bool record_plugins(const suite *s, json_t *settings, problem *why)
{
    for (size_t k = 0; k < s->methods.count; k++)
        if (!plugins_record(plugins_of_method(s->methods.items[k]), settings, why))
            return false;
    for (size_t k = 0; k < s->section_count; k++) {
        const spec *family = s->sections[k].base;
        if (family &&
            !plugins_record(plugins_of_generator(spec_generator_name(family)), settings, why))
            return false;
    }
    return true;
}

json_t *record_settings(const suite *s, shard part, problem *why)
{
    json_t *settings =
        json_pack("{ss s[] s[] s[] s{} s{} s{sI sI}}", "suite", text_string(&s->text), "methods",
                  "precisions", "norms", "inputs", "plugins", "shard", "index",
                  (json_int_t)part.index, "count", (json_int_t)part.count);
    int failed = record_inputs(s, json_object_get(settings, "inputs"));
    failed |= record_layouts(s, settings);
    failed |= record_arithmetic(s, settings);
    for (size_t k = 0; k < s->methods.count; k++)
        failed |= append_under(settings, "methods", s->methods.items[k]->name);
    for (size_t p = 0; p < NORM_COUNT; p++)
        if (s->norms & NORM_BIT(p))
            failed |= append_under(settings, "norms", norm_names[p]);

    if (failed ? fail_memory(why) : record_plugins(s, settings, why))
        return settings;
    json_decref(settings);
    return NULL;
}

/* A path of this machine, so it is recorded only if verify will need it. */
static const char *inputs_folder(const suite *s, char place[PATH_SIZE])
{
    for (size_t k = 0; k < s->section_count; k++)
        if (s->sections[k].files)
            return realpath(s->folder, place) ? place : s->folder;
    return "";
}

static int record_families(const suite *s, json_t *families)
{
    int failed = 0;
    for (const suite_section *section = s->sections; section < s->sections + s->section_count;
         section++)
        for (size_t f = 0; section->family && f < section->count; f++)
            failed |= append_under(families, section->family, section->files[f].label);
    return failed;
}

static int record_costs(const suite *s, json_t *costs)
{
    int failed = 0;
    for (size_t k = 0; k < s->methods.count; k++) {
        const tridinv_method *method = s->methods.items[k];
        if (method->cost)
            failed |= json_object_set_new(costs, method->name, string_of(method->cost));
    }
    return failed;
}

/* So that the commands that a report prints can be run. */
static int record_plugin_paths(json_t *paths)
{
    int failed = 0;
    for (size_t k = 0; plugins_at(k); k++)
        failed |= json_object_set_new(paths, plugins_at(k)->name, string_of(plugins_at(k)->path));
    return failed;
}

json_t *record_summary(const suite *s, uint64_t rows)
{
    char place[PATH_SIZE];
    json_t *summary =
        json_pack("{sI sI so s{} s{} s{}}", "rows", (json_int_t)rows, "matrices_in_suite",
                  (json_int_t)s->matrix_count, "inputs_folder", string_of(inputs_folder(s, place)),
                  "families", "costs", "plugin_paths");
    int failed = record_families(s, json_object_get(summary, "families"));
    failed |= record_costs(s, json_object_get(summary, "costs"));
    failed |= record_plugin_paths(json_object_get(summary, "plugin_paths"));
    if (!failed)
        return summary;
    json_decref(summary);
    return NULL;
}
