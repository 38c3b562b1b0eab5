/* Bringing stored rows up to date, so that they can stand beside rows computed now. A row that a
 * revision may have altered is computed again, and so are those of methods that are new. The others
 * keep their figures, and gain the columns that they lack. */
#ifndef HARNESS_STUDIES_RUN_UPGRADE_H
#define HARNESS_STUDIES_RUN_UPGRADE_H

#include <jansson.h>
#include <stdio.h>

#include "common/text.h"

typedef struct {
    const json_t *settings; /* of the run as it is to be */
    const char *inputs;     /* the folder from which files are named */
    size_t threads;
} upgrade_options;

/* What the manifest of the stored rows says. See stored_methods_grew for their methods. */
typedef struct {
    const json_t *settings, *revisions;
} upgrade_origin;

typedef struct upgrade upgrade;

/* Writes the header to `out`. The rows follow in the order in which they are added, and the last of
 * them by upgrade_flush. The caller looks for errors of the stream. */
upgrade *upgrade_start(const upgrade_options *options, FILE *out, problem *why);

/* `rows` are all those of one matrix, each followed by a NUL. */
bool upgrade_add(upgrade *u, upgrade_origin origin, const text *rows, problem *why);
bool upgrade_flush(upgrade *u, problem *why);
void upgrade_free(upgrade *u); /* takes NULL */

/* Replaces a trials.csv, which must consist of whole matrices, once its replacement is complete. */
bool upgrade_file(const char *path, upgrade_origin origin, const upgrade_options *options,
                  problem *why);

#endif
