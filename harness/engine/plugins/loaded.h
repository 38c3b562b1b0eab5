/* The plug-ins that this process has loaded, and what a manifest says of them. */
#ifndef HARNESS_ENGINE_PLUGINS_LOADED_H
#define HARNESS_ENGINE_PLUGINS_LOADED_H

#include <jansson.h>

#include "harness/engine/plugins/plugin.h"

/* Loads a script, a C source or a shared object, and makes its generator known;
 * methods_load_plugin does that for its method too. One file is loaded once. Call it before any
 * thread starts. */
plugin *plugins_load(const char *path, problem *why);

/* Each is NULL if there is none. */
plugin *plugins_at(size_t index);
plugin *plugins_named(const char *name);
plugin *plugins_of_method(const tridinv_method *method);
plugin *plugins_of_generator(const char *name);

/* Adds what decides a plug-in's results to a manifest's settings: its digest under "plugins", the
 * file name of a script or a C source under "scripts", and "plugin_timeout". Takes NULL for what is
 * built in. */
bool plugins_record(const plugin *p, json_t *settings, problem *why);

/* Adds each plug-in's interpreter or compiler to a manifest's environment; false without memory. */
bool plugins_record_interpreters(json_t *environment);

#endif
