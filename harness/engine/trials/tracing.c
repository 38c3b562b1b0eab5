#include "harness/engine/trials/tracing.h"

#include <string.h>

#include "algorithms/sources.h"

bool method_is_opaque(const tridinv_method *method)
{
    return !can_simulate(method);
}

void method_describe_opacity(const tridinv_method *method, text *out)
{
    (void)method;
    text_puts(out, "the operations of a library or a plug-in are out of sight");
}

bool method_trace(const tridinv_method *method, arithmetic how, const tridiag *a, tape *t,
                  simulation *run, problem *why)
{
    *run = simulate_on_tape(method, how, a, t);
    return t->state != TAPE_NO_MEMORY || fail_memory(why);
}

static bool ends_with(const char *string, const char *end)
{
    const size_t length = strlen(string), end_length = strlen(end);
    return length >= end_length && strcmp(string + length - end_length, end) == 0;
}

void method_quote_line(const tape *t, const tape_step *step, text *out)
{
    const char *path = t->files[step->file];
    const method_source *file = method_sources;
    while (file->name && !ends_with(path, file->name))
        file++;
    text_printf(out, "%s:%d", file->name ? file->name : path, step->line);

    const char *line = file->text;
    for (int number = 1; line && number < step->line; number++) {
        line = strchr(line, '\n');
        line = line ? line + 1 : NULL;
    }
    if (line) {
        line += strspn(line, " ");
        text_printf(out, ":  %.*s", (int)strcspn(line, "\r\n"), line);
    }
}
