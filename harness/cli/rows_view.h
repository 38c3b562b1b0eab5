/* The rows of one matrix on standard output: an aligned table, or CSV. */
#ifndef HARNESS_CLI_ROWS_VIEW_H
#define HARNESS_CLI_ROWS_VIEW_H

#include "harness/engine/trials/source.h"
#include "harness/engine/trials/trial.h"
#include "harness/io/table.h"

typedef struct {
    const source *matrix;
    const float_format *precision;
    norm_set norms;
    bool csv;
    text out;
    table table;
    text notes; /* whole lines: they go below a table, and for CSV to standard error */
} rows_view;

void rows_view_init(rows_view *v, const source *matrix, arithmetic how, norm_set norms, bool csv);

/* Adds a row for each norm. */
void rows_view_add(rows_view *v, const char *method, const trial *result);

bool rows_view_print(rows_view *v, problem *why);
void rows_view_free(rows_view *v);

#endif
