#include "harness/io/read/npz.h"

#include <math.h>
#include <string.h>

#include "harness/io/read/npy.h"

bool npz_is(const members *found)
{
    for (size_t k = 0; k < found->count; k++) {
        infile in;
        member_open(&found->items[k], "", &in);
        if (!npy_starts(&in))
            return false;
    }
    return true;
}

static void name_variable(const member *m, char name[BUNDLE_NAME_SIZE])
{
    bundle_copy_name(name, m->name);
    char *extension = strrchr(name, '.');
    if (extension && strcmp(extension, ".npy") == 0)
        *extension = '\0';
}

static bool open_variable(const members *found, const char *wanted, infile *in)
{
    for (size_t k = 0; k < found->count; k++) {
        char name[BUNDLE_NAME_SIZE];
        name_variable(&found->items[k], name);
        if (strcmp(name, wanted) == 0) {
            member_open(&found->items[k], wanted, in);
            return true;
        }
    }
    return false;
}

/* The arrays of a sparse matrix. The last two depend on its format. */
enum { SHAPE, DATA, FIRST, SECOND, PARTS };

typedef enum { CSR, CSC, COO, DIA, SPARSE_FORMATS } sparse_format;

static const struct {
    const char *name, *parts[PARTS];
} sparse_formats[SPARSE_FORMATS] = {
    [CSR] = {"csr", {"shape", "data", "indices", "indptr"}},
    [CSC] = {"csc", {"shape", "data", "indices", "indptr"}},
    [COO] = {"coo", {"shape", "data", "row", "col"}},
    [DIA] = {"dia", {"shape", "data", "offsets", NULL}},
};

static bool refuse_misfit(problem *why)
{
    return fail_input(why, "the arrays of the sparse matrix do not fit each other");
}

/* Element k of a vector, if it has one that is a whole number below `bound`. */
static bool get_index(const real_array *a, size_t k, size_t bound, size_t *index)
{
    if (a->columns != 1 || k >= a->rows)
        return false;
    double value = a->data[k];
    if (value != floor(value) || value < 0 || value >= (double)bound)
        return false;
    *index = (size_t)value;
    return true;
}

/* Row k, or column k, has the entries from starts[k] up to starts[k+1]. */
static bool put_compressed(const real_array *data, const real_array *indices,
                           const real_array *starts, bool by_rows, target *t, problem *why)
{
    size_t lines = by_rows ? t->rows : t->columns, length = by_rows ? t->columns : t->rows;
    size_t k = 0, end, index;
    if (starts->rows != lines + 1 || !get_index(starts, 0, 1, &end))
        return refuse_misfit(why);
    for (size_t line = 0; line < lines; line++) {
        if (!get_index(starts, line + 1, data->rows + 1, &end) || end < k)
            return refuse_misfit(why);
        for (; k < end; k++) {
            if (!get_index(indices, k, length, &index))
                return refuse_misfit(why);
            if (!target_add(t, by_rows ? line : index, by_rows ? index : line, data->data[k], why))
                return false;
        }
    }
    return k == data->rows || refuse_misfit(why);
}

static bool put_coordinates(const real_array *data, const real_array *rows,
                            const real_array *columns, target *t, problem *why)
{
    if (rows->rows != data->rows || columns->rows != data->rows)
        return refuse_misfit(why);
    for (size_t k = 0; k < data->rows; k++) {
        size_t i, j;
        if (!get_index(rows, k, t->rows, &i) || !get_index(columns, k, t->columns, &j))
            return refuse_misfit(why);
        if (!target_add(t, i, j, data->data[k], why))
            return false;
    }
    return true;
}

/* data(k,j) is A(j - offsets[k], j). The format defines what falls outside A as padding. */
static bool put_diagonals(const real_array *data, const real_array *offsets, target *t,
                          problem *why)
{
    if (offsets->columns != 1 || offsets->rows != data->rows)
        return refuse_misfit(why);
    for (size_t k = 0; k < data->rows; k++) {
        double offset = offsets->data[k];
        if (offset != floor(offset))
            return refuse_misfit(why);
        for (size_t j = 0; j < data->columns && j < t->columns; j++) {
            double i = (double)j - offset;
            if (i < 0 || i >= (double)t->rows)
                continue;
            if (!target_add(t, (size_t)i, j, real_array_entry(data, k, j), why))
                return false;
        }
    }
    return true;
}

static bool put_sparse(sparse_format format, const target parts[PARTS], target *t, problem *why)
{
    const real_array *shape = &parts[SHAPE].array, *data = &parts[DATA].array;
    const real_array *first = &parts[FIRST].array, *second = &parts[SECOND].array;
    size_t rows, columns;
    if (!get_index(shape, 0, SIZE_MAX, &rows) || !get_index(shape, 1, SIZE_MAX, &columns))
        return refuse_misfit(why);
    if (shape->rows != 2 || (format != DIA && data->columns != 1))
        return refuse_misfit(why);
    if (!target_check_sparsity(columns, data->rows * data->columns, why))
        return false;
    if (!target_begin(t, rows, columns, why))
        return false;
    t->stored_digits = parts[DATA].stored_digits;
    if (format == DIA)
        return put_diagonals(data, first, t, why);
    if (format == COO)
        return put_coordinates(data, first, second, t, why);
    return put_compressed(data, first, second, format == CSR, t, why);
}

static bool read_parts(const members *found, const char *const names[PARTS], target parts[PARTS],
                       problem *why)
{
    for (size_t k = 0; k < PARTS && names[k]; k++) {
        infile in;
        if (!open_variable(found, names[k], &in))
            return fail_input(why, "the sparse matrix lacks its array '%s'", names[k]);
        parts[k].kind = TARGET_ANY;
        if (!npy_read_into(&in, &parts[k], why))
            return bundle_blame(names[k], why);
    }
    return true;
}

static bool read_sparse(const members *found, infile *format_file, target *t, problem *why)
{
    char name[8];
    if (!npy_read_word(format_file, name, sizeof name, why))
        return false;
    sparse_format format = CSR;
    while (format < SPARSE_FORMATS && strcmp(name, sparse_formats[format].name) != 0)
        format++;
    if (format == SPARSE_FORMATS)
        return fail_input(why, "the sparse format '%s' is not supported; save A.tocsr()", name);
    target parts[PARTS] = {{0}};
    bool ok = read_parts(found, sparse_formats[format].parts, parts, why) &&
              put_sparse(format, parts, t, why);
    for (size_t k = 0; k < PARTS; k++)
        target_free(&parts[k]);
    return ok;
}

bool npz_read(const members *found, bundle *b, problem *why)
{
    infile in;
    if (open_variable(found, "shape", &in) && open_variable(found, "format", &in))
        return read_sparse(found, &in, b->t, why);
    for (size_t k = 0; k < found->count; k++) {
        char name[BUNDLE_NAME_SIZE];
        name_variable(&found->items[k], name);
        member_open(&found->items[k], name, &in);
        if (!npy_read(&in, name, b, why))
            return bundle_blame(name, why);
    }
    return true;
}
