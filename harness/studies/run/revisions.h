/* A method gets a new revision whenever its bits change. A manifest records, under "revisions", the
 * one that computed each method's rows; a method that it does not name had revision 1. */
#ifndef HARNESS_STUDIES_RUN_REVISIONS_H
#define HARNESS_STUDIES_RUN_REVISIONS_H

#include <jansson.h>
#include <stdbool.h>

#define REVISIONS_KEY "revisions"

/* This program's revision of each method in a run's settings. NULL without memory. */
json_t *revisions_here(const json_t *settings);

/* `revisions` may be NULL. */
int revisions_get(const json_t *revisions, const char *method);
bool revisions_agree(const json_t *a, const json_t *b, const json_t *settings);

/* The entry_error, in units of eps, that an earlier revision promised; 0 if the revision is not an
 * earlier one. */
double revision_old_contract(const char *method, int revision);

#endif
