/* A trial in one norm, with what the search and the study of the conjecture add to its row. */
#ifndef HARNESS_STUDIES_SEARCH_EVALUATION_H
#define HARNESS_STUDIES_SEARCH_EVALUATION_H

#include "harness/engine/trials/row.h"
#include "harness/studies/search/hypotheses.h"

/* A measured column: one of `measure`, or this one. It is J of the paper's (3.10),
 * (||X||/||Y|| - 1) / (eps*cond) to six decimals, or 0 if that is negative; in the 1-norm only. */
enum { EVALUATION_NORM_GROWTH = MEASURE_COUNT, EVALUATION_COLUMNS };

const char *evaluation_column_name(size_t column);

typedef struct {
    const tridinv_method *method;
    arithmetic arithmetic;
    norm norm;
} evaluation_setup;

typedef struct {
    trial trial;
    figure columns[EVALUATION_COLUMNS]; /* in the norm of the setup */
    hypotheses hypotheses;
    bool safe;   /* the hypotheses and condition S hold, where that is stated */
    bool failed; /* the method gave no X, though it applies and the inverse fits the precision */
    bool meets_assumptions;
    bool inverse_fits; /* ||Y|| is a normal number, and below half the largest */
} evaluation;

/* Afterwards workspace_inverse(w) is the X that was scored. The second leaves out the trial's
 * finding, which can take another run. */
bool evaluation_run(workspace *w, const evaluation_setup *setup, const tridiag *a,
                    evaluation *result, problem *why);
bool evaluation_run_quickly(workspace *w, const evaluation_setup *setup, const tridiag *a,
                            evaluation *result, problem *why);

/* Roughly the time of an evaluation at order n, in microseconds. */
double evaluation_cost(size_t n);

/* What the method signalled. Overflow may come with underflow. */
typedef enum { SIGNALLED_NONE, SIGNALLED_UNDERFLOW, SIGNALLED_OVERFLOW } ieee_signal;
enum { SIGNALLED_COUNT = 3 };
ieee_signal evaluation_signal(const evaluation *result);

/* A standard row and the columns of an evaluation. row_end_header and row_end finish the lines. */
void evaluation_put_header(text *out);
void evaluation_put(text *out, const evaluation_setup *setup, const char *matrix,
                    const char *family, size_t n, const evaluation *result);

#endif
