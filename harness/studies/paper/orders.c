/* Figure 1: the order in which four methods compute X, recorded while they run. The matrix is
 * random, so no two entries of X are equal, and a value tells which entry an operation touches. */
#include "harness/studies/paper/study.h"
#include "harness/studies/paper/watch.h"

enum { N = 7, ENTRIES = N * N, NO_ENTRY = ENTRIES };

typedef struct {
    const char *method;
    counted_real x[ENTRIES]; /* the result of an earlier run */
    bool done[ENTRIES];
    size_t steps;
    table *csv;
} recording;

static size_t entry_equal_to(const recording *r, counted_real value)
{
    size_t k = 0;
    while (k < ENTRIES && r->x[k] != value)
        k++;
    return k;
}

static void add_position(table *csv, size_t entry)
{
    /* A precision of 0 prints a zero as nothing. */
    table_add(csv, "%.0zu", entry == NO_ENTRY ? 0 : entry % N + 1);
    table_add(csv, "%.0zu", entry == NO_ENTRY ? 0 : entry / N + 1);
}

static void record(void *context, const operation *op)
{
    recording *r = context;
    size_t to = entry_equal_to(r, op->result), from = entry_equal_to(r, op->a);
    if (to == NO_ENTRY || r->done[to])
        return;
    r->done[to] = true;
    table_add(r->csv, "%s", r->method);
    table_add(r->csv, "%zu", ++r->steps);
    add_position(r->csv, to);
    add_position(r->csv, from != NO_ENTRY ? from : entry_equal_to(r, op->b));
}

static void ignore(void *context, const operation *op)
{
    (void)context;
    (void)op;
}

static bool record_order(const char *method, const tridiag *a, table *csv, problem *why)
{
    recording r = {.method = method, .csv = csv};
    counted_real again[ENTRIES];
    return watch_method(method, a, r.x, ignore, NULL, why) &&
           watch_method(method, a, again, record, &r, why);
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
    for (size_t k = 0; ok && k < sizeof methods / sizeof *methods; k++)
        ok = record_order(methods[k], &made.matrix.a, &csv, why);
    ok = ok && study_save_table(s, "orders.csv", &csv, why);
    table_free(&csv);
    test_matrix_free(&made);
    return ok;
}
