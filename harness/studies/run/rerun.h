/* Computing a stored row again, from what the row itself says. */
#ifndef HARNESS_STUDIES_RUN_RERUN_H
#define HARNESS_STUDIES_RUN_RERUN_H

#include "harness/engine/trials/row.h"
#include "harness/engine/trials/source.h"
#include "harness/studies/run/stored.h"

/* Set the first four fields and zero the rest. Rows in their stored order share their work. */
typedef struct {
    const json_t *settings; /* of the run */
    const char *inputs;     /* the folder from which files are named */
    scoring_path scoring;
    workspace *workspace;

    stored_row row; /* the latest that was read */
    text matrix_field;
    source matrix;
    subject subject;
    const tridinv_method *method; /* of `trial`; NULL if there is none yet */
    trial trial;
} rerun;

/* Splits a row, which has no line end, into r->row, and makes r->subject its matrix. */
bool rerun_read(rerun *r, const char *row, problem *why);

/* Appends the row that was read as it comes out now, with every column and its line end. */
bool rerun_compute(rerun *r, text *again, problem *why);

void rerun_free(rerun *r);

#endif
