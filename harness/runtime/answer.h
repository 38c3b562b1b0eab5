/* A host's side of the requests `simulate` and `trace`, for Python and for C. This folder is not a
 * part of the program: it is linked, with our arithmetic, into what a host loads.
 *
 * A request is the line "VERB FORMAT N ROUNDING SEED", and dl, d and du as 3N-2 doubles. Its reply
 * is the line "ok" and an answer_head. Then comes, for `simulate`, X by columns as the format is
 * stored, if there is one. For `trace`, if the tape is whole, come its steps, its X, and the name
 * and the text of each file. Each string follows its length, as a uint32_t. Both sides are of one
 * build, so this may change with any release. */
#ifndef HARNESS_RUNTIME_ANSWER_H
#define HARNESS_RUNTIME_ANSWER_H

#include <stdio.h>

#include "algorithms/arithmetic/run.h"

typedef struct {
    simulation run;
    tape_state tape_state;
    uint32_t step_count, file_count;
} answer_head;

typedef struct {
    const char *line;
    const double *entries;
    /* The text of a file that the tape names, valid until the next call; "" if it is unknown. */
    const char *(*text_of)(const char *file);
    FILE *replies;
} simulation_request;

/* Runs the method and replies. If the method returns no tridinv_outcome, nothing is written, and
 * the result is false. */
bool answer_simulation(traced_invert *invert, const simulation_request *request);

#endif
