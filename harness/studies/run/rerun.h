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

    text matrix_field;
    source matrix;
    subject subject;
    const tridinv_method *method; /* of `trial`; NULL if there is none yet */
    trial trial;
} rerun;

/* Makes r->subject the matrix of the row. */
bool rerun_load(rerun *r, const stored_row *row, problem *why);

/* Appends the row as it comes out now, with every column and its line end. */
bool rerun_compute(rerun *r, const stored_row *row, text *again, problem *why);

void rerun_free(rerun *r);

#endif
