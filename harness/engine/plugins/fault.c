#include "harness/engine/plugins/fault.h"

#include <ctype.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

static const double ALARM_PATIENCE = 0.5; /* seconds, for a late host to say where it is */

void fault_set(fault *f, int outcome, const char *format, ...)
{
    f->outcome = outcome;
    f->line = 0;
    va_list args;
    va_start(args, format);
    vsnprintf(f->message, sizeof f->message, format, args);
    va_end(args);
}

/* What follows the prefix; NULL if the line does not start with it. */
static const char *after(const char *prefix, const char *line)
{
    const size_t length = strlen(prefix);
    return line && strncmp(line, prefix, length) == 0 ? line + length : NULL;
}

bool fault_parse(const char *line, fault *f)
{
    const char *rest = after("opaque ", line);
    if (rest) {
        fault_set(f, TRIDINV_METHOD_NOT_APPLICABLE, "%s", rest);
        return true;
    }
    rest = after("error ", line);
    if (!rest)
        return false;
    char *message;
    const long number = strtol(rest, &message, 10);
    message += strspn(message, " \t");
    fault_set(f, CALL_CRASHED, "%.*s", (int)strcspn(message, "\r"), message);
    f->line = number;
    return true;
}

static void stop_late(const plugin *p, host *h, fault *f)
{
    fault reached = {0};
    if (p->answers_alarm) {
        host_alarm(h);
        host_allow(h, ALARM_PATIENCE);
        fault_parse(host_read_line(h), &reached);
    }
    host_stop(h);
    fault_set(f, CALL_TIMEOUT, "it did not return in time; --timeout allows more");
    f->line = reached.line;
}

/* A host that is a shell script reports its killed interpreter by an exit status. */
static bool was_killed(int status)
{
    enum { SHELL_SIGNAL_BASE = 128 };
    if (WIFSIGNALED(status))
        return WTERMSIG(status) == SIGKILL;
    return WEXITSTATUS(status) == SHELL_SIGNAL_BASE + SIGKILL;
}

static bool diagnose_end(const plugin *p, int status, fault *f, problem *why)
{
    if (was_killed(status))
        return fail_as(why, PROBLEM_SYSTEM,
                       "the process for %s was killed, most likely because memory ran out",
                       p->path);
    if (!WIFSIGNALED(status)) {
        fault_set(f, CALL_CRASHED, "it exited with status %d", WEXITSTATUS(status));
        return true;
    }
    const int signal = WTERMSIG(status);
    if (signal == SIGTERM || signal == SIGINT || signal == SIGHUP)
        return fail_as(why, PROBLEM_SYSTEM, "the process for %s was ended from outside (%s)",
                       p->path, strsignal(signal));
    fault_set(f, CALL_CRASHED, "it died of a signal (%s)", strsignal(signal));
    return true;
}

bool fault_diagnose(const plugin *p, host *h, const char *line, fault *f, problem *why)
{
    if (host_is_late(h)) {
        stop_late(p, h, f);
        return true;
    }
    if (line)
        fault_set(f, CALL_CRASHED, "its host broke the protocol: '%.80s'", line);
    else if (host_dismiss(h))
        return diagnose_end(p, host_stop(h), f, why);
    else
        fault_set(f, CALL_CRASHED, "its host stopped replying");
    host_stop(h);
    return true;
}

void fault_describe(const plugin *p, const fault *f, problem_kind kind, problem *why)
{
    if (f->line > 0)
        problem_set(why, kind, "%s:%ld: %s", plugin_file_name(p), f->line, f->message);
    else
        problem_set(why, kind, "%s: %s", plugin_file_name(p), f->message);
}

/* Faults are of one kind if they have the same line, and the same letters up to the first colon.
 * The rest, as in "IndexError: index 7 is out of bounds", changes with the matrix. */
static uint64_t kind_of(long line, const char *message)
{
    uint64_t hash = (uint64_t)line;
    for (const char *c = message; *c && *c != ':'; c++)
        if (isalpha((unsigned char)*c))
            hash = hash * 1000003 + (unsigned char)*c;
    return hash;
}

static bool is_first_of_kind(plugin *p, uint64_t kind)
{
    pthread_mutex_lock(&p->lock);
    bool is_first = p->note_count < PLUGIN_MAX_NOTES;
    for (size_t k = 0; k < p->note_count; k++)
        if (p->notes[k] == kind)
            is_first = false;
    if (is_first)
        p->notes[p->note_count++] = kind;
    pthread_mutex_unlock(&p->lock);
    return is_first;
}

void fault_note(plugin *p, const fault *f, size_t n, const float_format *format)
{
    if (!fault_occurred(f))
        return;
    const long line = f->outcome == CALL_TIMEOUT ? 0 : f->line; /* time may run out at any line */
    if (!is_first_of_kind(p, kind_of(line, f->message)))
        return;
    problem note;
    if (f->outcome == TRIDINV_METHOD_NOT_APPLICABLE)
        problem_set(&note, PROBLEM_NO_RESULT, "%s cannot be simulated on some matrices: %s",
                    p->name, f->message);
    else
        fault_describe(p, f, PROBLEM_NO_RESULT, &note);
    fprintf(stderr, "note: %s (first at n = %zu in %s)\n", note.message, n, format->name);
}

void fault_note_opacity(plugin *p, const char *opacity)
{
    if (is_first_of_kind(p, kind_of(0, opacity)))
        fprintf(stderr, "note: %s runs only in binary64 and binary32, to nearest: %s\n", p->name,
                opacity);
}
