#include "harness/engine/folders/revisions.h"

#include <fnmatch.h>
#include <math.h>
#include <string.h>

#include "harness/engine/folders/manifest.h"

#define FIELD_OF_MEASURE(m) (COLUMN_STATUS + 1 + (m))

static bool has_finding(const char *const *fields, trial_finding finding)
{
    return strcmp(fields[COLUMN_FINDING], finding_names[finding]) == 0;
}

static bool has_status(const char *const *fields, trial_status status)
{
    return strcmp(fields[COLUMN_STATUS], status_names[status]) == 0;
}

/* The findings that say why a method failed. */
static bool names_a_cause(const char *const *fields)
{
    for (trial_finding f = FINDING_ILL_CONDITIONED; finding_names[f]; f++)
        if (has_finding(fields, f))
            return true;
    return false;
}

bool stored_field_lists(const char *field, const char *item)
{
    const size_t length = strlen(item);
    for (const char *c = field; (c = strstr(c, item)); c++)
        if ((c == field || c[-1] == ',') && (c[length] == '\0' || c[length] == ','))
            return true;
    return false;
}

static bool is_of_the_library(const stored_result *r)
{
    return stored_field_lists(r->fields[COLUMN_METHOD], "scaled-minors");
}

/* In units of eps; NaN if the row has none. */
static double entry_error_of(const char *const *fields)
{
    problem unknown;
    const float_format *format = format_find(fields[COLUMN_PRECISION], &unknown);
    const figure error = figure_parse(fields[FIELD_OF_MEASURE(MEASURE_ENTRY_ERROR)]);
    return format ? figure_value(error) / format_eps(format) : NAN;
}

/* The library's old bits cannot be had again, but its rows must have kept its promise. */
static bool kept_two_eps(const char *const *stored, const char *const *now)
{
    (void)now;
    return !has_status(stored, STATUS_OK) || entry_error_of(stored) <= 2;
}

/* A subnormal entry next to a tie is half a unit off, whichever way it is rounded. */
static bool may_be_near_a_tie(const char *const *fields)
{
    const double error = entry_error_of(fields);
    return error >= 0.4999 && error <= 0.7;
}

static bool may_have_rounded_twice(const stored_result *r)
{
    if (!is_of_the_library(r) || r->inverse_is_normal)
        return false;
    if (strcmp(r->fields[COLUMN_PRECISION], BINARY64->name) != 0)
        return false;
    return !*r->fields[FIELD_OF_MEASURE(MEASURE_ENTRY_ERROR)] || may_be_near_a_tie(r->fields);
}

static bool is_as_accurate(const char *const *stored, const char *const *now)
{
    if (!has_status(stored, STATUS_OK) || !may_be_near_a_tie(now))
        return false;
    return strcmp(stored[COLUMN_FINDING], now[COLUMN_FINDING]) == 0;
}

static bool was_judged_leniently(const stored_result *r)
{
    if (has_finding(r->fields, FINDING_RANGE))
        return true;
    if (!has_finding(r->fields, FINDING_GOOD) || !has_status(r->fields, STATUS_OK))
        return false;
    const figure error = figure_parse(r->fields[FIELD_OF_MEASURE(MEASURE_ERROR)]);
    return error.kind == FIGURE_ABSENT || finding_error_is_total(error);
}

static bool now_names_a_cause(const char *const *stored, const char *const *now)
{
    (void)stored;
    return names_a_cause(now);
}

static bool is_stochastic(const stored_result *r)
{
    return stored_field_lists(r->fields[COLUMN_ROUNDING], rounding_names[ROUND_STOCHASTIC]);
}

static bool is_of_a_python_method(const stored_result *r)
{
    const json_t *scripts = json_object_get(r->settings, "scripts");
    return fnmatch("*.py", manifest_string(scripts, r->fields[COLUMN_METHOD]), 0) == 0;
}

static bool is_simulated_python(const stored_result *r)
{
    if (!is_of_a_python_method(r))
        return false;
    if (*r->fields[COLUMN_STATUS] && !has_status(r->fields, STATUS_NOT_APPLICABLE))
        return false;
    const char *mode = r->fields[COLUMN_ROUNDING];
    if (*mode && strcmp(mode, rounding_names[ROUND_NEAREST]) != 0)
        return true;
    problem unknown;
    const float_format *format = format_find(r->fields[COLUMN_PRECISION], &unknown);
    return format && !format->native;
}

static bool is_failure_of_python(const stored_result *r)
{
    return is_of_a_python_method(r) && names_a_cause(r->fields);
}

typedef struct {
    const char *topic; /* its key in a manifest's revisions */
    int revision;      /* that the change replaced */
    row_extent extent;
    const char *description;

    /* It may alter the results that pass this test, and the files that match these patterns. */
    bool (*touches)(const stored_result *r);
    const char *files[4];

    /* What must hold between the two versions of a row; NULL if nothing need. */
    bool (*relates)(const char *const *stored, const char *const *now);

    const char *new_methods[4];
} change;

