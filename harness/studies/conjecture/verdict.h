/* Part 3 of the study: what the trials say, in plain words. */
#ifndef HARNESS_STUDIES_CONJECTURE_VERDICT_H
#define HARNESS_STUDIES_CONJECTURE_VERDICT_H

#include "harness/studies/conjecture/cases.h"

typedef struct {
    study_plan plan;
    sample_list samples;
    attack_list attacks;
    case_list cases;
} findings;

/* Appends verdict.txt: paragraphs with a blank line between them. The first is the summary. */
void verdict_format(const findings *found, text *out);

#endif
