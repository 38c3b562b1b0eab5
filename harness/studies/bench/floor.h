/* The floor: the time it takes just to write memory. */
#ifndef HARNESS_STUDIES_BENCH_FLOOR_H
#define HARNESS_STUDIES_BENCH_FLOOR_H

#include <stdbool.h>
#include <stddef.h>

/* Zeroes `bytes` from an address that starts a cache line: by memset, or by the widest streaming
 * stores that the processor has. */
void floor_write(void *memory, size_t bytes, bool stream, int threads);

#endif
