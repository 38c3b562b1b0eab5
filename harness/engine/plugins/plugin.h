/* Calling a plug-in, whatever its language: the harness's side of docs/protocol.md. A call borrows
 * an idle host or starts one, so there are as many as there have been calls at once. */
#ifndef HARNESS_ENGINE_PLUGINS_PLUGIN_H
#define HARNESS_ENGINE_PLUGINS_PLUGIN_H

#include <pthread.h>
#include <stdint.h>

#include "common/dense.h"
#include "generators/spec.h"
#include "harness/engine/plugins/host.h"
#include "harness/io/digest.h"
#include "harness/io/path.h"
#include "tridinv_method.h"

#define PLUGIN_GREETING "tridinv-host 1"

/* The first words of replies, indexed by tridinv_outcome; NULL ends the list. */
extern const char *const plugin_outcome_names[];

/* Outcomes beyond those of a method. */
enum { PLUGIN_CRASHED = -1, PLUGIN_TIMEOUT = -2 };

enum { PLUGIN_MAX_NOTES = 20 };

typedef struct plugin {
    char path[PATH_SIZE]; /* absolute */
    char digest[DIGEST_TEXT_SIZE];
    const char *command[4]; /* that starts a host */
    const char *name;
    const char *interpreter;      /* with its version; NULL for a shared object */
    const tridinv_method *method; /* or NULL; a script's has no functions */
    bool generates;
    bool answers_alarm; /* at SIGALRM its host says which line is running */

    pthread_mutex_t lock; /* guards what follows */
    host **idle;
    size_t idle_count;
    uint64_t notes[PLUGIN_MAX_NOTES]; /* hashes of the faults that were shown */
    size_t note_count;
} plugin;

/* The path without its folders. */
const char *plugin_file_name(const plugin *p);

/* Starts a host, and appends the lines in which it describes the plug-in. */
bool plugin_describe(plugin *p, text *lines, problem *why);

typedef struct {
    int outcome; /* a tridinv_outcome, PLUGIN_CRASHED or PLUGIN_TIMEOUT */
    bool underflow, overflow;
    double seconds; /* of the method alone, by the host's clock; NaN if it does not say */
} plugin_result;

/* Runs the method in X's format, which must be native. A fault of the plug-in is an outcome, and
 * each kind of fault is told once on standard error. */
bool plugin_invert(plugin *p, const tridiag *a, const dense *x, plugin_result *result,
                   problem *why);

/* Fills `a`, which has the spec's order. Here a fault is a failure: no matrix, no row. */
bool plugin_generate(plugin *p, const spec *s, tridiag *a, problem *why);

/* Lets the idle hosts exit. */
void plugin_stop(plugin *p);

#endif
