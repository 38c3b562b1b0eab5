/* The audit of one folder: each stored result is equal to the one computed now, revised, dependent
 * on LAPACK, or different. Only the last is a failure. */
#ifndef HARNESS_STUDIES_VERIFY_AUDIT_H
#define HARNESS_STUDIES_VERIFY_AUDIT_H

#include <pthread.h>
#include <stdint.h>

#include "harness/engine/folders/revisions.h"

typedef enum {
    AUDIT_EQUAL,
    AUDIT_REVISED,
    AUDIT_LAPACK,
    AUDIT_DIFFERS,
    AUDIT_VERDICTS
} audit_verdict;

enum { AUDIT_SHOWN = 20, AUDIT_MOST_CHANGES = 32 };

typedef struct {
    uint64_t place; /* orders the differences */
    text lines;
} audit_difference;

typedef struct {
    const char *folder;
    const json_t *manifest, *settings, *revisions;
    bool other_lapack; /* a part of the folder was computed with another LAPACK or kernel */
    text environments; /* how the builds and the machines differ */
    text remarks;
    bool damaged; /* a remark says how */

    pthread_mutex_t lock; /* guards what follows */
    uint64_t counts[AUDIT_VERDICTS];
    const char *changes[AUDIT_MOST_CHANGES]; /* that the revised results are due to */
    audit_difference first[AUDIT_SHOWN + 1];
} audit;

/* Checks the digests of the folder's files. The manifest is borrowed. audit_free is needed either
 * way. */
bool audit_start(audit *a, const char *folder, const json_t *manifest, problem *why);
void audit_free(audit *a);

/* Call before any result is judged, with the environment in which they are computed now. */
void audit_set_environment(audit *a, const json_t *now);

/* Records a fault of the folder that is not one result's. */
void audit_damage(audit *a, const char *format, ...) PRINTF_LIKE(2, 3);

/* Whether LAPACK makes a row's matrix or its norm, and whether it is the row's method. */
bool audit_matrix_needs_lapack(const char *const *fields);
bool audit_method_is_lapack(const char *const *fields);

/* A result that is not the same now. */
typedef struct {
    stored_result stored;
    const char *const *now; /* its fields now; NULL if it has no counterpart */
    bool rests_on_lapack; /* it may be drawn from rows that need LAPACK, whatever its fields say */
    uint64_t place, line; /* the line is 0 for a whole file */
    const char *stored_text, *text_now; /* of a row, without the line's end; either may be NULL */
} audit_mismatch;

row_extent audit_extent(const audit_mismatch *m);

/* Any thread may call these two. */
void audit_count(audit *a, audit_verdict verdict);
void audit_judge(audit *a, const audit_mismatch *m);

uint64_t audit_total(const audit *a);
bool audit_passed(const audit *a);

/* Appends the findings, and last a line of counts that starts with `what`. If `brief`, that line
 * names the folder, and is all that is said of one that passed. */
void audit_report(const audit *a, const char *what, bool brief, text *out);

#endif
