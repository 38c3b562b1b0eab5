/* Times several functions against each other. They take turns, so that a busy moment of the machine
 * hits them all, and each is credited with its best time. */
#ifndef HARNESS_STUDIES_BENCH_TIMING_H
#define HARNESS_STUDIES_BENCH_TIMING_H

#include <stddef.h>

typedef struct {
    void (*run)(void *context); /* NULL for a call that is left out; its time is NaN */
    void *context;
    double seconds; /* on return: of one call */
    size_t repeats; /* on return: how many calls were timed together */
} timed_call;

/* Goes on for about `budget` seconds, and at least three rounds. A budget of 0 is one round. */
void time_in_turns(timed_call *calls, size_t count, double budget);

#endif
