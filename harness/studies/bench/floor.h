/* The floor: the time it takes just to write memory. */
#ifndef HARNESS_STUDIES_BENCH_FLOOR_H
#define HARNESS_STUDIES_BENCH_FLOOR_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    bool stream; /* by the widest streaming stores that the processor has, and not by memset */
    bool zeros;  /* some processors write zeros much faster than any other data */
    int threads;
} filling;

/* Fills `bytes` from an address that starts a cache line. */
void floor_write(void *memory, size_t bytes, filling how);

#endif
