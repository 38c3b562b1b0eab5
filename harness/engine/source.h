/* A MATRIX of the command line: a file, "-" for standard input, or a generator spec. */
#ifndef HARNESS_ENGINE_SOURCE_H
#define HARNESS_ENGINE_SOURCE_H

#include "common/text.h"
#include "common/tridiag.h"

typedef struct {
    tridiag a;
    text label;            /* the `matrix` column */
    const char *generator; /* the `generator` column */
} source;

/* A file that exists wins over a generator of the same name. */
bool source_load(source *s, const char *argument, problem *why);
void source_free(source *s); /* takes a zeroed struct, or one whose source_load failed */

#endif
