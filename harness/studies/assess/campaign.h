/* All attacks on some methods, from small orders upwards. */
#ifndef HARNESS_STUDIES_ASSESS_CAMPAIGN_H
#define HARNESS_STUDIES_ASSESS_CAMPAIGN_H

#include "harness/studies/assess/record.h"

/* The most that one method gets, counted in trials of order 4. */
enum { CAMPAIGN_DEFAULT_TRIALS = 100000, CAMPAIGN_LEAST_TRIALS = 1000 };

typedef struct {
    witness_rules rules;
    trial_record record;
} campaign;

/* Each campaign starts with its terms and an empty record, and all have one arithmetic. It ends
 * with simplified witnesses. Its record depends neither on the other campaigns nor on the number of
 * threads. Progress is shown on a terminal. */
bool campaigns_run(campaign *campaigns, size_t count, uint64_t trials, size_t threads,
                   problem *why);

#endif
