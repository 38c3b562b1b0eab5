/* What the manifest of a run says about it. manifest.h has the keys. */
#ifndef HARNESS_STUDIES_RUN_RECORD_H
#define HARNESS_STUDIES_RUN_RECORD_H

#include <jansson.h>

#include "harness/engine/suites/suite.h"
#include "harness/studies/run/shard.h"

/* Everything that decides the rows. Keys that are newer than the first release are left out while
 * they have their default, so that its folders still match. */
json_t *record_settings(const suite *s, shard part, problem *why);

/* What verify and the report need besides. NULL without memory. */
json_t *record_summary(const suite *s, uint64_t rows);

#endif
