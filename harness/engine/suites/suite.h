/* A suite: methods, arithmetics, norms, and a numbered list of matrices that is never stored whole.
 * docs/suites.md has the file format. */
#ifndef HARNESS_ENGINE_SUITES_SUITE_H
#define HARNESS_ENGINE_SUITES_SUITE_H

#include <jansson.h>

#include "common/arithmetic.h"
#include "harness/engine/suites/axis.h"
#include "harness/engine/trials/methods.h"
#include "harness/engine/trials/source.h"
#include "harness/io/digest.h"
#include "harness/io/path.h"
#include "oracle/norm.h"

enum { SUITE_MAX_BYTES = 1 << 20 };
#define SUITE_MAX_ROWS 1e9

typedef struct {
    char *label;         /* the path from the suite's folder */
    int line;            /* of the pattern that matched it */
    size_t named_before; /* the last section before this that names it; else its own */
    size_t n;
    char digest[DIGEST_TEXT_SIZE];
} suite_file;

/* A generator's section multiplies its axes out, the last one fastest. */
typedef struct {
    int line;
    uint64_t first, count; /* the numbers of its matrices */
    spec *base;            /* with the last value of each axis; NULL in a [files] section */
    axis *axes;
    size_t axis_count;
    suite_file *files;
    matrix_layout layout;
    char *family; /* NAME of [files NAME], or NULL */
} suite_section;

typedef struct {
    char name[PATH_SIZE], folder[PATH_SIZE]; /* for messages; where files are looked for */
    text text, description;
    method_list methods;
    arithmetic_choice arithmetics;
    uint64_t seed; /* of stochastic rounding */
    norm_set norms;
    suite_section *sections;
    size_t section_count;
    uint64_t matrix_count;
    json_t *latest_sections; /* for each file's label, the last section that names it */
} suite;

/* Loads a suite file, or else the built-in suite of that name, with its plug-ins. Checks every
 * name, value and file, but not yet each combination of values: suite_pick does. */
suite *suite_load(const char *argument, problem *why);

/* Whether the argument is the word "all", which stands for every built-in suite. */
bool suite_means_all(const char *argument);

/* As suite_load, for text, which must be UTF-8 with '\n' ending each line. */
suite *suite_parse(const char *contents, const char *name, const char *folder, problem *why);

void suite_destroy(suite *s); /* takes NULL */

size_t suite_rows_per_matrix(const suite *s);

/* One matrix of a suite, not yet made. */
typedef struct {
    const suite_section *section;
    spec *recipe;           /* either this */
    const suite_file *file; /* or this */
    size_t n;
} suite_matrix;

bool suite_pick(const suite *s, uint64_t number, suite_matrix *m, problem *why);
void suite_matrix_free(suite_matrix *m);

/* The `matrix` column, appended, and the `generator` column, returned. */
const char *suite_matrix_label(const suite_matrix *m, text *label);

bool suite_matrix_make(const suite *s, const suite_matrix *m, source *made, problem *why);

typedef struct {
    const char *name, *text;
} builtin_suite;

/* The files of harness/suites; a NULL name ends the list. */
extern const builtin_suite builtin_suites[];

#endif
