/* A plug-in that is a shared object. Its host is this program, as `tridinv plugin-host FILE`. */
#ifndef HARNESS_ENGINE_PLUGINS_PLUGIN_OBJECT_H
#define HARNESS_ENGINE_PLUGINS_PLUGIN_OBJECT_H

#include "harness/engine/plugins/plugin.h"

/* Loads the shared object at an absolute path for good, and copies its checked descriptor. A C
 * source has its function for binary32 in a second object; otherwise that path is NULL. */
bool plugin_object_load(const char *path, const char *binary32_path, tridinv_method *method,
                        problem *why);

/* Loads it, and fills in the plug-in, which then points to the paths and to the method. */
bool plugin_object_open(const char *path, const char *binary32_path, tridinv_method *method,
                        plugin *p, problem *why);

/* The address of a name that the object at this path must define. */
void *plugin_object_symbol(const char *path, const char *name, problem *why);

#endif
