/* A finished folder of `run`, open for reading. */
#ifndef HARNESS_STUDIES_RUN_STORED_H
#define HARNESS_STUDIES_RUN_STORED_H

#include <stdint.h>

#include "harness/engine/manifest.h"
#include "harness/io/path.h"
#include "harness/studies/run/shard.h"

typedef struct {
    const char *folder;
    char path[PATH_SIZE]; /* of trials.csv */
    json_t *manifest, *settings, *summary;
    shard shard;
    norm_set norms;
    size_t rows_per_matrix;
    uint64_t rows, rows_read;
    FILE *file;
    text header;
} stored_run;

/* stored_close is needed either way. */
bool stored_open(stored_run *r, const char *folder, problem *why);
void stored_close(stored_run *r);

/* Replaces `row` with the next one, line end included; it is empty at the end of the file. */
bool stored_read(stored_run *r, text *row, problem *why);

/* Replaces `value` with a field of the row, without its quotes. */
bool stored_field(const text *row, size_t column, text *value, problem *why);

#endif
