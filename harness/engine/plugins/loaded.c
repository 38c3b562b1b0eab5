#include "harness/engine/plugins/loaded.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "harness/engine/plugins/plugin_object.h"
#include "harness/engine/plugins/plugin_script.h"
#include "harness/engine/plugins/plugin_source.h"
#include "harness/engine/plugins/pool.h"
#include "harness/io/guard.h"

enum { MAX_PLUGINS = 128, LONGEST_NAME = 40 };

typedef struct {
    plugin plugin;
    char stem[PATH_SIZE]; /* the file's name without its extension */
    /* One of these three is used. */
    plugin_script script;
    plugin_source source;
    tridinv_method object;
} entry;

static entry *loaded[MAX_PLUGINS];
static size_t loaded_count;

plugin *plugins_at(size_t index)
{
    return index < loaded_count ? &loaded[index]->plugin : NULL;
}

plugin *plugins_named(const char *name)
{
    for (size_t k = 0; k < loaded_count; k++)
        if (strcasecmp(loaded[k]->plugin.name, name) == 0)
            return &loaded[k]->plugin;
    return NULL;
}

plugin *plugins_of_method(const tridinv_method *method)
{
    for (size_t k = 0; k < loaded_count; k++)
        if (loaded[k]->plugin.method == method)
            return &loaded[k]->plugin;
    return NULL;
}

plugin *plugins_of_generator(const char *name)
{
    plugin *p = plugins_named(name);
    return p && p->generates ? p : NULL;
}

static void stop(plugin *p)
{
    pool_empty(p, &p->native);
    pool_empty(p, &p->simulating);
}

static void stop_all(void)
{
    for (size_t k = 0; k < loaded_count; k++)
        stop(&loaded[k]->plugin);
}

/* A name goes into lists, file names and commands, so it has no character that needs quoting. */
static bool is_plain(const char *name)
{
    if (!name || !isalpha((unsigned char)*name) || strlen(name) > LONGEST_NAME)
        return false;
    while (isalnum((unsigned char)*name) || (*name && strchr("-_.", *name)))
        name++;
    return *name == '\0';
}

static bool check_name(const plugin *p, problem *why)
{
    if (!is_plain(p->name))
        return fail_input(why,
                          "its name must start with a letter and have up to %d letters, digits, "
                          "'-', '_' or '.'",
                          LONGEST_NAME);
    const plugin *other = plugins_named(p->name);
    if (other)
        return fail_input(why, "the name '%s' is already taken by %s", p->name, other->path);
    /* The sections of a suite, and the `generator` column of a matrix from a file. */
    static const char *const reserved[] = {"suite", "files", "file"};
    for (size_t k = 0; p->generates && k < sizeof reserved / sizeof *reserved; k++)
        if (strcasecmp(p->name, reserved[k]) == 0)
            return fail_input(why, "a generator cannot be named '%s'", p->name);
    return true;
}

/* A file is a script if there is a host for its extension. */
static bool open_entry(entry *e, problem *why)
{
    plugin *p = &e->plugin;
    const char *file = plugin_file_name(p), *dot = strrchr(file, '.');
    if (dot)
        snprintf(e->stem, sizeof e->stem, "%.*s", (int)(dot - file), file);
    p->name = e->stem;
    if (dot && plugin_script_find_host(&e->script, dot + 1))
        return plugin_script_open(&e->script, p, why);
    if (dot && strcmp(dot, ".c") == 0)
        return plugin_source_open(&e->source, p, why);
    if (plugin_object_open(p->path, NULL, &e->object, p, why))
        return true;
    if (dot && isalpha((unsigned char)dot[1]) && strcmp(dot, ".so") != 0)
        problem_locate(why,
                       "there is no program tridinv-host-%s on PATH to run it as a script; "
                       "as a shared object",
                       dot + 1);
    return false;
}

static bool add(entry *e, problem *why)
{
    plugin *p = &e->plugin;
    if (loaded_count == MAX_PLUGINS)
        return fail_input(why, "more than %d plug-ins", MAX_PLUGINS);
    if (!digest_file(p->path, p->digest, why) || !open_entry(e, why) || !check_name(p, why))
        return false;
    if (!p->simulating.command[0] && !*p->opacity)
        snprintf(p->opacity, sizeof p->opacity,
                 "it is neither a Python file nor a C source that uses tridinv/method.h");
    if (p->generates && !spec_add_generator(&e->script.generator, why))
        return false;
    if (loaded_count == 0)
        atexit(stop_all);
    loaded[loaded_count++] = e;
    return true;
}

plugin *plugins_load(const char *path, problem *why)
{
    char absolute[PATH_SIZE];
    if (!realpath(path, absolute)) {
        problem_set_errno(why, "cannot open it");
        return NULL;
    }
    for (size_t k = 0; k < loaded_count; k++)
        if (strcmp(loaded[k]->plugin.path, absolute) == 0)
            return &loaded[k]->plugin;

    entry *e = calloc(1, sizeof *e);
    if (!e) {
        problem_set(why, PROBLEM_SYSTEM, "out of memory");
        return NULL;
    }
    guard_input(absolute);
    path_join(e->plugin.path, "", absolute);
    pthread_mutex_init(&e->plugin.lock, NULL);
    pthread_mutex_init(&e->plugin.probe_lock, NULL);
    if (add(e, why))
        return &e->plugin;
    stop(&e->plugin);
    text_free(&e->script.description);
    text_free(&e->source.report);
    free(e);
    return NULL;
}

/* Sets settings[group][name]; false without memory. */
static bool record_under(json_t *settings, const char *group, const char *name, const char *value)
{
    if (!json_object_get(settings, group) && json_object_set_new(settings, group, json_object()))
        return false;
    return !json_object_set_new(json_object_get(settings, group), name, json_string(value));
}

bool plugins_record(const plugin *p, json_t *settings, problem *why)
{
    if (!p)
        return true;
    if (!record_under(settings, "plugins", p->name, p->digest))
        return fail_memory(why);
    if (p->interpreter && !record_under(settings, "scripts", p->name, plugin_file_name(p)))
        return fail_memory(why);
    if (json_object_set_new(settings, "plugin_timeout", json_real(host_timeout())))
        return fail_memory(why);
    return true;
}

bool plugins_record_interpreters(json_t *environment)
{
    for (size_t k = 0; k < loaded_count; k++) {
        const plugin *p = &loaded[k]->plugin;
        char key[sizeof "interpreter_of_" + LONGEST_NAME];
        snprintf(key, sizeof key, "interpreter_of_%s", p->name);
        if (p->interpreter && json_object_set_new(environment, key, json_string(p->interpreter)))
            return false;
    }
    return true;
}
