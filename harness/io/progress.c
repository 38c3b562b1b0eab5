#include "harness/io/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

static const double REDRAW_SECONDS = 0.2;

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void progress_start(progress *p, const char *title, double total, double done)
{
    *p = (progress){.title = title, .total = total, .done = done, .done_before = done};
    p->started = p->shown = clock_seconds();
    p->visible = total > 0 && isatty(STDERR_FILENO);
    pthread_mutex_init(&p->lock, NULL);
    if (p->visible)
        fprintf(stderr, ERASE_LINE "%.40s: %3.0f%%", title, 100 * done / total);
}

static void draw(const progress *p, double now)
{
    double speed = (p->done - p->done_before) / (now - p->started);
    long left = speed > 0 && p->done < p->total ? (long)((p->total - p->done) / speed) + 1 : 0;
    fprintf(stderr, ERASE_LINE "%.40s: %3.0f%%, %ld:%02ld:%02ld left", p->title,
            100 * p->done / p->total, left / 3600, left / 60 % 60, left % 60);
}

void progress_add(progress *p, double work)
{
    if (!p->visible)
        return;
    pthread_mutex_lock(&p->lock);
    p->done += work;
    double now = clock_seconds();
    if (now - p->shown >= REDRAW_SECONDS) {
        p->shown = now;
        draw(p, now);
    }
    pthread_mutex_unlock(&p->lock);
}

void progress_skip(progress *p, double work)
{
    p->total -= work;
}

void progress_finish(progress *p)
{
    if (p->visible)
        fputs(ERASE_LINE, stderr);
    pthread_mutex_destroy(&p->lock);
}
