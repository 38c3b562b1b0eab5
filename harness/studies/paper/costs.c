/* The operation counts of the paper, against the operations that the methods perform. */
#include <inttypes.h>
#include <string.h>

#include "algorithms/registry.h"
#include "harness/studies/paper/study.h"

/* The orders are STEP, 2 STEP, 3 STEP and 4 STEP. */
enum { STEP = 25, ORDERS = 4 };

#define COST(where, name, value)                                                                   \
    .method = (name), .row.place = (where), .row.quantity = "operations / n^2: " name,             \
    .row.printed = (value)

/* The paper's counts are exact, so a whole number is given a decimal to be judged by. */
static const struct {
    const char *method;
    claim row;
} printed_costs[] = {
    {COST("Section 1", "ge", "3.0")},
    {COST("Section 1", "gepp", "5.0"), .row.note = NOTE_CONVENTION,
     .row.detail = "no operation on a zero of I is counted, unlike for givens"},
    {COST("Section 1", "givens", "7.5"), .row.note = NOTE_CONVENTION,
     .row.detail = "a rotation counts six operations, though one of its two entries is a zero of "
                   "I; counted as for gepp it takes two"},
    {COST("Section 2.2", "naive-lu", "3.0")},
    {COST("Section 2.2", "naive-miller", "3.0")},
    {COST("Section 2.2", "two-way", "3.0")},
    {COST("Section 2.2", "two-way-fast", "1.0")},
    {COST("Section 2.3", "lewis-symmetry", "1.5")},
    {COST("Section 2.3", "lewis", "1.0")},
    {COST("Section 3.1", "kw-basic", "1.0")},
    {COST("Section 3.2", "kw-extended", "1.0")},
};
enum { PRINTED_COSTS = sizeof printed_costs / sizeof *printed_costs };

/* A subtraction counts as an addition. Signs, comparisons and square roots are not counted. */
typedef struct {
    uint64_t additions, multiplications, divisions, total;
} operation_count;

static operation_count count_operations(const tape *t)
{
    operation_count count = {0};
    for (const tape_step *step = t->steps; step < t->steps + t->count; step++) {
        if (step->kind != STEP_OPERATION)
            continue;
        count.additions += step->op == OP_ADD || step->op == OP_SUBTRACT;
        count.multiplications += step->op == OP_MULTIPLY;
        count.divisions += step->op == OP_DIVIDE;
    }
    count.total = count.additions + count.multiplications + count.divisions;
    return count;
}

/* On T(1, 4, 1), which meets the assumptions of every method and needs no exchange of rows. */
static bool count_at(const char *method, size_t n, operation_count *count, problem *why)
{
    tridiag a;
    if (!tridiag_init(&a, n))
        return fail_memory(why);
    for (size_t k = 0; k < n; k++) {
        a.dl[k] = a.du[k] = 1;
        a.d[k] = 4;
    }
    tape t = {0};
    bool ok = study_record(method, &a, &t, why);
    if (ok)
        *count = count_operations(&t);
    tape_free(&t);
    tridiag_free(&a);
    return ok;
}

/* The c of the least-squares fit c n^2 + b n + a. On four equally spaced points, the quadratic that
 * is orthogonal to 1 and n has the values 1, -1, -1, 1. */
static double leading_coefficient(const operation_count c[ORDERS])
{
    return ((double)(c[0].total + c[3].total) - (double)(c[1].total + c[2].total)) /
           (4.0 * STEP * STEP);
}

static bool measure_cost(const tridinv_method *method, table *csv, double *coefficient,
                         problem *why)
{
    operation_count counts[ORDERS] = {0};
    for (size_t k = 0; k < ORDERS; k++)
        if (!count_at(method->name, (k + 1) * STEP, &counts[k], why))
            return false;
    *coefficient = leading_coefficient(counts);
    for (size_t k = 0; k < ORDERS; k++) {
        table_add(csv, "%s", method->name);
        table_add(csv, "%zu", (k + 1) * STEP);
        table_add(csv, "%" PRIu64, counts[k].additions);
        table_add(csv, "%" PRIu64, counts[k].multiplications);
        table_add(csv, "%" PRIu64, counts[k].divisions);
        table_add(csv, "%" PRIu64, counts[k].total);
        table_add(csv, "%.6g", *coefficient);
        table_add(csv, "%s", method->cost);
    }
    return true;
}

bool study_costs(study *s, problem *why)
{
    table csv = {.align = "lrrrrrrl"};
    table_add_header(&csv,
                     "method,n,additions,multiplications,divisions,total,coefficient,declared");
    double ours[PRINTED_COSTS] = {0}, coefficient;
    for (const tridinv_method *const *method = builtin_methods; *method; method++) {
        if (!can_simulate(*method))
            continue;
        if (!measure_cost(*method, &csv, &coefficient, why)) {
            table_free(&csv);
            return false;
        }
        for (size_t k = 0; k < PRINTED_COSTS; k++)
            if (strcmp(printed_costs[k].method, (*method)->name) == 0)
                ours[k] = coefficient;
    }
    for (size_t k = 0; k < PRINTED_COSTS; k++)
        study_add_number(s, printed_costs[k].row, ours[k]);
    return study_save_table(s, "costs.csv", &csv, why);
}
