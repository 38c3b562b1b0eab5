/* The rows of the benchmark, and how they are judged against their targets. */
#include <math.h>
#include <string.h>

#include "common/array.h"
#include "harness/studies/bench/bench.h"

/* Whole numbers in full, others to so many digits, and nothing for NaN. */
static void add_number(table *t, double value, int digits)
{
    if (isnan(value))
        table_add(t, "%s", "");
    else if (fabs(value) >= pow(10, digits) && fabs(value) < 1e15)
        table_add(t, "%.0f", value);
    else
        table_add(t, "%.*g", digits, value);
}

static bool is_met(const bench_row *row)
{
    return row->at_least != 0 ? row->value >= row->at_least : row->value <= row->at_most;
}

static bool is_judged(const bench_row *row)
{
    return (row->at_least != 0 || row->at_most != 0) && !isnan(row->value);
}

static void add_cells(table *t, const char *part, const bench_row *row, int digits)
{
    double target = row->at_least != 0 ? row->at_least : row->at_most;
    const char *relation = row->at_least != 0 ? "at least" : "at most";
    const char *verdict = is_met(row) ? "yes" : "no";
    table_add(t, "%s", part);
    table_add(t, "%s", row->subject);
    table_add(t, "%s", row->matrix ? row->matrix : "");
    add_number(t, row->n ? (double)row->n : NAN, digits);
    table_add(t, "%d", row->threads);
    table_add(t, "%s", row->quantity);
    add_number(t, row->value, digits);
    table_add(t, "%s", target != 0 ? relation : "");
    add_number(t, target != 0 ? target : NAN, digits);
    table_add(t, "%s", is_judged(row) ? verdict : "");
}

void bench_add(bench *b, bench_row row)
{
    if (b->options->quick)
        row.at_least = row.at_most = 0;
    bench_row *rows = array_grow(b->rows, b->row_count, sizeof *rows);
    if (rows) {
        b->rows = rows;
        row.subject = strdup(row.subject);
    }
    if (rows && row.subject)
        rows[b->row_count++] = row;
    else
        b->lacks_memory = true;
}

static bool are_one_claim(const bench_row *a, const bench_row *b)
{
    const bool same_target = a->at_least == b->at_least && a->at_most == b->at_most;
    return same_target && strcmp(a->quantity, b->quantity) == 0;
}

/* Any measured value counts as worse than a missing one, so that the claim is still judged. */
static bool is_worse(const bench_row *a, const bench_row *b)
{
    if (isnan(b->value))
        return !isnan(a->value);
    return a->at_least != 0 ? a->value < b->value : a->value > b->value;
}

/* The first, if several are equally bad. */
static const bench_row *worst_of_claim(const bench *b, const bench_row *member)
{
    const bench_row *worst = NULL;
    for (size_t k = 0; k < b->row_count; k++) {
        const bench_row *row = &b->rows[k];
        if (are_one_claim(row, member) && (!worst || is_worse(row, worst)))
            worst = row;
    }
    return worst;
}

bool bench_finish_part(bench *b, const char *part, problem *why)
{
    for (size_t k = 0; k < b->row_count; k++) {
        bench_row row = b->rows[k];
        if (worst_of_claim(b, &row) != &b->rows[k])
            row.at_least = row.at_most = 0;
        b->targets += is_judged(&row);
        b->met += is_judged(&row) && is_met(&row);
        add_cells(&b->shown, part, &row, 3);
        add_cells(&b->csv, part, &row, 6);
    }
    for (size_t k = 0; k < b->row_count; k++)
        free((void *)b->rows[k].subject);
    free(b->rows);
    b->rows = NULL;
    b->row_count = 0;
    if (b->lacks_memory)
        return fail_memory(why);
    return true;
}
