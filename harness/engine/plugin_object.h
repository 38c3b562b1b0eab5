/* A plug-in that is a shared object. Its host is this program, as `tridinv plugin-host FILE`. */
#ifndef HARNESS_ENGINE_PLUGIN_OBJECT_H
#define HARNESS_ENGINE_PLUGIN_OBJECT_H

#include "common/problem.h"
#include "tridinv_method.h"

/* The checked descriptor of the shared object at an absolute path. It stays loaded. */
const tridinv_method *plugin_object_open(const char *path, problem *why);

/* Answers requests until the harness hangs up. */
bool plugin_object_serve(const char *path, problem *why);

#endif
