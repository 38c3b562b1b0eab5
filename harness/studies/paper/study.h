/* What the parts of the paper study share: the claims so far, and the matrices behind them. */
#ifndef HARNESS_STUDIES_PAPER_STUDY_H
#define HARNESS_STUDIES_PAPER_STUDY_H

#include "algorithms/arithmetic/simulate.h"
#include "harness/engine/folders/folder.h"
#include "harness/engine/trials/source.h"
#include "harness/engine/trials/trial.h"
#include "harness/io/table.h"
#include "harness/studies/paper/verdict.h"

enum { MOST_CLAIMS = 64, CELL_SIZE = 64, DETAIL_SIZE = 400 };

/* A number as the paper would print it: "0.0973", "6.09e8". */
typedef struct {
    char text[24];
} short_number;
short_number short_number_of(double value, int digits);

/* A row of the main table. */
typedef struct {
    const char *place, *quantity, *printed;
    char ours[CELL_SIZE];
    short_number exact; /* where ours comes from a residual evaluated in binary64; else empty */
    verdict verdict;
    rule rule;
    note note;
    const char *witness; /* a file of the folder, or NULL */
    char detail[DETAIL_SIZE];
} claim;

/* The table of errors of section 2.1: the paper's, then ours. */
enum { ERRORS_ORDER = 6, ERROR_TABLES = 4 };
typedef struct {
    const char *title;
    short_number cells[ERRORS_ORDER][ERRORS_ORDER];
} error_table;

typedef struct {
    folder *folder;
    workspace *workspace;
    text trials;
    size_t count;
    claim claims[MOST_CLAIMS];
    error_table errors[ERROR_TABLES];
} study;

/* Adds a row, whose `ours` is the formatted text. */
claim *study_add(study *s, claim row, const char *format, ...) PRINTF_LIKE(3, 4);

/* Adds a row that compares two numbers by their digits; ours gets one more than is printed. */
claim *study_add_number(study *s, claim row, double ours);

/* Saves the table as CSV, and frees it. */
bool study_save_table(study *s, const char *name, table *t, problem *why);

/* trial_run of the method `name`. Afterwards the workspace holds X. */
bool study_measure(study *s, subject *matrix, const char *name, norm p, measurement *result,
                   problem *why);

/* The same for an X that was computed here. */
bool study_judge(subject *matrix, const dense *x, norm p, measurement *result, problem *why);

/* Records each operation of the method in binary64. Fails unless the method says ok. Free the tape
 * in any case. */
bool study_record(const char *name, const tridiag *a, tape *t, problem *why);

/* The matrix of a generator spec, with its oracle. Start from {0}, and free it in any case. */
typedef struct {
    source origin;
    subject matrix;
} test_matrix;

bool test_matrix_generate(test_matrix *made, const char *recipe, problem *why);
void test_matrix_free(test_matrix *made);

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
