/* Looking a word up among the valid ones. */
#ifndef COMMON_NAMES_H
#define COMMON_NAMES_H

#include <stddef.h>

#include "common/problem.h"

/* Finds `word`, in any letter case, in a list that NULL ends. Otherwise the message reads
 * "unknown WHAT 'word'; the nearest is 'name'", followed by the list if that is short. */
bool names_find(const char *const *names, const char *word, const char *what, size_t *index,
                problem *why);

#endif
