/* Figure 1: the order in which four methods compute X, read from a record of their operations. */
#include "harness/studies/paper/study.h"

enum { N = 7, ENTRIES = N * N, NO_ENTRY = ENTRIES };

static size_t entry_made_by(const tape *t, size_t step)
{
    size_t k = 0;
    while (k < ENTRIES && t->x[k].step != step)
        k++;
    return k;
}

static void add_position(table *csv, size_t entry)
{
    /* A precision of 0 prints a zero as nothing. */
    table_add(csv, "%.0zu", entry == NO_ENTRY ? 0 : entry % N + 1);
    table_add(csv, "%.0zu", entry == NO_ENTRY ? 0 : entry / N + 1);
}

static void add_order(const char *method, const tape *t, table *csv)
{
    size_t count = 0;
    for (size_t step = 0; step < t->count; step++) {
        size_t to = entry_made_by(t, step);
        if (to == NO_ENTRY)
            continue;
        size_t from = entry_made_by(t, t->steps[step].left);
        if (from == NO_ENTRY)
            from = entry_made_by(t, t->steps[step].right);
        table_add(csv, "%s", method);
        table_add(csv, "%zu", ++count);
        add_position(csv, to);
        add_position(csv, from);
    }
}

bool study_orders(study *s, problem *why)
{
    static const char *const methods[] = {"kw-sweep", "kw-diagonals", "kw-basic", "kw-spiral"};
    char recipe[CELL_SIZE];
    snprintf(recipe, sizeof recipe, "random:n=%d", N);
    test_matrix made = {0};
    table csv = {.align = "lrrrrr"};
    table_add_header(&csv, "method,step,i,j,from_i,from_j");
    bool ok = test_matrix_generate(&made, recipe, why);
    for (size_t k = 0; ok && k < sizeof methods / sizeof *methods; k++) {
        tape t = {0};
        ok = study_record(methods[k], &made.matrix.a, &t, why);
        if (ok)
            add_order(methods[k], &t, &csv);
        tape_free(&t);
    }
    ok = ok && study_save_table(s, "orders.csv", &csv, why);
    table_free(&csv);
    test_matrix_free(&made);
    return ok;
}
