#include "harness/engine/plugins/protocol.h"

#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TAG_SIZE = 32 };

const char *const protocol_outcome_names[] = {
    "ok", "singular", "breakdown", "not-applicable", "no-memory", NULL};

/* The host has sent the line "error ...", or nothing. */
static void refuse_to_load(const plugin *p, host *h, const char *line, problem *why)
{
    fault f;
    if (fault_parse(line, &f)) {
        host_dismiss(h);
        host_stop(h);
    } else if (!fault_diagnose(p, h, NULL, &f, why)) {
        return;
    }
    fault_describe(p, &f, PROBLEM_INPUT, why);
    problem_locate(why, "cannot load it");
}

bool protocol_read_greeting(const plugin *p, host *h, text *lines, problem *why)
{
    const char *line = host_read_line(h);
    if (line && strcmp(line, PROTOCOL_GREETING) != 0) {
        problem_set(why, PROBLEM_INPUT, "%s begins with '%.80s', and this program speaks '%s'",
                    p->native.command[0], line, PROTOCOL_GREETING);
        host_stop(h);
        return false;
    }
    while (line) {
        line = host_read_line(h);
        if (!line || strncmp(line, "error ", strlen("error ")) == 0)
            break;
        if (strcmp(line, "ready") == 0)
            return true;
        if (lines) {
            text_put_utf8(lines, line);
            text_putc(lines, '\n');
        }
    }
    refuse_to_load(p, h, line, why);
    return false;
}

/* "OUTCOME [SECONDS [underflow] [overflow]]". False if the line is no such reply. */
static bool parse_outcome(const char *line, call_result *result)
{
    size_t length = strcspn(line, " ");
    for (int k = 0; protocol_outcome_names[k]; k++) {
        const char *name = protocol_outcome_names[k];
        if (strlen(name) != length || strncmp(line, name, length) != 0)
            continue;
        char *flags;
        double seconds = strtod(line + length, &flags);
        *result = (call_result){.outcome = k,
                                .underflow = strstr(flags, "underflow") != NULL,
                                .overflow = strstr(flags, "overflow") != NULL,
                                .seconds = flags > line + length ? seconds : NAN};
        return true;
    }
    return false;
}

/* No two requests of this process have the same tag. */
static void make_tag(char tag[TAG_SIZE])
{
    static atomic_ullong count;
    snprintf(tag, TAG_SIZE, "tag %llu", ++count);
}

/* In one write, so that the host wakes once. An empty tag is left out. */
static bool send_request(host *h, const char *tag, const text *request)
{
    char start[4096];
    const size_t tag_length = *tag ? (size_t)snprintf(start, sizeof start, "%s\n", tag) : 0;
    const size_t room = sizeof start - tag_length;
    const size_t part = request->length < room ? request->length : room;
    memcpy(start + tag_length, request->data, part);
    if (!host_write(h, start, tag_length + part))
        return false;
    return host_write(h, request->data + part, request->length - part);
}

/* On false *stray is the line that does not belong, or NULL if the replies ended. */
static bool read_reply(host *h, const char *tag, exchange *e, fault *f, const char **stray)
{
    const char *line = host_read_line(h);
    if (!line)
        return false;
    if (parse_outcome(line, &e->result)) {
        if (e->result.outcome == TRIDINV_METHOD_OK && !e->read_payload(h, e->destination))
            return false;
    } else if (!fault_parse(line, f)) {
        *stray = line;
        return false;
    }
    if (!*tag)
        return true;
    *stray = host_read_line(h);
    return *stray && strcmp(*stray, tag) == 0;
}

bool protocol_exchange(const plugin *p, host *h, exchange *e, fault *f, problem *why)
{
    char tag[TAG_SIZE] = "";
    if (p->repeats_tags)
        make_tag(tag);
    f->outcome = TRIDINV_METHOD_OK;
    host_allow(h, host_timeout());
    const char *stray = NULL;
    const bool replied = send_request(h, tag, &e->request) && read_reply(h, tag, e, f, &stray);
    e->host_is_stopped = !replied;
    if (!replied && !fault_diagnose(p, h, stray, f, why))
        return false;
    if (fault_occurred(f))
        e->result = (call_result){.outcome = f->outcome, .seconds = NAN};
    return true;
}
