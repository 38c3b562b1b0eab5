/* The rows of trials.csv. */
#ifndef HARNESS_ENGINE_TRIALS_ROW_H
#define HARNESS_ENGINE_TRIALS_ROW_H

#include "common/text.h"
#include "harness/engine/trials/trial.h"

enum {
    COLUMN_MATRIX,
    COLUMN_GENERATOR,
    COLUMN_N,
    COLUMN_PRECISION,
    COLUMN_METHOD,
    COLUMN_NORM,
    COLUMN_STATUS,                                       /* then the measures */
    COLUMN_ROUNDING = COLUMN_STATUS + 1 + MEASURE_COUNT, /* older folders end before it */
    COLUMN_FINDING,
    ROW_COLUMNS
};

/* The columns that say which trial a row is of. */
typedef struct {
    const char *matrix;    /* a spec, or a file's name */
    const char *generator; /* "file" for a file */
    size_t n;
    const float_format *precision;
    const char *method;
    norm norm;
} row_key;

/* A line is the common columns, any of a study's own, and the ending. */
void row_put_header(text *out);
void row_put_key(text *out, const row_key *key);
void row_put(text *out, const row_key *key, const trial *result);

/* The columns `rounding` and `finding`, and the end of the line. */
void row_end_header(text *out);
void row_end(text *out, const trial *result, norm p);

/* A whole line for each of the norms; key.norm is ignored. */
void row_put_norms(text *out, row_key key, norm_set norms, const trial *result);

#endif
