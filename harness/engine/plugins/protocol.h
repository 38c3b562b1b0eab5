/* The harness's side of docs/protocol.md: a greeting, and a request with its reply. Each function
 * stops a host that is of no more use. */
#ifndef HARNESS_ENGINE_PLUGINS_PROTOCOL_H
#define HARNESS_ENGINE_PLUGINS_PROTOCOL_H

#include "harness/engine/plugins/fault.h"

#define PROTOCOL_GREETING "tridinv-host 1"

/* The first words of replies, indexed by tridinv_outcome; NULL ends the list. */
extern const char *const protocol_outcome_names[];

/* Reads up to "ready", and appends the lines between to `lines` unless that is NULL. On false the
 * host is stopped. */
bool protocol_read_greeting(const plugin *p, host *h, text *lines, problem *why);

typedef struct {
    text request;
    bool (*read_payload)(host *h, void *destination); /* what follows "ok" */
    void *destination;
    call_result result;
    bool host_is_stopped;
} exchange;

/* Sends the request and reads its reply into e->result. A fault of the plug-in is an outcome. */
bool protocol_exchange(const plugin *p, host *h, exchange *e, fault *f, problem *why);

#endif
