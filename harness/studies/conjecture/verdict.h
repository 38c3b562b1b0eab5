/* What the trials say, in plain words. */
#ifndef HARNESS_STUDIES_CONJECTURE_VERDICT_H
#define HARNESS_STUDIES_CONJECTURE_VERDICT_H

#include "harness/studies/conjecture/cases.h"
#include "harness/studies/conjecture/worst_case.h"

typedef struct {
    study_plan plan;
    sample_list samples;
    search_list searches;
    case_list cases;
    worst_case_list worst_cases;
} study_results;

/* The trials of each sample_group, in words. */
extern const char *const group_labels[GROUP_COUNT];

/* Appends verdict.txt: paragraphs with a blank line between them. The first is the summary. */
void verdict_format(const study_results *results, text *out);

#endif
