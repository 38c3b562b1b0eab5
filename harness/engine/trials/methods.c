#include "harness/engine/trials/methods.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "algorithms/registry.h"
#include "common/names.h"
#include "harness/engine/plugins/loaded.h"

static method_list known;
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

/* These built-in methods are newer than plug-ins, so a user's method may have had the name first.
 */
static bool yields_its_name(const tridinv_method *builtin)
{
    static const char *const names[] = {"cyclic-reduction", "parallel-cyclic-reduction",
                                        "diagonal-pivoting"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++)
        if (strcmp(builtin->name, names[k]) == 0)
            return true;
    return false;
}

static void remove_at(method_list *list, size_t place)
{
    list->count--;
    for (size_t k = place; k < list->count; k++)
        list->items[k] = list->items[k + 1];
}

static bool add_method(const tridinv_method *method, problem *why)
{
    if (place_of(methods_all(), method) < known.count)
        return true;
    if (strcasecmp(method->name, "all") == 0)
        return fail_input(why, "a method cannot be named 'all', which stands for every method");
    for (size_t k = 0; k < known.count; k++) {
        if (strcasecmp(known.items[k]->name, method->name) != 0)
            continue;
        if (!yields_its_name(known.items[k]))
            return fail_input(why, "the name '%s' is already taken by a built-in method",
                              method->name);
        fprintf(stderr, "note: the plug-in '%s' hides the built-in method of that name\n",
                method->name);
        remove_at(&known, k);
        break;
    }
    if (known.count == METHODS_MAX)
        return fail_input(why, "more than %d methods", METHODS_MAX);
    add_once(&known, method);
    return true;
}

const plugin *methods_load_plugin(const char *path, problem *why)
{
    const plugin *p = plugins_load(path, why);
    if (p && (!p->method || add_method(p->method, why)))
        return p;
    problem_locate(why, "plug-in %s", path);
    return NULL;
}

const tridinv_method *methods_default(void)
{
    const tridinv_method *lone = NULL;
    for (size_t k = 0; k < methods_all()->count; k++) {
        if (!plugins_of_method(known.items[k]))
            continue;
        if (lone)
            return default_method;
        lone = known.items[k];
    }
    return lone ? lone : default_method;
}
