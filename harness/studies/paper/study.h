/* What the parts of the paper study share: the findings so far, and the matrices behind them. */
#ifndef HARNESS_STUDIES_PAPER_STUDY_H
#define HARNESS_STUDIES_PAPER_STUDY_H

#include "harness/engine/folder.h"
#include "harness/engine/source.h"
#include "harness/engine/trial.h"
#include "harness/io/table.h"
#include "harness/studies/paper/verdict.h"

enum { MOST_FINDINGS = 64, CELL_SIZE = 64, DETAIL_SIZE = 400 };

/* A row of the main table. */
typedef struct {
    const char *place, *quantity, *printed;
    char ours[CELL_SIZE];
    verdict verdict;
    rule rule;
    const char *witness; /* a file of the folder, or NULL */
    char detail[DETAIL_SIZE];
} finding;

/* A number as the paper would print it: "0.0973", "6.09e8". */
typedef struct {
    char text[24];
} brief;
brief brief_of(double value, int digits);

/* The table of errors of section 2.1: the paper's, then one for each naive method. */
enum { ERRORS_ORDER = 6, ERROR_TABLES = 3 };
typedef struct {
    const char *title;
    brief cells[ERRORS_ORDER][ERRORS_ORDER];
} error_table;

typedef struct {
    folder *folder;
    workspace *workspace;
    text trials;
    size_t count;
    finding findings[MOST_FINDINGS];
    error_table errors[ERROR_TABLES];
} study;

/* Adds a row, whose `ours` is the formatted text. */
finding *study_add(study *s, finding row, const char *format, ...) PRINTF_LIKE(3, 4);

/* Adds a row that compares two numbers by their digits; ours gets one more than is printed. */
finding *study_add_number(study *s, finding row, double ours);

/* Saves the table as CSV, and frees it. */
bool study_save_table(study *s, const char *name, table *t, problem *why);

/* One method on one matrix, in one norm. */
typedef struct {
    attempt attempt;
    double cond, right, left, ratio; /* the last three are infinite without a result */
} reading;

reading reading_of(const trial *result, norm p);

/* trial_run of the method `name`. Afterwards the workspace holds X. */
bool study_read(study *s, subject *matrix, const char *name, norm p, reading *result, problem *why);

/* The matrix of a generator spec, with its oracle. Start from {0}, and free it in any case. */
typedef struct {
    source origin;
    subject matrix;
} specimen;

bool specimen_generate(specimen *made, const char *recipe, problem *why);
void specimen_free(specimen *made);

/* Saves a matrix as the file `name`, and adds every method's rows for it to trials.csv. Without an
 * origin, the rows name the file. */
bool study_keep(study *s, const char *name, const source *origin, subject *matrix, problem *why);

/* The parts. Each adds its rows and writes its files. */
bool study_example_10(study *s, problem *why);
bool study_example_2016(study *s, problem *why);
bool study_costs(study *s, problem *why);
bool study_failures(study *s, problem *why);
bool study_squared_residuals(study *s, problem *why);
bool study_remarks(study *s, problem *why);
bool study_orders(study *s, problem *why);
bool study_zero_blocks(study *s, problem *why);

#define WITNESS(name) "witnesses/" name ".mtx"

#endif
