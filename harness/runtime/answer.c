#include "harness/runtime/answer.h"

#include <inttypes.h>
#include <unistd.h>

/* X is rounded to binary64's range at the end, which signals overflow but not underflow. */
static bool overflows_binary64(const tape *t)
{
    for (size_t k = 0; k < t->n * t->n; k++) {
        const unbounded_number entry = t->x[k].value;
        if (isfinite(entry.significand) && isinf(unbounded_to_double(entry)))
            return true;
    }
    return false;
}

static void write_inverse(const tape *t, const float_format *format, FILE *replies)
{
    for (size_t k = 0; k < t->n * t->n; k++) {
        const unbounded_number entry = t->x[k].value;
        /* Arithmetic on a NaN need not keep the bits that mark an unwritten entry. */
        const double wide =
            isnan(entry.significand) ? entry.significand : unbounded_to_double(entry);
        const float narrow = (float)wide;
        if (format->storage == STORED_AS_FLOAT)
            fwrite(&narrow, sizeof narrow, 1, replies);
        else
            fwrite(&wide, sizeof wide, 1, replies);
    }
}

static void write_string(const char *string, FILE *replies)
{
    const uint32_t length = (uint32_t)strlen(string);
    fwrite(&length, sizeof length, 1, replies);
    fwrite(string, 1, length, replies);
}

static void write_tape(const tape *t, size_t file_count, const simulation_request *request)
{
    fwrite(t->steps, sizeof *t->steps, t->count, request->replies);
    fwrite(t->x, sizeof *t->x, t->n * t->n, request->replies);
    for (size_t k = 0; k < file_count; k++) {
        write_string(t->files[k], request->replies);
        write_string(request->text_of(t->files[k]), request->replies);
    }
}

static void write_reply(const tape *t, simulation run, bool wants_tape, const float_format *format,
                        const simulation_request *request)
{
    const bool wants_inverse = !wants_tape && run.outcome == TRIDINV_METHOD_OK;
    if (wants_inverse && overflows_binary64(t))
        run.signals |= SIGNAL_OVERFLOW;
    answer_head head = {.run = run, .tape_state = t->state, .step_count = (uint32_t)t->count};
    while (head.file_count < TAPE_MAX_FILES && t->files[head.file_count])
        head.file_count++;

    fputs("ok\n", request->replies);
    fwrite(&head, sizeof head, 1, request->replies);
    if (wants_inverse)
        write_inverse(t, format, request->replies);
    if (wants_tape && t->state == TAPE_WHOLE)
        write_tape(t, head.file_count, request);
}

bool answer_simulation(traced_invert *invert, const simulation_request *request)
{
    char verb[16], format[16];
    size_t n;
    int rounding;
    uint64_t seed;
    if (sscanf(request->line, "%15s %15s %zu %d %" SCNu64, verb, format, &n, &rounding, &seed) != 5)
        return false;
    problem ignored;
    const arithmetic how = {format_find(format, &ignored), (rounding_mode)rounding, seed};
    if (!how.format)
        return false;
    double *dl = (double *)request->entries; /* it is only read */
    const tridiag a = {n, dl, dl + n - 1, dl + 2 * n - 1};

    /* A user's method has one simulated copy, the traced one. It runs as well without a tape. */
    const bool wants_tape = strcmp(verb, "trace") == 0;
    tape t;
    tape_begin(&t);
    if (!wants_tape)
        t.state = TAPE_ABANDONED;
    const pid_t host = getpid();
    const simulation run = run_traced(invert, how, &a, &t);
    const bool is_outcome = (unsigned)run.outcome <= TRIDINV_METHOD_NO_MEMORY;
    if (is_outcome && getpid() != host)
        _exit(0); /* the method forked, and its child must not reply */
    if (is_outcome)
        write_reply(&t, run, wants_tape, how.format, request);
    tape_free(&t);
    return is_outcome;
}
