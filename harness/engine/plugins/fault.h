/* What went wrong in a call of a plug-in: finding the cause, and telling each kind once. */
#ifndef HARNESS_ENGINE_PLUGINS_FAULT_H
#define HARNESS_ENGINE_PLUGINS_FAULT_H

#include "harness/engine/plugins/plugin.h"

typedef struct {
    /* CALL_CRASHED or CALL_TIMEOUT; TRIDINV_METHOD_NOT_APPLICABLE if a simulated run met compiled
     * code; TRIDINV_METHOD_OK if nothing went wrong. */
    int outcome;
    long line; /* of the plug-in's file, or 0 */
    char message[PLUGIN_MESSAGE_SIZE];
} fault;

static inline bool fault_occurred(const fault *f)
{
    return f->outcome != TRIDINV_METHOD_OK;
}

void fault_set(fault *f, int outcome, const char *format, ...) PRINTF_LIKE(3, 4);

/* Reads "error LINE MESSAGE" or "opaque MESSAGE". False for any other line, and for NULL. */
bool fault_parse(const char *line, fault *f);

/* Stops a host that gave no reply, or the wrong `line`, and finds the cause. False if the host was
 * ended from outside, by a scheduler or for lack of memory: that says nothing of the plug-in. */
bool fault_diagnose(const plugin *p, host *h, const char *line, fault *f, problem *why);

/* Sets the message "FILE:LINE: MESSAGE". */
void fault_describe(const plugin *p, const fault *f, problem_kind kind, problem *why);

/* These write a note on standard error, unless one of the same kind was written before. */
void fault_note(plugin *p, const fault *f, size_t n, const float_format *format);
void fault_note_opacity(plugin *p, const char *opacity);

#endif
