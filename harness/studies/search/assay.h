/* A trial in one norm, with what the search and the study of the conjecture add to its row. */
#ifndef HARNESS_STUDIES_SEARCH_ASSAY_H
#define HARNESS_STUDIES_SEARCH_ASSAY_H

#include "harness/engine/row.h"
#include "harness/studies/conjecture/theorem.h"

/* A measured column: one of `measure`, or this one. It is J of the paper's (3.10),
 * (||X||/||Y|| - 1) / (eps*cond) to six decimals, or 0 if that is negative; in the 1-norm only. */
enum { ASSAY_NORM_GROWTH = MEASURE_COUNT, ASSAY_COLUMNS };

const char *assay_column_name(size_t column);

typedef struct {
    const tridinv_method *method;
    const float_format *precision;
    norm norm;
} assay_setup;

typedef struct {
    trial trial;
    figure columns[ASSAY_COLUMNS]; /* in the norm of the setup */
    hypotheses hypotheses;
    bool safe;   /* the hypotheses and condition S hold; in the 1-norm only */
    bool failed; /* the method gave no X, though it applies and the inverse fits the precision */
} assay;

/* Afterwards workspace_inverse(w) is the X that was scored. */
bool assay_run(workspace *w, const assay_setup *setup, const tridiag *a, assay *result,
               problem *why);

/* What the method signalled. Overflow may come with underflow. */
typedef enum { SIGNAL_NONE, SIGNAL_UNDERFLOW, SIGNAL_OVERFLOW } ieee_signal;
enum { SIGNAL_COUNT = 3 };
ieee_signal assay_signal(const assay *result);

/* A standard row and the columns of an assay. These append no line end. */
void assay_put_header(text *out);
void assay_put(text *out, const assay_setup *setup, const char *matrix, const char *family,
               size_t n, const assay *result);

#endif
