/* A plug-in, whatever its language, and the calls that the harness makes of it. They may come from
 * several threads at once. */
#ifndef HARNESS_ENGINE_PLUGINS_PLUGIN_H
#define HARNESS_ENGINE_PLUGINS_PLUGIN_H

#include <pthread.h>
#include <stdint.h>

#include "algorithms/arithmetic/run.h"
#include "generators/spec.h"
#include "harness/engine/plugins/host.h"
#include "harness/engine/trials/call.h"
#include "harness/io/digest.h"
#include "harness/io/path.h"

enum { PLUGIN_MAX_NOTES = 20, PLUGIN_MESSAGE_SIZE = 1200 };

typedef struct {
    const char *command[5]; /* starts a host; NULL ends it */
    host **idle;
    size_t idle_count;
} host_pool;

typedef struct plugin {
    char path[PATH_SIZE]; /* absolute */
    char digest[DIGEST_TEXT_SIZE];
    const char *name;
    const char *interpreter;      /* or compiler, with its version; NULL for a shared object */
    const tridinv_method *method; /* or NULL; a script's has no functions */
    bool generates;
    bool answers_alarm; /* at SIGALRM its host says which line is running */
    bool repeats_tags;  /* its host ends each reply with the tag of the request */

    pthread_mutex_t lock; /* guards the pools and the notes */
    /* Simulated numbers have hosts of their own, so that they can never reach a native call. That
     * pool has no command if the plug-in offers no simulation. */
    host_pool native, simulating;
    uint64_t notes[PLUGIN_MAX_NOTES]; /* hashes of the faults that were shown */
    size_t note_count;

    pthread_mutex_t probe_lock; /* guards what follows; see probe.h */
    bool probed, probed_binary32;
    char opacity[PLUGIN_MESSAGE_SIZE]; /* why it cannot be simulated; empty if it can */
} plugin;

/* The path without its folders. */
const char *plugin_file_name(const plugin *p);

/* These three run the method. A fault of the plug-in is an outcome, and each kind of fault is told
 * once on standard error. plugin_invert runs on the processor, in X's format. */
bool plugin_invert(plugin *p, const tridiag *a, const dense *x, call_result *result, problem *why);
bool plugin_simulate(plugin *p, arithmetic how, const tridiag *a, const dense *x,
                     call_result *result, problem *why);
bool plugin_trace(plugin *p, arithmetic how, const tridiag *a, tape *t, simulation *run,
                  problem *why);

/* Fills `a`, which has the spec's order. Here a fault is a failure: no matrix, no row. */
bool plugin_generate(plugin *p, const spec *s, tridiag *a, problem *why);

#endif
