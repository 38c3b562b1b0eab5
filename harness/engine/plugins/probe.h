/* Trying a plug-in's method on a few small matrices, to learn what no host can tell by reading it.
 * Each probe is made once, when it is first needed. Its answer then stays for the whole command, so
 * that no row depends on which matrices came before it. */
#ifndef HARNESS_ENGINE_PLUGINS_PROBE_H
#define HARNESS_ENGINE_PLUGINS_PROBE_H

#include "harness/engine/plugins/plugin.h"

/* Why the method cannot run in a simulated arithmetic, as a clause; NULL if it can. */
const char *probe_opacity(plugin *p);

/* Writes a note if the method, run natively in binary32, does some of its work in binary64. */
void probe_binary32(plugin *p);

#endif
