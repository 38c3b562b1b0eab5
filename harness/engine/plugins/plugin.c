#include "harness/engine/plugins/plugin.h"

#include <ctype.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "common/array.h"
#include "common/words.h"

/* In seconds: for a host to exit, and for a late one to say where it is. */
static const double EXIT_PATIENCE = 2, ALARM_PATIENCE = 0.5;

const char *const plugin_outcome_names[] = {"ok",        "singular", "breakdown", "not-applicable",
                                            "no-memory", NULL};

/* What went wrong in a plug-in. */
typedef struct {
    int outcome;
    long line; /* of its file, or 0 */
    char message[1200];
} fault;

const char *plugin_file_name(const plugin *p)
{
    return strrchr(p->path, '/') + 1;
}

static void describe_fault(const plugin *p, const fault *f, problem_kind kind, problem *why)
{
    if (f->line > 0)
        problem_set(why, kind, "%s:%ld: %s", plugin_file_name(p), f->line, f->message);
    else
        problem_set(why, kind, "%s: %s", plugin_file_name(p), f->message);
}

/* False if the line is not "error LINE MESSAGE". */
static bool parse_error(const char *line, fault *f)
{
    static const char word[] = "error ";
    if (!line || strncmp(line, word, strlen(word)) != 0)
        return false;
    char *message;
    f->outcome = PLUGIN_CRASHED;
    f->line = strtol(line + strlen(word), &message, 10);
    snprintf(f->message, sizeof f->message, "%s", words_trim(message));
    return true;
}

static void stop_late(const plugin *p, host *h, fault *f)
{
    *f = (fault){0};
    if (p->answers_alarm) {
        host_alarm(h);
        host_allow(h, ALARM_PATIENCE);
        parse_error(host_read_line(h), f);
    }
    host_stop(h, 0);
    f->outcome = PLUGIN_TIMEOUT;
    snprintf(f->message, sizeof f->message, "it did not return in time; --timeout allows more");
}

/* Stops a host that gave no reply, or the wrong `line`, and finds the cause. A scheduler that ends
 * the job signals every process: that is no result of the plug-in, and so a failure. */
static bool stop_faulty(const plugin *p, host *h, const char *line, fault *f, problem *why)
{
    if (host_is_late(h)) {
        stop_late(p, h, f);
        return true;
    }
    *f = (fault){.outcome = PLUGIN_CRASHED};
    if (line) {
        snprintf(f->message, sizeof f->message, "its host broke the protocol: '%.80s'", line);
        host_stop(h, 0);
        return true;
    }
    int status = host_stop(h, EXIT_PATIENCE);
    if (!WIFSIGNALED(status)) {
        snprintf(f->message, sizeof f->message, "it exited with status %d", WEXITSTATUS(status));
        return true;
    }
    int signal = WTERMSIG(status);
    if (signal == SIGTERM || signal == SIGINT || signal == SIGHUP)
        return fail_as(why, PROBLEM_SYSTEM, "the process for %s was ended from outside (%s)",
                       p->path, strsignal(signal));
    snprintf(f->message, sizeof f->message, "it died of a signal (%s)", strsignal(signal));
    return true;
}

/* Rows from two versions of a file must not meet under one digest. */
static bool check_unchanged(const plugin *p, problem *why)
{
    char digest[DIGEST_TEXT_SIZE];
    if (!digest_file(p->path, digest, why))
        return false;
    if (strcmp(digest, p->digest) != 0)
        return fail_input(why, "%s has changed since this command began", p->path);
    return true;
}

/* A new host that is ready for requests. `lines` may be NULL. */
static host *start(const plugin *p, text *lines, problem *why)
{
    host *h = check_unchanged(p, why) ? host_start(p->command, why) : NULL;
    if (!h)
        return NULL;
    host_allow(h, fmax(host_timeout(), HOST_DEFAULT_TIMEOUT));
    fault f;
    char *line = host_read_line(h);
    if (line && strcmp(line, PLUGIN_GREETING) != 0) {
        problem_set(why, PROBLEM_INPUT, "%s begins with '%.80s', and this program speaks '%s'",
                    p->command[0], line, PLUGIN_GREETING);
        host_stop(h, 0);
        return NULL;
    }
    while (line && (line = host_read_line(h)) && !parse_error(line, &f)) {
        if (strcmp(line, "ready") == 0)
            return h;
        if (lines) {
            text_put_utf8(lines, line);
            text_putc(lines, '\n');
        }
    }
    if (line)
        host_stop(h, EXIT_PATIENCE);
    else if (!stop_faulty(p, h, NULL, &f, why))
        return NULL;
    describe_fault(p, &f, PROBLEM_INPUT, why);
    problem_locate(why, "cannot load it");
    return NULL;
}

static host *borrow(plugin *p, problem *why)
{
    pthread_mutex_lock(&p->lock);
    host *h = p->idle_count > 0 ? p->idle[--p->idle_count] : NULL;
    pthread_mutex_unlock(&p->lock);
    if (!h && !(h = start(p, NULL, why)))
        problem_locate(why, "plug-in %s", p->path);
    return h;
}

static void give_back(plugin *p, host *h)
{
    pthread_mutex_lock(&p->lock);
    host **idle = array_grow(p->idle, p->idle_count, sizeof(host *));
    if (idle) {
        p->idle = idle;
        idle[p->idle_count++] = h;
    }
    pthread_mutex_unlock(&p->lock);
    if (!idle)
        host_stop(h, 0);
}

bool plugin_describe(plugin *p, text *lines, problem *why)
{
    host *h = start(p, lines, why);
    if (!h)
        return false;
    give_back(p, h);
    return !lines->failed || fail_memory(why);
}

