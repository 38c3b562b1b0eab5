/* The arrays of a sparse matrix, as SciPy and MATLAB store them. */
#include <math.h>

#include "harness/io/read/formats.h"

static bool refuse_misfit(problem *why)
{
    return fail_input(why, "the arrays of the sparse matrix are missing or do not fit each other");
}

/* Element k of a vector, if it has one that is a whole number below `bound`. */
static bool get_index(const binary_array *a, size_t k, size_t bound, size_t *index)
{
    double value = a->columns == 1 && k < a->rows ? binary_entry(a, k, 0) : -1;
    if (value != floor(value) || value < 0 || value >= (double)bound)
        return false;
    *index = (size_t)value;
    return true;
}

bool sparse_begin(const binary_array *shape, const binary_array *data, target *t, problem *why)
{
    size_t rows, columns;
    if (shape->rows != 2 || !get_index(shape, 0, SIZE_MAX, &rows) ||
        !get_index(shape, 1, SIZE_MAX, &columns))
        return refuse_misfit(why);
    t->stored = data->type;
    return target_check_sparsity(rows > columns ? rows : columns, data->rows * data->columns,
                                 why) &&
           target_begin(t, rows, columns, why);
}

bool sparse_put_compressed(const binary_array *data, const binary_array *indices,
                           const binary_array *starts, bool by_rows, target *t, problem *why)
{
    size_t count = by_rows ? t->rows : t->columns, length = by_rows ? t->columns : t->rows;
    size_t k = 0, end, index;
    if (data->columns != 1 || starts->rows != count + 1 || !get_index(starts, 0, 1, &end))
        return refuse_misfit(why);
    for (size_t line = 0; line < count; line++) {
        if (!get_index(starts, line + 1, data->rows + 1, &end) || end < k)
            return refuse_misfit(why);
        for (; k < end; k++) {
            if (!get_index(indices, k, length, &index))
                return refuse_misfit(why);
            if (!target_add(t, by_rows ? line : index, by_rows ? index : line,
                            binary_entry(data, k, 0), why))
                return false;
        }
    }
    if (k != data->rows)
        return refuse_misfit(why);
    return true;
}

bool sparse_put_coordinates(const binary_array *data, const binary_array *rows,
                            const binary_array *columns, target *t, problem *why)
{
    if (data->columns != 1 || rows->rows != data->rows || columns->rows != data->rows)
        return refuse_misfit(why);
    for (size_t k = 0; k < data->rows; k++) {
        size_t i, j;
        if (!get_index(rows, k, t->rows, &i) || !get_index(columns, k, t->columns, &j))
            return refuse_misfit(why);
        if (!target_add(t, i, j, binary_entry(data, k, 0), why))
            return false;
    }
    return true;
}

bool sparse_put_diagonals(const binary_array *data, const binary_array *offsets, target *t,
                          problem *why)
{
    if (!data->bytes || offsets->columns != 1 || offsets->rows != data->rows)
        return refuse_misfit(why);
    for (size_t k = 0; k < data->rows; k++) {
        double offset = binary_entry(offsets, k, 0);
        if (offset != floor(offset))
            return refuse_misfit(why);
        for (size_t j = 0; j < data->columns && j < t->columns; j++) {
            double i = (double)j - offset;
            bool is_padding = i < 0 || i >= (double)t->rows;
            if (!is_padding && !target_add(t, (size_t)i, j, binary_entry(data, k, j), why))
                return false;
        }
    }
    return true;
}
