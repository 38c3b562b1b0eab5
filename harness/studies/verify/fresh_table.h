/* A CSV file that was computed now, indexed so that the rows of a stored one can be looked up. */
#ifndef HARNESS_STUDIES_VERIFY_FRESH_TABLE_H
#define HARNESS_STUDIES_VERIFY_FRESH_TABLE_H

#include <jansson.h>

#include "harness/engine/trials/row.h"

enum { TABLE_MOST_COLUMNS = 64, TABLE_NO_COLUMN = TABLE_MOST_COLUMNS };

typedef struct {
    size_t columns;               /* of the stored table */
    size_t place_of[ROW_COLUMNS]; /* where it has each column of trials.csv, or TABLE_NO_COLUMN */
    bool complete;                /* the fresh table has every one of its columns */
    json_t *rows, *rows_by_key;   /* the fresh rows, in the stored columns */
    text key;
} fresh_table;

/* fresh_table_free is needed either way. */
bool fresh_table_load(fresh_table *t, const char *path, const char *stored_header, problem *why);
void fresh_table_free(fresh_table *t);

bool fresh_table_has(const fresh_table *t, const char *record);

/* The row that differs at most in its status, measures and finding; NULL if there is none. */
const char *fresh_table_counterpart(fresh_table *t, const char *record);

#endif
