/* Seeing into a method: running it in a simulated arithmetic, and onto a tape. */
#ifndef HARNESS_ENGINE_TRIALS_TRACING_H
#define HARNESS_ENGINE_TRIALS_TRACING_H

#include "algorithms/arithmetic/simulate.h"
#include "common/text.h"

/* An opaque method calls compiled code. It runs only in binary64 and binary32, to nearest. Any
 * other runs in every arithmetic through workspace_invert, and can be traced. The answer never
 * changes: a plug-in that calls compiled code on rare matrices is not applicable on just those. */
bool method_is_opaque(const tridinv_method *method);

/* Appends why the method is opaque, as a clause such as "it calls a library". */
void method_describe_opacity(const tridinv_method *method, text *out);

/* Runs a method that is not opaque onto a tape, which the caller frees either way. False only for
 * a fault of the system. The tape is complete if t->state is TAPE_WHOLE. It is TAPE_ABANDONED if a
 * plug-in crashed, was late or called compiled code, which a note on standard error then tells. */
bool method_trace(const tridinv_method *method, arithmetic how, const tridiag *a, tape *t,
                  simulation *run, problem *why);

/* Appends "FILE:LINE:  the text of that line" for a step of the tape. */
void method_quote_line(const tape *t, const tape_step *step, text *out);

#endif
