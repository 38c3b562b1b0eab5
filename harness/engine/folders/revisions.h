/* Whatever changes the results of the same settings gets a new revision: a method, a rule, or a
 * study. A manifest records each one's revision under "revisions"; one that it does not name had
 * revision 1. revisions.c lists every change with the results that it may alter. From that list
 * `verify` tells a revised row from a wrong one, and `run` and `merge` bring old rows up to date.
 */
#ifndef HARNESS_ENGINE_FOLDERS_REVISIONS_H
#define HARNESS_ENGINE_FOLDERS_REVISIONS_H

#include <jansson.h>

#include "harness/engine/trials/row.h"

#define REVISIONS_KEY "revisions"

/* A stored row, or a whole file that is no table. */
typedef struct {
    const char *file;
    const json_t *settings;
    /* By the columns of trials.csv. For one that the file lacks, the settings' value, or "". */
    const char *const *fields;
    bool inverse_is_normal; /* X is known to have no entry that is subnormal or zero */
} stored_result;

/* Whether the field is `item`, or is a list from the settings, with commas, that has it. */
bool stored_field_lists(const char *field, const char *item);

/* How much of a row is different now. Each extent includes those before it. */
typedef enum {
    EXTENT_FINDING,
    EXTENT_OUTCOME, /* the status and the measures of X */
    EXTENT_MATRIX   /* cond, or the columns that say which trial it is */
} row_extent;

/* The revisions of this program, for a manifest with these settings. NULL without memory. */
json_t *revisions_here(const json_t *settings);

/* In all that follows, the `revisions` of a manifest may be NULL. */
bool revisions_are_current(const json_t *revisions);
bool revisions_agree(const json_t *a, const json_t *b);

/* Refuses revisions from a later program, since this one cannot know what they changed. */
bool revisions_check_known(const json_t *revisions, problem *why);

/* Whether the method was built in after these revisions. */
bool revisions_lack_method(const json_t *revisions, const char *method);

/* Whether a change since these revisions may have altered the result. */
bool revisions_touch(const json_t *revisions, const stored_result *stored);

/* Describes a change since these revisions that accounts for the difference; NULL if none does.
 * `now` is NULL if the result has no counterpart that can be compared column by column. */
const char *revisions_explain(const json_t *revisions, const stored_result *stored,
                              const char *const *now, row_extent extent);

#endif
