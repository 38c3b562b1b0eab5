#include "harness/engine/methods.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "algorithms/registry.h"
#include "common/names.h"
#include "harness/engine/plugin.h"

static method_list known;
static char *plugin_paths[METHODS_MAX]; /* beside known.items */
static pthread_once_t once = PTHREAD_ONCE_INIT;

static void add_builtins(void)
{
    for (; builtin_methods[known.count]; known.count++)
        known.items[known.count] = builtin_methods[known.count];
}

const method_list *methods_all(void)
{
    pthread_once(&once, add_builtins);
    return &known;
}

const tridinv_method *methods_find(const char *name, problem *why)
{
    const char *names[METHODS_MAX + 1] = {0};
    for (size_t k = 0; k < methods_all()->count; k++)
        names[k] = known.items[k]->name;
    size_t index;
    return names_find(names, name, "method", &index, why) ? known.items[index] : NULL;
}

/* The method's place in the list, or the list's length. */
static size_t place_of(const method_list *list, const tridinv_method *method)
{
    size_t k = 0;
    while (k < list->count && list->items[k] != method)
        k++;
    return k;
}

static void add_once(method_list *list, const tridinv_method *method)
{
    if (place_of(list, method) == list->count)
        list->items[list->count++] = method;
}

bool methods_select(method_list *list, const char *name, problem *why)
{
    if (strcasecmp(name, "all") == 0) {
        for (size_t k = 0; k < methods_all()->count; k++)
            add_once(list, known.items[k]);
        return true;
    }
    const tridinv_method *method = methods_find(name, why);
    if (method)
        add_once(list, method);
    return method != NULL;
}

static bool has_room_for(const tridinv_method *method, problem *why)
{
    if (strcasecmp(method->name, "all") == 0)
        return fail_input(why, "a method cannot be named 'all', which stands for every method");
    for (size_t k = 0; k < known.count; k++)
        if (strcasecmp(known.items[k]->name, method->name) == 0)
            return fail_input(why, "the name '%s' is already taken by %s", method->name,
                              plugin_paths[k] ? plugin_paths[k] : "a built-in method");
    return known.count < METHODS_MAX || fail_input(why, "more than %d methods", METHODS_MAX);
}

const tridinv_method *methods_load_plugin(const char *path, problem *why)
{
    char *absolute = realpath(path, NULL);
    const tridinv_method *method = NULL;
    if (absolute || fail_errno(why, "cannot open it"))
        method = plugin_load(absolute, why);
    if (method && place_of(methods_all(), method) < known.count) {
        free(absolute);
        return method;
    }
    if (method && has_room_for(method, why)) {
        plugin_paths[known.count] = absolute;
        add_once(&known, method);
        return method;
    }
    free(absolute);
    problem_locate(why, "plug-in %s", path);
    return NULL;
}

const char *methods_plugin_path(const tridinv_method *method)
{
    size_t k = place_of(methods_all(), method);
    return k < known.count ? plugin_paths[k] : NULL;
}
