#include "harness/studies/factored/query.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/memory.h"
#include "common/number.h"
#include "harness/io/matrix_file.h"

static bool succeeded(const query *q, tridinv_status status, problem *why)
{
    if (status == TRIDINV_NO_MEMORY)
        return fail_memory(why);
    if (status != TRIDINV_OK)
        return fail_as(why, PROBLEM_NO_RESULT, "%s: %s%s", text_string(&q->matrix.label),
                       tridinv_status_message(status),
                       status == TRIDINV_TOO_HARD ? "; --work-limit allows more" : "");
    return true;
}

/* The system may grant memory that it does not have, and kill the process later. */
static bool check_fits(size_t n, problem *why)
{
    enum { BYTES_A_ROW = 144 + 24 }; /* the factors at their largest; A, or the work of a query */
    double needed = (double)n * BYTES_A_ROW, limit = memory_limit();
    if (needed > limit)
        return fail_input(why, "order %zu may need %.1f GB, and %.1f GB can be had here", n,
                          needed / 1e9, limit / 1e9);
    return true;
}

bool query_factor(query *q, problem *why)
{
    if (!check_fits(q->matrix.a.n, why) || !source_round(&q->matrix, q->precision, why))
        return false;
    const tridiag *a = &q->matrix.a;
    const tridinv_options options = {.work_limit = q->work_limit};
    tridinv_status status = tridinv_factor(a->n, a->dl, a->d, a->du, &options, &q->factors);
    tridiag_free(&q->matrix.a);
    return succeeded(q, status, why);
}

void query_free(query *q)
{
    source_free(&q->matrix);
    tridinv_free(q->factors);
}

bool query_entry(const query *q, size_t i, size_t j, double *value, problem *why)
{
    float single = 0;
    tridinv_status status = q->precision == BINARY64 ? tridinv_entry(q->factors, i, j, value)
                                                     : tridinv_entryf(q->factors, i, j, &single);
    if (q->precision != BINARY64)
        *value = single;
    if (status == TRIDINV_OVERFLOW)
        return fail_as(why, PROBLEM_NO_RESULT, "%s: entry (%zu, %zu) of the inverse overflows %s",
                       text_string(&q->matrix.label), i + 1, j + 1, q->precision->name);
    return succeeded(q, status, why);
}

bool query_write_diagonal(const query *q, const char *path, problem *why)
{
    real_array x = {0};
    bool ok = real_array_init(&x, tridinv_order(q->factors), 1, why);
    for (size_t k = 0; ok && k < x.rows; k++)
        ok = query_entry(q, k, k, &x.data[k], why);
    ok = ok && matrix_file_write_array(path, &x, q->precision, why);
    real_array_free(&x);
    return ok;
}

/* Rounds each number to the precision. False at the first that overflows, which is number *at. */
static bool round_array(real_array *x, const float_format *precision, size_t *at)
{
    for (*at = 0; *at < x->rows * x->columns; ++*at) {
        double *number = &x->data[*at];
        *number = format_round(precision, *number) + 0.0;
        if (isinf(*number))
            return false;
    }
    return true;
}

bool query_read_sides(const query *q, const char *path, real_array *b, problem *why)
{
    size_t at;
    if (!matrix_file_read_array(path, q->matrix.a.n, b, why))
        return false;
    if (!round_array(b, q->precision, &at))
        return fail_input(why, "%s: entry (%zu, %zu) is too large for %s", path, at % b->rows + 1,
                          at / b->rows + 1, q->precision->name);
    return true;
}

/* A solution in binary32 is that in binary64, rounded, as in tridinv_solvef. */
bool query_solve(const query *q, real_array *b, problem *why)
{
    size_t at;
    tridinv_status status =
        tridinv_solve(q->factors, b->columns, b->data, b->rows, b->data, b->rows);
    if (status != TRIDINV_OVERFLOW && !succeeded(q, status, why))
        return false;
    if (!round_array(b, q->precision, &at))
        return fail_as(why, PROBLEM_NO_RESULT, "%s: entry (%zu, %zu) of the solution overflows %s",
                       text_string(&q->matrix.label), at % b->rows + 1, at / b->rows + 1,
                       q->precision->name);
    return true;
}

/* A number beyond the range of double, with those digits that its logarithm determines. */
static void add_from_logarithm(table *t, double logarithm)
{
    double decimal = logarithm / M_LN10, exponent = floor(decimal);
    char digits[NUMBER_TEXT_SIZE];
    int decimals = (int)fmin(5, fmax(0, 13 - ceil(log10(decimal))));
    snprintf(digits, sizeof digits, "%.*e", decimals, pow(10, decimal - exponent));
    char *mark = strchr(digits, 'e'); /* the rounding may have carried */
    table_add(t, "%.*se+%.0f", (int)(mark - digits), digits, exponent + strtod(mark + 1, NULL));
}

static bool add_cond(const query *q, norm p, table *t, problem *why)
{
    double cond, log_cond;
    char digits[NUMBER_TEXT_SIZE];
    tridinv_status status =
        tridinv_cond(q->factors, p == NORM_1 ? TRIDINV_NORM_1 : TRIDINV_NORM_INF, &cond, &log_cond);
    table_add(t, "cond_%s", norm_names[p]);
    if (status == TRIDINV_OK)
        table_add(t, "%s", number_format(cond, digits));
    else if (status == TRIDINV_OVERFLOW)
        add_from_logarithm(t, log_cond);
    return status == TRIDINV_OVERFLOW || succeeded(q, status, why);
}

static void note_condition(const tridinv_factors *factors, const float_format *precision)
{
    double cond;
    const tridinv_status status = tridinv_cond(factors, TRIDINV_NORM_1, &cond, NULL);
    if (status == TRIDINV_NO_MEMORY || format_eps(precision) * cond < 1)
        return;
    fprintf(stderr,
            "note: cond is %s%.1e, so eps*cond >= 1 in %s: the matrix is singular to working "
            "precision, and rounding its entries may have changed the answer entirely\n",
            status == TRIDINV_OVERFLOW ? "above " : "", fmin(cond, 1e308), precision->name);
}

void query_note_condition(const query *q)
{
    note_condition(q->factors, q->precision);
}

void query_note_condition_of(const tridiag *a, const float_format *precision)
{
    tridinv_factors *factors;
    const tridinv_status status = tridinv_factor(a->n, a->dl, a->d, a->du, NULL, &factors);
    if (status == TRIDINV_OK)
        note_condition(factors, precision);
    else if (status == TRIDINV_SINGULAR)
        fprintf(stderr, "note: the matrix is exactly singular in %s, and the method missed that\n",
                precision->name);
    tridinv_free(factors);
}

bool query_cond(const query *q, norm_set norms, table *result, problem *why)
{
    int sign;
    double log_abs;
    char digits[NUMBER_TEXT_SIZE];
    *result = (table){.align = "lr"};
    table_add_header(result, "quantity,value");
    for (norm p = 0; p < (norm)NORM_COUNT; p++)
        if (norms & NORM_BIT(p) && !add_cond(q, p, result, why))
            return false;
    if (!succeeded(q, tridinv_log_determinant(q->factors, &sign, &log_abs), why))
        return false;
    table_add(result, "det_sign");
    table_add(result, "%d", sign);
    table_add(result, "log_abs_det");
    table_add(result, "%s", number_format(log_abs, digits));
    return true;
}
