/* What Linux and glibc do better than POSIX. Each function has a POSIX fallback in platform.c, and
 * cmake/Platform.cmake chooses. The rest of the program keeps to POSIX. */
#ifndef COMMON_PLATFORM_H
#define COMMON_PLATFORM_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

/* Call first, with argv[0]. */
void platform_start(const char *invoked_as);

/* A path by which this process can start its own program again; "" if there is none. */
const char *platform_program(void);

/* The number of processors that this process may use, at least 1. */
size_t platform_processors(void);

/* The machine's memory in bytes; infinity if that is unknown. */
double platform_memory(void);

enum { PLATFORM_NAME_SIZE = 256 };

/* Such as "AMD EPYC"; or "unknown". The result may point into `room`. */
const char *platform_processor_name(char room[PLATFORM_NAME_SIZE]);

/* Such as "2.36"; NULL with another C library. */
const char *platform_glibc_version(void);

/* Zeroed pages for munmap, or NULL. They are huge pages where the system has them. If `shared`, the
 * process sees what a forked child writes to them. */
void *platform_map(size_t size, bool shared);

/* Gives the heap's free memory back to the system, if the C library can. */
void platform_trim_heap(void);

/* As fork, but the child is killed when its parent ends, however that ends. */
pid_t platform_fork(void);

/* Waits for a child; false and errno on failure. *peak_bytes is its largest resident memory, or NaN
 * where the system does not tell that for one child. */
bool platform_wait(pid_t child, int *status, double *peak_bytes);

/* Locks the whole file, without waiting, until it is closed. Returns 0; EWOULDBLOCK if another
 * process has the lock; or another error number. */
int platform_lock(int descriptor);

#endif
