/* A plug-in that is a script: finding its host, and reading what the host says of it. */
#ifndef HARNESS_ENGINE_PLUGINS_PLUGIN_SCRIPT_H
#define HARNESS_ENGINE_PLUGINS_PLUGIN_SCRIPT_H

#include "generators/generator.h"
#include "harness/engine/plugins/plugin.h"
#include "harness/engine/plugins/runtime_folders.h"

/* What the plug-in's fields point into. Start from {0}. */
typedef struct {
    char host[PATH_SIZE];
    runtime_folders runtime;
    text description;
    tridinv_method method;
    generator generator;
} plugin_script;

/* Looks for the program tridinv-host-EXTENSION on PATH, and then among our own. */
bool plugin_script_find_host(plugin_script *s, const char *extension);

/* Has the host load the script, and fills in the plug-in, whose path, digest and name must be set.
 */
bool plugin_script_open(plugin_script *s, plugin *p, problem *why);

#endif
