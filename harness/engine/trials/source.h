/* A MATRIX of the command line: a file, "-" for standard input, or a generator spec. */
#ifndef HARNESS_ENGINE_TRIALS_SOURCE_H
#define HARNESS_ENGINE_TRIALS_SOURCE_H

#include "generators/spec.h"
#include "harness/io/read/layout.h"

#define GENERATOR_OF_FILES "file"

typedef struct {
    tridiag a;
    text label;            /* the `matrix` column */
    const char *generator; /* the `generator` column */
    text notes;            /* on how a file was read */
} source;

/* A file that exists wins over a generator of the same name. Its notes are printed. */
bool source_load_as(source *s, const char *argument, matrix_layout layout, problem *why);

/* The two kinds of source. A file is read from `path`, and named by `label`. */
bool source_generate(source *s, const spec *recipe, problem *why);
bool source_read_as(source *s, const char *path, const char *label, matrix_layout layout,
                    problem *why);

/* To standard error. A file that is read many times needs this once. */
void source_print_notes(const source *s);

/* source_generate on the text of a spec. */
bool source_parse(source *s, const char *string, problem *why);

/* Rounds the matrix to p, and refuses one that overflows there. */
bool source_round(source *s, const float_format *p, problem *why);

void source_free(source *s); /* takes a zeroed struct, or one whose loading failed */

#endif
