#include "harness/studies/bench/timing.h"

#include <math.h>

#include "harness/io/progress.h"

/* A sample repeats a call until it is long beside the clock's step. It stays short beside the
 * scheduler's. */
#define SAMPLE_SECONDS 1e-4

/* A turn takes several samples if they are short, since the first finds the caches as another
 * function left them. */
#define TURN_SECONDS 0.02
enum { SAMPLES_IN_A_TURN = 4, LEAST_ROUNDS = 3 };

static double take_sample(timed_call *call)
{
    double start = clock_seconds();
    for (size_t k = 0; k < call->repeats; k++)
        call->run(call->context);
    double seconds = clock_seconds() - start;
    call->seconds = fmin(call->seconds, seconds / (double)call->repeats);
    return seconds;
}

static void take_turn(timed_call *call)
{
    double spent = 0;
    for (int samples = 0; samples < SAMPLES_IN_A_TURN && spent < TURN_SECONDS; samples++) {
        spent += take_sample(call);
        call->repeats = (size_t)(SAMPLE_SECONDS / fmax(call->seconds, 1e-8)) + 1;
    }
}

void time_in_turns(timed_call *calls, size_t count, double budget)
{
    for (size_t k = 0; k < count; k++) {
        calls[k].seconds = NAN;
        calls[k].repeats = 1;
    }
    const double end = clock_seconds() + budget;
    const size_t least = budget > 0 ? LEAST_ROUNDS : 1;
    for (size_t round = 0; round < least || clock_seconds() < end; round++)
        for (size_t k = 0; k < count; k++)
            if (calls[k].run)
                take_turn(&calls[k]);
}