void plugin_stop(plugin *p)
{
    pthread_mutex_lock(&p->lock);
    for (size_t k = 0; k < p->idle_count; k++)
        host_hang_up(p->idle[k]);
    while (p->idle_count > 0)
        host_stop(p->idle[--p->idle_count], EXIT_PATIENCE);
    free(p->idle);
    p->idle = NULL;
    pthread_mutex_unlock(&p->lock);
}

/* "OUTCOME [SECONDS [underflow] [overflow]]". False if the line is no such reply. */
static bool parse_outcome(const char *line, plugin_result *result)
{
    size_t length = strcspn(line, " ");
    for (int k = 0; plugin_outcome_names[k]; k++) {
        const char *name = plugin_outcome_names[k];
        if (strlen(name) != length || strncmp(line, name, length) != 0)
            continue;
        char *flags;
        double seconds = strtod(line + length, &flags);
        *result = (plugin_result){.outcome = k,
                                  .underflow = strstr(flags, "underflow") != NULL,
                                  .overflow = strstr(flags, "overflow") != NULL,
                                  .seconds = flags > line + length ? seconds : NAN};
        return true;
    }
    return false;
}

/* Reads the numbers that follow "ok". */
typedef bool payload_reader(host *h, const void *destination);

/* One request and its reply. *f is set if the outcome is PLUGIN_CRASHED or PLUGIN_TIMEOUT. */
static bool exchange(plugin *p, const text *request, payload_reader *read_payload,
                     const void *destination, plugin_result *result, fault *f, problem *why)
{
    if (request->failed)
        return fail_memory(why);
    host *h = borrow(p, why);
    if (!h)
        return false;
    host_allow(h, host_timeout());
    const char *line = host_write(h, request->data, request->length) ? host_read_line(h) : NULL;
    if (line && parse_outcome(line, result)) {
        if (result->outcome != TRIDINV_METHOD_OK || read_payload(h, destination)) {
            give_back(p, h);
            return true;
        }
        line = NULL;
    }
    if (parse_error(line, f))
        give_back(p, h);
    else if (!stop_faulty(p, h, line, f, why))
        return false;
    *result = (plugin_result){.outcome = f->outcome, .seconds = NAN};
    return true;
}

/* Faults are of one kind if they have the same line, and the same letters up to the first colon.
 * The rest, as in "IndexError: index 7 is out of bounds", changes with the matrix. */
static uint64_t kind_of(const fault *f)
{
    uint64_t hash = f->outcome == PLUGIN_TIMEOUT ? 0 : (uint64_t)f->line;
    for (const char *c = f->message; *c && *c != ':'; c++)
        if (isalpha((unsigned char)*c))
            hash = hash * 1000003 + (unsigned char)*c;
    return hash;
}

static void note_once(plugin *p, const fault *f, const dense *x)
{
    uint64_t kind = kind_of(f);
    pthread_mutex_lock(&p->lock);
    bool is_new = p->note_count < PLUGIN_MAX_NOTES;
    for (size_t k = 0; k < p->note_count; k++)
        if (p->notes[k] == kind)
            is_new = false;
    if (is_new)
        p->notes[p->note_count++] = kind;
    pthread_mutex_unlock(&p->lock);
    if (!is_new)
        return;
    problem note;
    describe_fault(p, f, PROBLEM_NO_RESULT, &note);
    fprintf(stderr, "note: %s (first at n = %zu in %s)\n", note.message, x->n, x->precision->name);
}

static void put_numbers(text *request, const double *numbers, size_t count, const float_format *f)
{
    if (f->storage == STORED_AS_DOUBLE) {
        text_append(request, (const char *)numbers, count * sizeof *numbers);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        float number = (float)numbers[i];
        text_append(request, (const char *)&number, sizeof number);
    }
}

static bool read_inverse(host *h, const void *destination)
{
    const dense *x = destination;
    size_t size = format_size(x->precision);
    for (size_t j = 0; j < x->n; j++)
        if (!host_read(h, (char *)x->data + j * x->ld * size, x->n * size))
            return false;
    return true;
}

bool plugin_invert(plugin *p, const tridiag *a, const dense *x, plugin_result *result, problem *why)
{
    text request = {0};
    text_printf(&request, "invert %s %zu\n", x->precision->name, a->n);
    put_numbers(&request, a->dl, a->n - 1, x->precision);
    put_numbers(&request, a->d, a->n, x->precision);
    put_numbers(&request, a->du, a->n - 1, x->precision);
    fault f = {0};
    bool ok = exchange(p, &request, read_inverse, x, result, &f, why);
    text_free(&request);
    if (ok && f.outcome)
        note_once(p, &f, x);
    return ok;
}

static bool read_diagonals(host *h, const void *destination)
{
    const tridiag *a = destination;
    size_t beside = (a->n - 1) * sizeof(double);
    return host_read(h, a->dl, beside) && host_read(h, a->d, a->n * sizeof(double)) &&
           host_read(h, a->du, beside);
}

bool plugin_generate(plugin *p, const spec *s, tridiag *a, problem *why)
{
    text request = {0};
    text_puts(&request, "generate ");
    spec_format_arguments(s, &request);
    text_putc(&request, '\n');
    plugin_result result;
    fault f = {.message = "it made no matrix"};
    bool ok = exchange(p, &request, read_diagonals, a, &result, &f, why);
    text_free(&request);
    if (!ok)
        return false;
    if (result.outcome == TRIDINV_METHOD_OK) {
        if (tridiag_is_finite(a))
            return true;
        snprintf(f.message, sizeof f.message, "the matrix has an infinity or a NaN");
    }
    describe_fault(p, &f, PROBLEM_INPUT, why);
    return false;
}
