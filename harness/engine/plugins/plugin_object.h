/* A plug-in that is a shared object. Its host is this program, as `tridinv plugin-host FILE`. */
#ifndef HARNESS_ENGINE_PLUGINS_PLUGIN_OBJECT_H
#define HARNESS_ENGINE_PLUGINS_PLUGIN_OBJECT_H

#include "common/problem.h"
#include "tridinv_method.h"

/* Loads the shared object at an absolute path for good, and copies its checked descriptor. */
bool plugin_object_open(const char *path, tridinv_method *method, problem *why);

/* Answers requests until the harness hangs up. */
bool plugin_object_serve(const char *path, problem *why);

#endif
