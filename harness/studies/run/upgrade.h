/* Bringing stored rows up to date, so that they can stand beside rows computed now. Rows of a
 * method that has been revised are computed again. The others keep their figures, and gain the
 * columns that they lack. */
#ifndef HARNESS_STUDIES_RUN_UPGRADE_H
#define HARNESS_STUDIES_RUN_UPGRADE_H

#include <jansson.h>

#include "common/problem.h"

typedef struct {
    const json_t *settings;  /* of the run */
    const json_t *revisions; /* of the stored rows */
    const char *inputs;      /* the folder from which files are named */
    size_t threads;
} upgrade_options;

/* Replaces a trials.csv, which must consist of whole rows, once its replacement is complete. */
bool upgrade_file(const char *path, const upgrade_options *options, problem *why);

#endif
