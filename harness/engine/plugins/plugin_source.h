/* A plug-in that is a C source. It is compiled once for a command, into shared objects that are in
 * no folder: the hosts inherit their descriptors, so nothing is left behind however we end. */
#ifndef HARNESS_ENGINE_PLUGINS_PLUGIN_SOURCE_H
#define HARNESS_ENGINE_PLUGINS_PLUGIN_SOURCE_H

#include "harness/engine/plugins/plugin.h"

/* A source that defines its own descriptor gives only the first. */
enum { COPY_FIRST, COPY_BINARY32, COPY_SIMULATED, COPY_COUNT };

/* What the plug-in's fields point into. Start from {0}. */
typedef struct {
    char copies[COPY_COUNT][32]; /* paths, as /dev/fd/5 */
    text report;                 /* of scripts/hosts/compile-method */
    tridinv_method method;
} plugin_source;

/* Compiles the source and fills in the plug-in. Its path, its digest and its name must be set; a
 * descriptor in the source overrides the name. */
bool plugin_source_open(plugin_source *s, plugin *p, problem *why);

#endif
