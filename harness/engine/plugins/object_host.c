#include "harness/engine/plugins/object_host.h"

#include <fcntl.h>
#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/engine/plugins/plugin_object.h"
#include "harness/engine/plugins/protocol.h"
#include "harness/io/progress.h"
#include "harness/io/text_file.h"
#include "harness/runtime/answer.h"

enum { LINE_SIZE = 128 };

typedef struct {
    FILE *requests, *replies;
    pid_t process;
    /* A host has one of these two. */
    const tridinv_method *method;
    bool (*answer_simulation)(const simulation_request *request);
} object_host;

static bool read_numbers(FILE *requests, double *numbers, size_t count, const float_format *f)
{
    if (f->storage == STORED_AS_DOUBLE)
        return fread(numbers, sizeof *numbers, count, requests) == count;
    for (size_t i = 0; i < count; i++) {
        float number;
        if (fread(&number, sizeof number, 1, requests) != 1)
            return false;
        numbers[i] = number;
    }
    return true;
}

/* A child that the method forked, and that came back here, must not reply as well. */
static void end_if_forked(const object_host *h)
{
    if (getpid() != h->process)
        _exit(0);
}

static void invert_in(const object_host *h, call_shape shape, const tridiag *a, void *block)
{
    call_prepare(shape, block, a);
    double start = clock_seconds();
    call_result result = call_method(shape, block, h->method);
    double seconds = clock_seconds() - start;
    end_if_forked(h);
    if (result.outcome < TRIDINV_METHOD_OK || result.outcome > TRIDINV_METHOD_NO_MEMORY) {
        fprintf(h->replies, "error 0 no valid outcome: it returned %d\n", result.outcome);
        return;
    }
    /* A whole number, since the plug-in may have set a locale with a decimal comma. */
    fprintf(h->replies, "%s %.0fe-9%s%s\n", protocol_outcome_names[result.outcome], 1e9 * seconds,
            result.underflow ? " underflow" : "", result.overflow ? " overflow" : "");
    dense x = call_inverse(shape, block);
    size_t size = format_size(x.precision);
    for (size_t j = 0; result.outcome == TRIDINV_METHOD_OK && j < x.n; j++)
        fwrite((char *)x.data + j * x.ld * size, size, x.n, h->replies);
}

static void answer_invert(const object_host *h, const float_format *f, const tridiag *a)
{
    enum { CACHE_LINE = 64 };
    const call_shape shape = {.n = a->n, .arithmetic.format = f};
    void *block;
    if (posix_memalign(&block, CACHE_LINE, call_bytes(shape)) != 0) {
        fprintf(h->replies, "%s\n", protocol_outcome_names[TRIDINV_METHOD_NO_MEMORY]);
        return;
    }
    invert_in(h, shape, a, block);
    free(block);
}

static const char *text_of(const char *file)
{
    enum { MOST_BYTES = 1 << 24 };
    static text contents;
    problem ignored;
    text_clear(&contents);
    return text_file_read(file, MOST_BYTES, &contents, &ignored) ? text_string(&contents) : "";
}

static void answer_simulate(const object_host *h, const char *line, const double *entries)
{
    const simulation_request request = {line, entries, text_of, h->replies};
    const bool has_replied = h->answer_simulation(&request);
    end_if_forked(h);
    if (!has_replied)
        fputs("error 0 no valid outcome\n", h->replies);
}

/* Reads the numbers of the request, and replies. False if it is none of ours. */
static bool answer(const object_host *h, const char *line)
{
    char name[16];
    size_t n;
    if (sscanf(line, "%*s %15s %zu", name, &n) != 2 || n == 0)
        return false;
    problem ignored;
    const float_format *f = h->method ? format_find(name, &ignored) : BINARY64;
    double *entries = calloc(3 * n, sizeof *entries);
    if (!entries)
        fprintf(h->replies, "%s\n", protocol_outcome_names[TRIDINV_METHOD_NO_MEMORY]);
    const bool ok = f && entries && read_numbers(h->requests, entries, 3 * n - 2, f);
    fesetenv(FE_DFL_ENV); /* rounding to nearest and subnormal numbers, even after -ffast-math */
    if (ok && h->method)
        answer_invert(h, f, &(tridiag){n, entries, entries + n - 1, entries + 2 * n - 1});
    else if (ok)
        answer_simulate(h, line, entries);
    free(entries);
    return ok;
}

static bool serve(object_host *h, problem *why)
{
    h->process = getpid();
    h->requests = fdopen(HOST_REQUESTS, "r");
    h->replies = h->requests ? fdopen(HOST_REPLIES, "w") : NULL;
    if (!h->replies)
        return fail_input(why, "plugin-host is started by the program itself");
    fcntl(HOST_REQUESTS, F_SETFD, FD_CLOEXEC);
    fcntl(HOST_REPLIES, F_SETFD, FD_CLOEXEC);

    fputs(PROTOCOL_GREETING "\nmethod\ntags\nready\n", h->replies);
    for (bool goes_on = true; fflush(h->replies) == 0 && goes_on;) {
        char tag[LINE_SIZE], line[LINE_SIZE];
        if (!fgets(tag, sizeof tag, h->requests) || !fgets(line, sizeof line, h->requests))
            break;
        goes_on = answer(h, line);
        fflush(stdout);
        fputs(tag, h->replies);
    }
    return true;
}

bool object_host_invert(const char *path, const char *binary32_path, problem *why)
{
    tridinv_method method;
    if (!plugin_object_load(path, binary32_path, &method, why))
        return false;
    return serve(&(object_host){.method = &method}, why);
}

bool object_host_simulate(const char *path, problem *why)
{
    void *function = plugin_object_symbol(path, "tridinv_plugin_answer", why);
    if (!function)
        return false;
    object_host h = {0};
    memcpy(&h.answer_simulation, &function, sizeof function);
    return serve(&h, why);
}
