/* The inverse that MATRIX, --method and OPTION_ARITHMETIC ask for. */
#ifndef HARNESS_CLI_INVERSE_H
#define HARNESS_CLI_INVERSE_H

#include "harness/cli/command.h"
#include "harness/engine/trials/source.h"

typedef struct {
    source matrix; /* rounded to the precision */
    const tridinv_method *method;
    arithmetic how;
    workspace *workspace; /* holds X */
} inverse;

/* A method's failure is PROBLEM_NO_RESULT. inverse_free is needed either way. */
bool inverse_compute(inverse *x, const cli_args *args, problem *why);
void inverse_free(inverse *x);

#endif
