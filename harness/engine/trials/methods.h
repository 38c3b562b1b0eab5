/* The methods that this process knows: the built-in ones, then the plug-ins it has loaded. */
#ifndef HARNESS_ENGINE_TRIALS_METHODS_H
#define HARNESS_ENGINE_TRIALS_METHODS_H

#include "common/problem.h"
#include "tridinv_method.h"

enum { METHODS_MAX = 128 };

typedef struct {
    size_t count;
    const tridinv_method *items[METHODS_MAX];
} method_list;

const method_list *methods_all(void);

/* NULL, with the nearest valid name in the message, if there is none. */
const tridinv_method *methods_find(const char *name, problem *why);

/* Appends the method `name` to the list, or every method for "all". Repeats are left out. */
bool methods_select(method_list *list, const char *name, problem *why);

/* Adds the method and the generator of a plug-in; loading one file twice adds them once. Call it
 * before any thread starts. */
const struct plugin *methods_load_plugin(const char *path, problem *why);

/* For a command that runs one method: a plug-in's if just one has any, or else the library's. */
const tridinv_method *methods_default(void);

#endif
