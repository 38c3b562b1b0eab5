/* A progress line with the time left, on standard error if that is a terminal. */
#ifndef HARNESS_IO_PROGRESS_H
#define HARNESS_IO_PROGRESS_H

#include <pthread.h>
#include <stdbool.h>

typedef struct {
    const char *title;
    double total, done, done_before; /* in any unit of work */
    double started, shown;           /* clock_seconds */
    bool visible;
    pthread_mutex_t lock;
} progress;

/* `done` is the work finished earlier: it counts for the percentage, not for the speed. */
void progress_start(progress *p, const char *title, double total, double done);
void progress_add(progress *p, double work); /* from any thread */

/* Takes planned work out of the total, while no other thread adds any. */
void progress_skip(progress *p, double work);
void progress_finish(progress *p);

/* Seconds on a monotonic clock. */
double clock_seconds(void);

#endif
