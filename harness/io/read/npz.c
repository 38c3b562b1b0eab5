/* NumPy's .npz, with variables or with the arrays of one sparse matrix. */
#include <string.h>

#include "harness/io/read/formats.h"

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

/* Opens member k under its variable's name. */
static void open_variable(const members *found, size_t k, char name[NAME_SIZE], infile *in)
{
    copy_printable(name, found->items[k].name);
    char *extension = strrchr(name, '.');
    if (extension && strcmp(extension, ".npy") == 0)
        *extension = '\0';
    member_open(&found->items[k], name, in);
}

/* The arrays that scipy.sparse.save_npz writes, in any of its formats. */
enum { FORMAT, SHAPE, DATA, INDICES, INDPTR, ROW, COL, COORDS, OFFSETS, IS_ARRAY, PARTS };

static size_t part_named(const char *name)
{
    static const char *const names[PARTS] = {"format", "shape", "data",   "indices", "indptr",
                                             "row",    "col",   "coords", "offsets", "_is_array"};
    size_t part = 0;
    while (part < PARTS && strcmp(name, names[part]) != 0)
        part++;
    return part;
}

static bool put_sparse(const char *format, binary_array parts[PARTS], target *t, problem *why)
{
    const binary_array *data = &parts[DATA], *coords = &parts[COORDS];
    if (!sparse_begin(&parts[SHAPE], data, t, why))
        return false;
    if (strcmp(format, "csr") == 0 || strcmp(format, "csc") == 0)
        return sparse_put_compressed(data, &parts[INDICES], &parts[INDPTR], format[2] == 'r', t,
                                     why);
    if (strcmp(format, "dia") == 0)
        return sparse_put_diagonals(data, &parts[OFFSETS], t, why);
    if (strcmp(format, "coo") != 0)
        return fail_input(why, "the sparse format '%s' is not supported; save A.tocsr()", format);
    for (size_t k = 0; coords->rows == 2 && k < 2; k++) /* newer SciPy keeps both in one array */
        parts[ROW + k] = (binary_array){coords->bytes + k * coords->row_step * coords->type.size,
                                        coords->type,
                                        coords->columns,
                                        1,
                                        coords->column_step,
                                        0};
    return sparse_put_coordinates(data, &parts[ROW], &parts[COL], t, why);
}

bool npz_read(const members *found, variables *vars, problem *why)
{
    char name[NAME_SIZE], format[8] = "";
    infile in;
    bool has[PARTS + 1] = {false};
    for (size_t k = 0; k < found->count; k++) {
        open_variable(found, k, name, &in);
        has[part_named(name)] = true;
    }
    bool is_sparse = has[FORMAT] && has[SHAPE], ok = true;
    binary_array parts[PARTS] = {{0}};
    for (size_t k = 0; ok && k < found->count; k++) {
        open_variable(found, k, name, &in);
        size_t part = part_named(name);
        if (!is_sparse)
            ok = npy_read(&in, name, vars, why);
        else if (part == FORMAT)
            ok = npy_read_word(&in, format, sizeof format, why);
        else if (part == PARTS)
            target_pass_over(vars->t, "variable '%s'", name);
        else
            ok = npy_view(&in, &parts[part], why);
    }
    if (!ok)
        return variables_blame(name, why);
    return !is_sparse || put_sparse(format, parts, vars->t, why);
}
