/* A plug-in runs in a process of its own, so that a crash or a hang costs one row. The process
 * is this program again, as `tridinv plugin-host FILE`, and it shares the block of the call. */
#ifndef HARNESS_ENGINE_HOST_H
#define HARNESS_ENGINE_HOST_H

#include <limits.h>
#include <sys/types.h>

#include "harness/engine/call.h"

/* Start from {0}: the process starts at the first call, and again after it has died. */
typedef struct {
    pid_t process;
    int socket;
} host;

/* Outcomes beyond those of a method, and unlike what a careless one might return. */
enum { HOST_CRASHED = INT_MIN, HOST_TIMEOUT };

enum { HOST_DEFAULT_TIMEOUT = 60 };

/* The time limit of every later call, in seconds; set it before any thread starts. The first
 * value above 0 stays, so the command line overrides a suite or a manifest. */
void host_suggest_timeout(double seconds);
bool host_parse_timeout(const char *seconds, problem *why);
double host_timeout(void);

/* `memory` is the descriptor of the shared block, already prepared. */
bool host_call(host *h, const char *plugin, int memory, call_shape shape, call_result *result,
               problem *why);
void host_stop(host *h);

/* The other side: answers calls until the harness hangs up. */
bool host_serve(const char *plugin, problem *why);

#endif
