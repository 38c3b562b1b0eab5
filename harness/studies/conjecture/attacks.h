/* Part 2 of the study: searches, each beside random sampling at the same budget. */
#ifndef HARNESS_STUDIES_CONJECTURE_ATTACKS_H
#define HARNESS_STUDIES_CONJECTURE_ATTACKS_H

#include "harness/studies/conjecture/sweep.h"
#include "harness/studies/search/contest.h"

enum { ATTACKS_MAX = 64 };

typedef struct {
    contest items[ATTACKS_MAX];
    size_t count;
} attack_list;

/* Spends what the samples leave of the budget. Every matrix found is appended to the samples, and
 * a periodic one at every order of the sweep. */
bool attacks_run(const study_plan *plan, size_t threads, progress *meter, attack_list *attacks,
                 sample_list *list, problem *why);
void attacks_free(attack_list *attacks);

/* The largest value that a strategy found. */
figure attack_largest(const contest *c, search_strategy strategy);

/* Appends search.csv. */
void attacks_format(const attack_list *attacks, text *out);

#endif
