#include "harness/io/read/mat.h"

#include <string.h>

#include "harness/io/read/binary.h"

bool mat_starts(const infile *in)
{
    return infile_starts_with(in, "MATLAB 5.0 MAT", 14) ||
           infile_starts_with(in, "MATLAB 7.3 MAT", 14);
}

#ifndef MATIO_LIBRARY

bool mat_read(infile *in, bundle *b, problem *why)
{
    (void)in;
    (void)b;
    return fail_input(why, "this is a MAT-file, and tridinv was built without libmatio; write it "
                           "with save -ascii -double, or install libmatio and build again");
}

#else

#include <math.h>
#include <pthread.h>

#include <matio.h>

#include "harness/io/read/late_library.h"
#include "harness/io/read/mat_check.h"
#include "harness/io/read/unpack.h"

// clang-format off
#define FUNCTIONS(F) \
    F(Mat_Close) F(Mat_LogInitFunc) F(Mat_Open) F(Mat_VarFree) F(Mat_VarGetNumberOfFields) \
    F(Mat_VarGetStructFieldByIndex) F(Mat_VarReadDataAll) F(Mat_VarReadNextInfo)
// clang-format on

static struct {
    FUNCTIONS(LATE_MEMBER)
} library;

/* libmatio's log is global, and HDF5 may not be used from two threads. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char complaint[BUNDLE_NAME_SIZE];

static void keep_complaint(int level, char *message)
{
    (void)level;
    if (*complaint == '\0')
        bundle_copy_name(complaint, message);
}

static bool refuse_damage(problem *why)
{
    return mat_refuse_damage(why, *complaint ? complaint : "libmatio cannot read it");
}

typedef struct {
    mat_t *file;
    bundle *b;
    double most_entries; /* of a dense variable; mat_check has seen to it before version 7.3 */
} mat_reader;

static bool find_type(const matvar_t *v, binary_type *type)
{
    static const binary_type types[] = {
        [MAT_T_INT8] = {1, 'i', false},   [MAT_T_UINT8] = {1, 'u', false},
        [MAT_T_INT16] = {2, 'i', false},  [MAT_T_UINT16] = {2, 'u', false},
        [MAT_T_INT32] = {4, 'i', false},  [MAT_T_UINT32] = {4, 'u', false},
        [MAT_T_INT64] = {8, 'i', false},  [MAT_T_UINT64] = {8, 'u', false},
        [MAT_T_SINGLE] = {4, 'f', false}, [MAT_T_DOUBLE] = {8, 'f', false},
    };
    if ((size_t)v->data_type >= sizeof types / sizeof *types)
        return false;
    *type = types[v->data_type];
    type->big_endian = MACHINE_IS_BIG_ENDIAN;
    return type->size > 0;
}

static double value_at(const void *data, binary_type type, size_t k)
{
    return binary_decode(type, (const unsigned char *)data + k * type.size);
}

static bool put_dense(const matvar_t *v, binary_type type, target *t, problem *why)
{
    if (v->nbytes < t->rows * t->columns * type.size)
        return refuse_damage(why);
    for (size_t j = 0; j < t->columns; j++)
        for (size_t i = 0; i < t->rows; i++)
            if (!target_put(t, i, j, value_at(v->data, type, i + j * t->rows), why))
                return false;
    return true;
}

/* Column j has the entries from jc[j] up to jc[j+1], and ir has their rows. */
static bool put_sparse(const mat_sparse_t *s, binary_type type, target *t, problem *why)
{
    if (!s->jc || s->njc != t->columns + 1 || s->jc[0] != 0)
        return refuse_damage(why);
    size_t stored = s->nir < s->ndata ? s->nir : s->ndata;
    for (size_t j = 0; j < t->columns; j++) {
        if (s->jc[j + 1] < s->jc[j] || s->jc[j + 1] > stored)
            return refuse_damage(why);
        for (size_t k = s->jc[j]; k < s->jc[j + 1]; k++) {
            if (s->ir[k] >= t->rows)
                return refuse_damage(why);
            if (!target_add(t, s->ir[k], j, value_at(s->data, type, k), why))
                return false;
        }
    }
    return true;
}

