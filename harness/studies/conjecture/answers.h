/* The study's questions, each answered in a few sentences without a line end. */
#ifndef HARNESS_STUDIES_CONJECTURE_ANSWERS_H
#define HARNESS_STUDIES_CONJECTURE_ANSWERS_H

#include "harness/studies/conjecture/samples.h"
#include "harness/studies/conjecture/worst_case.h"

/* Is the conjecture true? This stands on the report's first screen, so it uses plain words. */
void answer_summary(const study_plan *plan, const sample_list *list, text *out);

/* How large does K get where nothing underflows? */
void answer_unbounded(const study_plan *plan, const sample_list *list, text *out);

/* How large could it get, if every rounding went the worst way? */
void answer_first_order(const study_plan *plan, const worst_case_list *list, text *out);

/* How does it grow, typically and at worst, in each mode? */
void answer_growth(const study_plan *plan, const sample_list *list, text *out);

/* Is the constant 1/25 needed? */
void answer_threshold(const study_plan *plan, const sample_list *list, text *out);

/* Appends answers.csv. */
void answers_format(const study_plan *plan, const sample_list *list,
                    const worst_case_list *worst_cases, text *out);

#endif
