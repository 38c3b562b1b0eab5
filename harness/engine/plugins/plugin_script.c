#include "harness/engine/plugins/plugin_script.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "common/names.h"
#include "common/number.h"
#include "common/words.h"
#include "harness/engine/plugins/pool.h"

static bool find_on_path(char found[PATH_SIZE], const char *program)
{
    const char *rest = getenv("PATH");
    while (rest && *rest) {
        char folder[PATH_SIZE];
        size_t length = strcspn(rest, ":");
        snprintf(folder, sizeof folder, "%.*s", (int)length, rest);
        if (length > 0 && access(path_join(found, folder, program), X_OK) == 0)
            return true;
        rest += length + (rest[length] == ':');
    }
    return false;
}

bool plugin_script_find_host(plugin_script *s, const char *extension)
{
    char program[64], ours[PATH_SIZE];
    snprintf(program, sizeof program, "tridinv-host-%.40s", extension);
    for (char *c = program; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    problem ignored;
    return find_on_path(s->host, program) ||
           path_of_script(s->host, path_join(ours, "hosts", program), &ignored);
}

static bool fetch(void *source, const spec *s, tridiag *a, problem *why)
{
    return plugin_generate(source, s, a, why);
}

static bool check_key(const generator *g, size_t count, const char *name, problem *why)
{
    for (const char *c = name; *c; c++)
        if (!isalnum((unsigned char)*c) && *c != '_')
            return fail_input(why, "the parameter '%s' must be of letters, digits and '_'", name);
    for (size_t k = 0; k < count; k++)
        if (strcasecmp(g->parameters[k].name, name) == 0)
            return fail_input(why, "the parameters '%s' and '%s' differ only in letter case",
                              g->parameters[k].name, name);
    if (count == MAX_PARAMETERS)
        return fail_input(why, "more than %d parameters", MAX_PARAMETERS);
    return true;
}

/* "NAME KIND [DEFAULT]". The order n is there from the start, and can only get another default. */
static bool add_parameter(generator *g, char *words, problem *why)
{
    static const char *const kinds[] = {"count", "real", "flag", "list", "word", NULL};
    static const parameter of_kind[] = {
        {.kind = PARAMETER_COUNT, .help = "a whole number", .most = INFINITY},
        {.kind = PARAMETER_REAL, .help = "a number", .least = -DBL_MAX, .most = DBL_MAX},
        {.kind = PARAMETER_CHOICE, .help = "a flag", .choices = no_yes},
        {.kind = PARAMETER_LIST, .help = "numbers, as 1:2:3"},
        {.kind = PARAMETER_WORD, .help = "a number, a list or a word"},
    };
    const char *name = words_next(&words, " ");
    const char *kind_name = words_next(&words, " ");
    size_t kind;
    if (!kind_name)
        return fail_input(why, "its host gives a parameter without a kind");
    if (!names_find(kinds, kind_name, "kind of parameter", &kind, why))
        return false;
    if (strcmp(name, "n") == 0) {
        uint64_t n;
        problem ignored;
        if (words && number_parse_count(words, 1, TRIDIAG_MAX_ORDER, &n, &ignored))
            g->parameters[0].preset = words;
        return true;
    }
    size_t count = 0;
    while (count < MAX_PARAMETERS && g->parameters[count].name)
        count++;
    if (!check_key(g, count, name, why))
        return false;
    g->parameters[count] = of_kind[kind];
    g->parameters[count].name = name;
    g->parameters[count].preset = words;
    return true;
}

static bool add_assumption(tridinv_method *method, const char *word, problem *why)
{
    static const char *const names[] = {"subdiagonal", "superdiagonal", "irreducible",
                                        "symmetric",   "lower-inverse", "upper-inverse",
                                        NULL};
    static const unsigned flags[] = {TRIDINV_ASSUMES_SUBDIAGONAL,   TRIDINV_ASSUMES_SUPERDIAGONAL,
                                     TRIDINV_ASSUMES_IRREDUCIBLE,   TRIDINV_ASSUMES_SYMMETRIC,
                                     TRIDINV_ASSUMES_LOWER_INVERSE, TRIDINV_ASSUMES_UPPER_INVERSE};
    size_t index;
    if (!names_find(names, word, "assumption", &index, why))
        return false;
    method->assumes |= flags[index];
    return true;
}

static void offer_simulation(plugin_script *s, plugin *p)
{
    problem why;
    if (runtime_folders_find(&s->runtime, &why))
        p->simulating = (host_pool){.command = {s->host, p->path, s->runtime.libraries}};
    else
        snprintf(p->opacity, sizeof p->opacity, "%.*s", (int)sizeof p->opacity - 1, why.message);
}

/* A line that this version does not know is passed over. */
static bool read_line(plugin_script *s, plugin *p, char *line, problem *why)
{
    const char *key = words_next(&line, " ");
    const char *summary = line && *line ? line : plugin_file_name(p);
    if (strcmp(key, "interpreter") == 0 && line) {
        p->interpreter = line;
    } else if (strcmp(key, "method") == 0) {
        s->method.reference = summary;
        p->method = &s->method;
    } else if (strcmp(key, "generator") == 0) {
        s->generator.summary = summary;
        p->generates = true;
    } else if (strcmp(key, "assumes") == 0 && line) {
        return add_assumption(&s->method, line, why);
    } else if (strcmp(key, "alarm") == 0) {
        p->answers_alarm = true;
    } else if (strcmp(key, "tags") == 0) {
        p->repeats_tags = true;
    } else if (strcmp(key, "simulates") == 0) {
        offer_simulation(s, p);
    } else if (strcmp(key, "parameter") == 0) {
        return add_parameter(&s->generator, line, why);
    }
    return true;
}

bool plugin_script_open(plugin_script *s, plugin *p, problem *why)
{
    s->method = (tridinv_method){.version = TRIDINV_METHOD_VERSION, .name = p->name};
    s->generator =
        (generator){.name = p->name, .parameters = {PARAMETER_N}, .fetch = fetch, .source = p};
    p->interpreter = "not stated";
    p->native = (host_pool){.command = {s->host, p->path}};
    if (!pool_describe(p, &s->description, why))
        return false;
    char *rest = s->description.data;
    for (char *line; (line = words_next(&rest, "\n"));)
        if (!read_line(s, p, line, why))
            return false;
    if (!p->method && !p->generates)
        return fail_input(why, "its host finds neither a method nor a generator in it");
    return true;
}
