#include "harness/studies/run/revisions.h"

#include <string.h>

#include "algorithms/registry.h"

static int revision_here(const char *method)
{
    int revision = 1;
    for (const past_revision *past = past_revisions; past->method; past++)
        revision += strcmp(past->method, method) == 0;
    return revision;
}

static const char *method_at(const json_t *settings, size_t index)
{
    return json_string_value(json_array_get(json_object_get(settings, "methods"), index));
}

json_t *revisions_here(const json_t *settings)
{
    json_t *revisions = json_object();
    for (size_t k = 0; revisions && method_at(settings, k); k++) {
        const char *method = method_at(settings, k);
        if (json_object_set_new(revisions, method, json_integer(revision_here(method))) != 0) {
            json_decref(revisions);
            return NULL;
        }
    }
    return revisions;
}

int revisions_get(const json_t *revisions, const char *method)
{
    const json_t *revision = json_object_get(revisions, method);
    return json_is_integer(revision) ? (int)json_integer_value(revision) : 1;
}

bool revisions_agree(const json_t *a, const json_t *b, const json_t *settings)
{
    for (size_t k = 0; method_at(settings, k); k++)
        if (revisions_get(a, method_at(settings, k)) != revisions_get(b, method_at(settings, k)))
            return false;
    return true;
}

double revision_old_contract(const char *method, int revision)
{
    for (const past_revision *past = past_revisions; past->method; past++)
        if (past->revision == revision && strcmp(past->method, method) == 0)
            return past->entry_error;
    return 0;
}
