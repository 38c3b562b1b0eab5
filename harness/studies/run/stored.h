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

/* stored_close is needed either way. */
bool stored_open(stored_run *r, const char *folder, problem *why);
void stored_close(stored_run *r);

/* Replaces `row` with the next one, line end included; it is empty at the end of the file. */
bool stored_read(stored_run *r, text *row, problem *why);

/* From a run's settings. The norms are 0 if they are damaged. */
norm_set stored_norms(const json_t *settings);
uint64_t stored_seed(const json_t *settings);

size_t stored_count_columns(const char *row);
size_t stored_length_without_end(const char *row);

/* A row, split up. Start from {0}, and free `storage` at the end. */
typedef struct {
    size_t count;                    /* the first release wrote no `rounding` and no `finding` */
    const char *fields[ROW_COLUMNS]; /* without their quotes */
    const float_format *precision;
    norm norm;
    trial_status status;
    rounding_mode rounding;
    text storage;
} stored_row;

bool stored_split(const char *record, stored_row *row, problem *why);
figure stored_figure(const stored_row *row, measure which);

#endif
