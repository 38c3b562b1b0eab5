#include "harness/engine/trials/tracing.h"

#include <string.h>

#include "algorithms/sources.h"
#include "harness/engine/plugins/loaded.h"
#include "harness/engine/plugins/probe.h"
#include "harness/engine/plugins/source_texts.h"

/* NULL if the method is not opaque. */
static const char *opacity_of(const tridinv_method *method)
{
    plugin *p = plugins_of_method(method);
    if (p)
        return probe_opacity(p);
    return can_simulate(method) ? NULL : "it calls a library";
}

bool method_is_opaque(const tridinv_method *method)
{
    return opacity_of(method) != NULL;
}

void method_describe_opacity(const tridinv_method *method, text *out)
{
    const char *opacity = opacity_of(method);
    if (opacity)
        text_puts(out, opacity);
}

bool method_trace(const tridinv_method *method, arithmetic how, const tridiag *a, tape *t,
                  simulation *run, problem *why)
{
    plugin *p = plugins_of_method(method);
    if (!p)
        *run = simulate_on_tape(method, how, a, t);
    else if (!plugin_trace(p, how, a, t, run, why))
        return false;
    if (t->state == TAPE_NO_MEMORY)
        return fail_memory(why);
    return true;
}

static bool ends_with(const char *string, const char *end)
{
    const size_t length = strlen(string), end_length = strlen(end);
    return length >= end_length && strcmp(string + length - end_length, end) == 0;
}

/* A user's file is named without its folders. The text is NULL if it is unknown. */
static method_source source_at(const char *path)
{
    const char *users_text = source_texts_find(path);
    if (users_text) {
        const char *slash = strrchr(path, '/');
        return (method_source){slash ? slash + 1 : path, users_text};
    }
    for (const method_source *file = method_sources; file->name; file++)
        if (ends_with(path, file->name))
            return *file;
    return (method_source){path, NULL};
}

void method_quote_line(const tape *t, const tape_step *step, text *out)
{
    const method_source file = source_at(t->files[step->file]);
    text_printf(out, "%s:%d", file.name, step->line);

    const char *line = step->line > 0 ? file.text : NULL;
    for (int number = 1; line && number < step->line; number++) {
        line = strchr(line, '\n');
        line = line ? line + 1 : NULL;
    }
    if (line && *line) {
        line += strspn(line, " \t");
        text_printf(out, ":  %.*s", (int)strcspn(line, "\r\n"), line);
    }
}
