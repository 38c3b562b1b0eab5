#include "harness/studies/bench/race.h"

#include <math.h>

#include "harness/io/progress.h"

/* A lap is long beside the clock's step, and short beside the scheduler's. */
#define LAP_SECONDS 1e-4

/* A turn has several laps where it can, since the first meets the caches as another left them. */
#define TURN_SECONDS 0.02
enum { LAPS_IN_A_TURN = 4, LEAST_ROUNDS = 3 };

static double lap(runner *r)
{
    double start = clock_seconds();
    for (size_t k = 0; k < r->calls; k++)
        r->run(r->context);
    double seconds = clock_seconds() - start;
    r->seconds = fmin(r->seconds, seconds / (double)r->calls);
    return seconds;
}

static void take_turn(runner *r)
{
    double spent = 0;
    for (int laps = 0; laps < LAPS_IN_A_TURN && spent < TURN_SECONDS; laps++) {
        spent += lap(r);
        r->calls = (size_t)(LAP_SECONDS / fmax(r->seconds, 1e-8)) + 1;
    }
}

void race(runner *runners, size_t count, double budget)
{
    for (size_t k = 0; k < count; k++) {
        runners[k].seconds = NAN;
        runners[k].calls = 1;
    }
    const double end = clock_seconds() + budget;
    const size_t least = budget > 0 ? LEAST_ROUNDS : 1;
    for (size_t round = 0; round < least || clock_seconds() < end; round++)
        for (size_t k = 0; k < count; k++)
            if (runners[k].run)
                take_turn(&runners[k]);
}
