/* Computing stored rows again from what they themselves say. */
#ifndef HARNESS_STUDIES_RUN_RERUN_H
#define HARNESS_STUDIES_RUN_RERUN_H

#include "harness/engine/source.h"
#include "harness/engine/trial.h"
#include "harness/studies/run/stored.h"

/* Keeps the matrix, its oracle and the latest trial while the rows stay with them. Set the first
 * four members and zero the rest. */
typedef struct {
    const stored_run *run;
    const char *inputs; /* the folder that files are named from */
    scoring_path scoring;
    workspace *workspace;

    text field, matrix_field;
    source matrix;
    subject subject;
    const tridinv_method *method; /* of `trial`, or NULL */
    trial trial;
} rerun;

/* Appends the row as it comes out now, without a line end. */
bool rerun_row(rerun *r, const text *row, text *again, problem *why);

void rerun_free(rerun *r);

#endif
