/* The host's side of the protocol, for compiled plug-ins. Each answers until the harness hangs up.
 */
#ifndef HARNESS_ENGINE_PLUGINS_OBJECT_HOST_H
#define HARNESS_ENGINE_PLUGINS_OBJECT_HOST_H

#include "common/problem.h"

/* The paths are those of plugin_object_load. */
bool object_host_invert(const char *path, const char *binary32_path, problem *why);

/* For the simulated copy of a C source. */
bool object_host_simulate(const char *path, problem *why);

#endif
