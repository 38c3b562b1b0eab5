/* How much memory this process may use. */
#ifndef COMMON_MEMORY_H
#define COMMON_MEMORY_H

/* In bytes: the least of the machine's memory, the control group's limit and `ulimit -v`. */
double memory_limit(void);

#endif
