/* Loading a plug-in. */
#ifndef HARNESS_ENGINE_PLUGIN_H
#define HARNESS_ENGINE_PLUGIN_H

#include "common/problem.h"
#include "tridinv_method.h"

/* The checked descriptor of the shared object at an absolute path. It stays loaded. */
const tridinv_method *plugin_load(const char *path, problem *why);

#endif
