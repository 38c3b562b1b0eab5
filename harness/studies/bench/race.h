/* Times several things against each other. They take turns, so that a busy moment of the machine
 * hits them all, and each is credited with its best time. */
#ifndef HARNESS_STUDIES_BENCH_RACE_H
#define HARNESS_STUDIES_BENCH_RACE_H

#include <stddef.h>

typedef struct {
    void (*run)(void *context); /* NULL for one that stays out; its time is NaN */
    void *context;
    double seconds; /* on return: of one call */
    size_t calls;   /* on return: how many were timed together */
} runner;

/* Goes on for about `budget` seconds, and at least three rounds. A budget of 0 is one round. */
void race(runner *runners, size_t count, double budget);

#endif