/* New files, columns and rows of a study need no more than a new revision of that study. */
static const change changes[] = {
    {"scaled-minors", 1, EXTENT_OUTCOME,
     "scaled-minors has become more accurate; its rows kept the earlier bound of 2 eps",
     .touches = is_of_the_library, .relates = kept_two_eps},
    {"scaled-minors", 2, EXTENT_OUTCOME,
     "scaled-minors rounds a subnormal entry once, where it rounded twice",
     .touches = may_have_rounded_twice, .relates = is_as_accurate},
    {"findings", 1, EXTENT_FINDING,
     "an X without a right digit is no longer good, and a flag alone no longer means range",
     .touches = was_judged_leniently, .relates = now_names_a_cause},
    {"stochastic-rounding", 1, EXTENT_OUTCOME, "stochastic rounding draws other random numbers",
     .touches = is_stochastic},
    {"python-methods", 1, EXTENT_OUTCOME, "a Python method now runs in simulated arithmetic",
     .touches = is_simulated_python},
    {"python-methods", 1, EXTENT_FINDING,
     "a Python method's failure is now run again for its cause", .touches = is_failure_of_python,
     .relates = now_names_a_cause},
    {"built-in-methods", 1, EXTENT_FINDING, "there are more built-in methods",
     .new_methods = {"cyclic-reduction", "parallel-cyclic-reduction", "diagonal-pivoting"}},
    {"paper", 1, EXTENT_OUTCOME, "the text of 'tridinv paper' has changed",
     .files = {"paper.md", "paper.tex"}},
    {"conjecture", 1, EXTENT_OUTCOME, "the text of 'tridinv conjecture' has changed",
     .files = {"verdict.txt", "answers.csv"}},
    {0},
};

static json_int_t revision_in(const json_t *revisions, const char *topic)
{
    const json_t *revision = json_object_get(revisions, topic);
    return json_is_integer(revision) ? json_integer_value(revision) : 1;
}

static json_int_t revision_here(const char *topic)
{
    int revision = 1;
    for (const change *c = changes; c->topic; c++)
        if (strcmp(c->topic, topic) == 0 && c->revision >= revision)
            revision = c->revision + 1;
    return revision;
}

static bool came_after(const change *c, const json_t *revisions)
{
    return revision_in(revisions, c->topic) <= c->revision;
}

static int record(json_t *revisions, const char *topic)
{
    return json_object_set_new(revisions, topic, json_integer(revision_here(topic)));
}

json_t *revisions_here(const json_t *settings)
{
    json_t *revisions = json_object(), *method;
    int failed = 0;
    size_t k;
    json_array_foreach(json_object_get(settings, "methods"), k, method)
    {
        if (json_is_string(method))
            failed |= record(revisions, json_string_value(method));
    }
    for (const change *c = changes; c->topic; c++)
        failed |= record(revisions, c->topic);
    if (!failed)
        return revisions;
    json_decref(revisions);
    return NULL;
}

bool revisions_are_current(const json_t *revisions)
{
    for (const change *c = changes; c->topic; c++)
        if (came_after(c, revisions))
            return false;
    return true;
}

static bool agree_on_topics_of(const json_t *a, const json_t *b)
{
    const char *topic;
    json_t *unused;
    json_object_foreach((json_t *)a, topic, unused)
    {
        if (revision_in(a, topic) != revision_in(b, topic))
            return false;
    }
    return true;
}

bool revisions_agree(const json_t *a, const json_t *b)
{
    return agree_on_topics_of(a, b) && agree_on_topics_of(b, a);
}

bool revisions_check_known(const json_t *revisions, problem *why)
{
    const char *topic;
    json_t *unused;
    json_object_foreach((json_t *)revisions, topic, unused)
    {
        if (revision_in(revisions, topic) > revision_here(topic))
            return fail_input(why, "the results are from a later tridinv, which has revised '%s'",
                              topic);
    }
    return true;
}

bool revisions_lack_method(const json_t *revisions, const char *method)
{
    for (const change *c = changes; c->topic; c++)
        for (const char *const *name = c->new_methods; *name; name++)
            if (strcmp(*name, method) == 0)
                return came_after(c, revisions);
    return false;
}

static bool may_alter(const change *c, const json_t *revisions, const stored_result *stored)
{
    if (!came_after(c, revisions))
        return false;
    for (const char *const *pattern = c->files; *pattern; pattern++)
        if (fnmatch(*pattern, stored->file, 0) == 0)
            return true;
    return c->touches && c->touches(stored);
}

bool revisions_touch(const json_t *revisions, const stored_result *stored)
{
    for (const change *c = changes; c->topic; c++)
        if (may_alter(c, revisions, stored))
            return true;
    return false;
}

const char *revisions_explain(const json_t *revisions, const stored_result *stored,
                              const char *const *now, row_extent extent)
{
    for (const change *c = changes; c->topic; c++) {
        if (extent > c->extent || !may_alter(c, revisions, stored))
            continue;
        if (!now || !c->relates || c->relates(stored->fields, now))
            return c->description;
    }
    return NULL;
}
