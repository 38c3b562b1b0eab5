/* A finished folder of `run`, open for reading. */
#ifndef HARNESS_STUDIES_RUN_STORED_H
#define HARNESS_STUDIES_RUN_STORED_H

#include <stdint.h>

#include "harness/engine/folders/manifest.h"
#include "harness/engine/trials/row.h"
#include "harness/io/path.h"
#include "harness/studies/run/shard.h"

#define RUN_KIND "run"
#define TRIALS_FILE "trials.csv"

typedef struct {
    const char *folder;
    char path[PATH_SIZE]; /* of trials.csv */
    json_t *manifest, *settings, *summary;
    json_t *revisions; /* NULL if the manifest has none */
    shard shard;
    norm_set norms;
    size_t rows_per_matrix, columns;
    uint64_t rows, rows_read;
    FILE *file;
    text header;
} stored_run;

bool stored_is_run(const json_t *manifest);

/* stored_close is needed either way. */
bool stored_open(stored_run *r, const char *folder, problem *why);
void stored_close(stored_run *r);

/* Replaces `rows` with those of the next matrix, each with its line end and a NUL after it. At the
 * end of the file *count is less than r->rows_per_matrix. */
bool stored_read_matrix(stored_run *r, text *rows, size_t *count, problem *why);

/* From a run's settings. The norms are 0 if they are damaged. */
norm_set stored_norms(const json_t *settings);
uint64_t stored_seed(const json_t *settings);
size_t stored_rows_per_matrix(const json_t *settings);
const char *stored_method(const json_t *settings, size_t index); /* NULL after the last */

/* Whether the methods of the `later` settings are those of the `earlier`, in the same order, and
 * besides only ones that were built in after the earlier `revisions`. */
bool stored_methods_grew(const json_t *earlier, const json_t *revisions, const json_t *later);

/* A row, split up. Start from {0}, and free `storage` at the end. */
typedef struct {
    size_t count;                    /* the first release wrote no `rounding` and no `finding` */
    const char *fields[ROW_COLUMNS]; /* without their quotes; "" beyond the count */
    const float_format *precision;
    norm norm;
    trial_status status;
    rounding_mode rounding;
    text storage;
} stored_row;

bool stored_split(const char *record, stored_row *row, problem *why);
figure stored_figure(const stored_row *row, measure which);

#endif
