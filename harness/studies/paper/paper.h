/* Each number and claim of Keller and Wrobel's paper, computed again. docs/paper.md lists the
 * files, and verdict.h has the rules. */
#ifndef HARNESS_STUDIES_PAPER_PAPER_H
#define HARNESS_STUDIES_PAPER_PAPER_H

#include "common/text.h"

/* Writes the folder `out`, and appends the tables to `screen` as aligned text. */
bool paper_run(const char *out, bool force, text *screen, problem *why);

#endif
