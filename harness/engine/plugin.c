#include "harness/engine/plugin.h"

#include <ctype.h>
#include <dlfcn.h>
#include <fenv.h>
#include <string.h>

enum { LONGEST_NAME = 40 };

/* A name goes into lists, file names and commands, so it has no character that needs quoting. */
static bool is_plain(const char *name)
{
    if (!name || !isalpha((unsigned char)*name) || strlen(name) > LONGEST_NAME)
        return false;
    while (isalnum((unsigned char)*name) || (*name && strchr("-_.", *name)))
        name++;
    return *name == '\0';
}

static bool check_descriptor(const tridinv_method *method, problem *why)
{
    if (!method)
        return fail_input(why, "it does not define 'const tridinv_method tridinv_plugin'");
    if (method->version != TRIDINV_METHOD_VERSION)
        return fail_input(why,
                          "it has version %d of the method contract, and this program has "
                          "version %d; set .version = TRIDINV_METHOD_VERSION and build it again",
                          method->version, TRIDINV_METHOD_VERSION);
    if (!is_plain(method->name))
        return fail_input(why,
                          "its name must start with a letter and have up to %d letters, digits, "
                          "'-', '_' or '.'",
                          LONGEST_NAME);
    return method->binary64 || method->binary32 ||
           fail_input(why, "it sets neither .binary64 nor .binary32");
}

const tridinv_method *plugin_load(const char *path, problem *why)
{
    /* Loading an object built with -ffast-math may switch subnormal numbers off. */
    fenv_t arithmetic;
    fegetenv(&arithmetic);
    void *object = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    fesetenv(&arithmetic);
    if (!object) {
        problem_set(why, PROBLEM_INPUT, "cannot load it: %s", dlerror());
        return NULL;
    }
    const tridinv_method *method = dlsym(object, "tridinv_plugin");
    return check_descriptor(method, why) ? method : NULL;
}
