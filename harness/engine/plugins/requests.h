/* The four requests to a plug-in's hosts. Each sets *f, tells nobody of it, and is false only for a
 * failure of the system. harness/runtime/answer.h has the replies to `simulate` and `trace`. */
#ifndef HARNESS_ENGINE_PLUGINS_REQUESTS_H
#define HARNESS_ENGINE_PLUGINS_REQUESTS_H

#include "harness/engine/plugins/fault.h"

bool request_invert(plugin *p, const tridiag *a, const dense *x, call_result *result, fault *f,
                    problem *why);
bool request_generate(plugin *p, const spec *s, tridiag *a, call_result *result, fault *f,
                      problem *why);
bool request_simulate(plugin *p, arithmetic how, const tridiag *a, const dense *x,
                      call_result *result, fault *f, problem *why);

/* The tape must be empty. After a fault it is TAPE_ABANDONED, and *run is left alone. */
bool request_trace(plugin *p, arithmetic how, const tridiag *a, tape *t, simulation *run, fault *f,
                   problem *why);

#endif
