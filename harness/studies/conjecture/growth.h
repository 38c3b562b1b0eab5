/* How K of kw-basic grows with n in the standard model, for each way of rounding: typically, on
 * random dominant matrices, and at worst. */
#ifndef HARNESS_STUDIES_CONJECTURE_GROWTH_H
#define HARNESS_STUDIES_CONJECTURE_GROWTH_H

#include "harness/studies/conjecture/fit.h"
#include "harness/studies/conjecture/searches.h"

/* Appends a search for each arithmetic. */
bool growth_add_searches(const study_plan *plan, search_list *searches, problem *why);

/* Appends the random matrices, which are the same for each arithmetic. */
bool growth_add_samples(const study_plan *plan, sample_list *list, problem *why);

typedef struct {
    size_t n, trials;
    const sample *typical; /* the random matrix with the median K, or the lower of two */
    const sample *worst;   /* of all matrices; NULL unless a search supplied one */
} growth_point;

/* One arithmetic, at each order where a random matrix met the hypotheses. */
typedef struct {
    evaluation_setup setup;
    growth_point points[FIT_MAX_POINTS];
    size_t count;
    growth_law typical, worst;
} growth_curve;

void growth_collect(const study_plan *plan, const sample_list *list, arithmetic how,
                    growth_curve *curve);

/* Appends growth.csv and growth_fits.csv. */
void growth_format(const study_plan *plan, const sample_list *list, text *points, text *fits);

#endif
