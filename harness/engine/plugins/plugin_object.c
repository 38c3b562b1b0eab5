#include "harness/engine/plugins/plugin_object.h"

#include <dlfcn.h>
#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/engine/plugins/plugin.h"
#include "harness/engine/trials/call.h"
#include "harness/io/progress.h"

/* A descriptor of version 1 ends before `assumes`. */
static bool copy_descriptor(const tridinv_method *found, tridinv_method *method, problem *why)
{
    if (!found)
        return fail_input(why, "it does not define 'const tridinv_method tridinv_plugin'");
    if (found->version < 1 || found->version > TRIDINV_METHOD_VERSION)
        return fail_input(why,
                          "it has version %d of the method contract, and this program knows 1 to "
                          "%d; set .version = TRIDINV_METHOD_VERSION and build it again",
                          found->version, TRIDINV_METHOD_VERSION);
    *method = (tridinv_method){0};
    memcpy(method, found, found->version == 1 ? offsetof(tridinv_method, assumes) : sizeof *method);
    if (!method->binary64 && !method->binary32)
        return fail_input(why, "it sets neither .binary64 nor .binary32");
    return true;
}

bool plugin_object_open(const char *path, tridinv_method *method, problem *why)
{
    /* Loading an object built with -ffast-math may switch subnormal numbers off. */
    fenv_t environment;
    fegetenv(&environment);
    void *object = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    fesetenv(&environment);
    if (!object)
        return fail_input(why, "cannot load it: %s", dlerror());
    return copy_descriptor(dlsym(object, "tridinv_plugin"), method, why);
}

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

/* Initialises `a` from the next request; false at their end. */
static bool read_request(FILE *requests, call_shape *shape, tridiag *a)
{
    char line[80], name[16];
    size_t n;
    if (!fgets(line, sizeof line, requests) || sscanf(line, "invert %15s %zu", name, &n) != 2)
        return false;
    problem ignored;
    const float_format *f = format_find(name, &ignored);
    if (!f || n == 0 || !tridiag_init(a, n))
        return false;
    *shape = (call_shape){.n = n, .arithmetic.format = f};
    return read_numbers(requests, a->dl, n - 1, f) && read_numbers(requests, a->d, n, f) &&
           read_numbers(requests, a->du, n - 1, f);
}

static void answer(const tridinv_method *method, call_shape shape, const tridiag *a, void *block,
                   FILE *replies)
{
    call_prepare(shape, block, a);
    fesetenv(FE_DFL_ENV);
    double start = clock_seconds();
    call_result result = call_method(shape, block, method);
    double seconds = clock_seconds() - start;
    fflush(stdout);
    if (result.outcome < TRIDINV_METHOD_OK || result.outcome > TRIDINV_METHOD_NO_MEMORY) {
        fprintf(replies, "error 0 no valid outcome: it returned %d\n", result.outcome);
        return;
    }
    /* A whole number, since the plug-in may have set a locale with a decimal comma. */
    fprintf(replies, "%s %.0fe-9%s%s\n", plugin_outcome_names[result.outcome], 1e9 * seconds,
            result.underflow ? " underflow" : "", result.overflow ? " overflow" : "");
    dense x = call_inverse(shape, block);
    size_t size = format_size(x.precision);
    for (size_t j = 0; result.outcome == TRIDINV_METHOD_OK && j < x.n; j++)
        fwrite((char *)x.data + j * x.ld * size, size, x.n, replies);
}

static void answer_all(const tridinv_method *method, FILE *requests, FILE *replies)
{
    enum { CACHE_LINE = 64 };
    call_shape shape;
    tridiag a = {0};
    while (fflush(replies) == 0 && read_request(requests, &shape, &a)) {
        void *block;
        if (posix_memalign(&block, CACHE_LINE, call_bytes(shape)) == 0) {
            answer(method, shape, &a, block, replies);
            free(block);
        } else {
            fprintf(replies, "%s\n", plugin_outcome_names[TRIDINV_METHOD_NO_MEMORY]);
        }
        tridiag_free(&a);
    }
    tridiag_free(&a);
}

bool plugin_object_serve(const char *path, problem *why)
{
    FILE *requests = fdopen(HOST_REQUESTS, "r");
    FILE *replies = requests ? fdopen(HOST_REPLIES, "w") : NULL;
    if (!replies)
        return fail_input(why, "plugin-host is started by the program itself");
    tridinv_method method;
    if (!plugin_object_open(path, &method, why))
        return false;
    fputs(PLUGIN_GREETING "\nmethod\nready\n", replies);
    answer_all(&method, requests, replies);
    return true;
}
