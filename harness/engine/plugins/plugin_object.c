#include "harness/engine/plugins/plugin_object.h"

#include <dlfcn.h>
#include <fenv.h>
#include <string.h>

#include "common/platform.h"

/* A descriptor of version 1 ends before `assumes`. */
static bool copy_descriptor(const tridinv_method *found, tridinv_method *method, problem *why)
{
    if (found->version < 1 || found->version > TRIDINV_METHOD_VERSION)
        return fail_input(why,
                          "it has version %d of the method contract, and this program knows 1 to "
                          "%d; set .version = TRIDINV_METHOD_VERSION and build it again",
                          found->version, TRIDINV_METHOD_VERSION);
    *method = (tridinv_method){0};
    memcpy(method, found, found->version == 1 ? offsetof(tridinv_method, assumes) : sizeof *method);
    if (!method->binary64 && !method->binary32)
        return fail_input(why, "it sets neither .binary64 nor .binary32");
    return true;
}

void *plugin_object_symbol(const char *path, const char *name, problem *why)
{
    /* Loading an object built with -ffast-math may switch subnormal numbers off. */
    fenv_t environment;
    fegetenv(&environment);
    void *object = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    fesetenv(&environment);
    if (!object) {
        problem_set(why, PROBLEM_INPUT, "cannot load it: %s", dlerror());
        return NULL;
    }
    void *symbol = dlsym(object, name);
    if (!symbol)
        problem_set(why, PROBLEM_INPUT, "it does not define '%s'", name);
    return symbol;
}

bool plugin_object_load(const char *path, const char *binary32_path, tridinv_method *method,
                        problem *why)
{
    const tridinv_method *found = plugin_object_symbol(path, "tridinv_plugin", why);
    if (!found || !copy_descriptor(found, method, why))
        return false;
    if (!binary32_path)
        return true;
    found = plugin_object_symbol(binary32_path, "tridinv_plugin", why);
    if (!found)
        return false;
    method->binary32 = found->binary32;
    problem ignored;
    const unsigned *assumes = plugin_object_symbol(path, "tridinv_plugin_assumes", &ignored);
    method->assumes = assumes ? *assumes : TRIDINV_ASSUMES_NOTHING;
    return true;
}

bool plugin_object_open(const char *path, const char *binary32_path, tridinv_method *method,
                        plugin *p, problem *why)
{
    if (!plugin_object_load(path, binary32_path, method, why))
        return false;
    p->method = method;
    p->name = method->name;
    p->repeats_tags = true;
    p->native = (host_pool){.command = {platform_program(), "plugin-host", path, binary32_path}};
    return true;
}
