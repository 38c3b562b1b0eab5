/* The text of the methods' source files, compiled in so that `explain` can quote a line. */
#ifndef ALGORITHMS_SOURCES_H
#define ALGORITHMS_SOURCES_H

typedef struct {
    const char *name; /* such as "algorithms/ratios/ratios.c" */
    const char *text;
} method_source;

/* A NULL name ends the list. */
extern const method_source method_sources[];

#endif