static bool read_array(const mat_reader *r, matvar_t *v, const char *name, problem *why)
{
    if (v->isComplex)
        return fail_input(why, "it is complex; only real matrices are supported");
    size_t rows = v->dims[0], columns = v->dims[1];
    bool sparse = v->class_type == MAT_C_SPARSE;
    target *t;
    if (!bundle_add(r->b, name, rows, columns, &t, why) || !target_check(t, rows, columns, why))
        return false;
    if (t->kind == TARGET_NOWHERE || rows == 0 || columns == 0)
        return target_begin(t, rows, columns, why);
    if (!sparse && (double)rows * (double)columns > r->most_entries)
        return unpack_refuse_size(why);

    binary_type type;
    if (library.Mat_VarReadDataAll(r->file, v) != 0 || *complaint)
        return refuse_damage(why);
    if (!v->data || !find_type(v, &type))
        return refuse_damage(why);
    const mat_sparse_t *entries = v->data;
    if (sparse && !target_check_sparsity(rows > columns ? rows : columns, entries->ndata, why))
        return false;
    if (!target_begin(t, rows, columns, why))
        return false;
    t->stored_digits = binary_digits(type);
    return sparse ? put_sparse(entries, type, t, why) : put_dense(v, type, t, why);
}

static bool read_variable(const mat_reader *r, matvar_t *v, problem *why)
{
    const char *name = v->name ? v->name : "";
    bool is_numeric = v->class_type >= MAT_C_SPARSE && v->class_type <= MAT_C_UINT64;
    if (!is_numeric || v->rank != 2 || !v->dims)
        return bundle_add_other(r->b, name, why);
    return read_array(r, v, name, why) || bundle_blame(name, why);
}

/* The fields of one struct count as variables: SuiteSparse keeps its matrix in Problem.A. */
static bool read_variable_or_fields(const mat_reader *r, matvar_t *v, problem *why)
{
    bool is_struct = v->class_type == MAT_C_STRUCT && v->rank == 2 && v->dims && v->data;
    if (!is_struct || v->dims[0] != 1 || v->dims[1] != 1)
        return read_variable(r, v, why);
    for (size_t k = 0; k < library.Mat_VarGetNumberOfFields(v); k++) {
        matvar_t *field = library.Mat_VarGetStructFieldByIndex(v, k, 0);
        if (field && !read_variable(r, field, why))
            return false;
    }
    return true;
}

static bool read_variables(const mat_reader *r, problem *why)
{
    for (;;) {
        matvar_t *v = library.Mat_VarReadNextInfo(r->file);
        bool ok = *complaint == '\0' || refuse_damage(why);
        if (!v)
            return ok && (r->b->count > 0 || fail_input(why, "the MAT-file has no variables"));
        ok = ok && read_variable_or_fields(r, v, why);
        library.Mat_VarFree(v);
        if (!ok)
            return false;
    }
}

static bool read_file(mat_reader *r, const char *path, problem *why)
{
    *complaint = '\0';
    library.Mat_LogInitFunc("tridinv", keep_complaint);
    r->file = library.Mat_Open(path, MAT_ACC_RDONLY);
    if (!r->file)
        return refuse_damage(why);
    bool ok = read_variables(r, why);
    library.Mat_Close(r->file);
    return ok;
}

bool mat_read(infile *in, bundle *b, problem *why)
{
    static const late_function functions[] = {FUNCTIONS(LATE_FUNCTION){0}};
    static bool loaded;
    if (!in->path)
        return fail_input(why, "a MAT-file cannot be read from a pipe or an archive; give the "
                               "file itself");
    bool is_hdf5;
    if (!mat_check(in, &is_hdf5, why))
        return false;
    mat_reader r = {.b = b, .most_entries = INFINITY};
    if (is_hdf5)
        r.most_entries = (in->size + UNPACKED_MOST) / sizeof(double);
    if (!late_library_load(MATIO_LIBRARY, functions, &loaded, why))
        return false;
    pthread_mutex_lock(&lock);
    bool ok = read_file(&r, in->path, why);
    pthread_mutex_unlock(&lock);
    return ok;
}

#endif
