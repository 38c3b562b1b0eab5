/* MATLAB's MAT-files, of versions 4 to 7.3, read by libmatio. */
#include <string.h>

#include "harness/io/read/formats.h"

/* From version 5 on, 124 bytes of free text are followed by the version and the byte order. */
bool mat_has_header(const infile *in)
{
    static const char marks[][4] = {"\0\1IM", "\0\2IM", "\1\0MI", "\2\0MI"};
    for (size_t k = 0; k < sizeof marks / sizeof *marks && infile_waiting(in) >= 128; k++)
        if (memcmp(in->next + 124, marks[k], sizeof *marks) == 0)
            return true;
    return infile_starts_with(in, "MATLAB 5.0 MAT", 14); /* one that is damaged */
}

#ifndef MATIO_LIBRARY

bool mat_read(infile *in, variables *vars, problem *why)
{
    (void)vars;
    if (!mat_has_header(in))
        return true;
    return fail_input(why, "this is a MAT-file, and tridinv was built without libmatio; write it "
                           "with save -ascii -double, or install libmatio and build again");
}

#else

#include <pthread.h>

#include <matio.h>

#include "harness/io/read/late_library.h"

// clang-format off
#define FUNCTIONS(F) \
    F(Mat_Close) F(Mat_GetVersion) F(Mat_LogInitFunc) F(Mat_Open) F(Mat_VarFree) \
    F(Mat_VarGetNumberOfFields) F(Mat_VarGetStructFieldByIndex) F(Mat_VarReadDataAll) \
    F(Mat_VarReadNextInfo)
// clang-format on

static struct {
    FUNCTIONS(LATE_MEMBER)
} library;

/* libmatio's log is global, and HDF5 may not be used from two threads. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char complaint[NAME_SIZE];

static void keep_complaint(int level, char *message)
{
    (void)level;
    if (*complaint == '\0')
        copy_printable(complaint, message);
}

static bool refuse_damage(problem *why)
{
    return mat_refuse_damage(why, *complaint ? complaint : "libmatio cannot read it");
}

typedef struct {
    mat_t *file;
    variables *vars;
    const char *path;
    const char *group; /* the struct whose fields are being read, or "" */
    double room;       /* for the numbers of a file of version 7.3, in bytes */
} mat_reader;

binary_type mat_type_of(size_t code)
{
    static const char kinds[][3] = {
        [MAT_T_INT8] = "i1",   [MAT_T_UINT8] = "u1",  [MAT_T_INT16] = "i2", [MAT_T_UINT16] = "u2",
        [MAT_T_INT32] = "i4",  [MAT_T_UINT32] = "u4", [MAT_T_INT64] = "i8", [MAT_T_UINT64] = "u8",
        [MAT_T_SINGLE] = "f4", [MAT_T_DOUBLE] = "f8"};
    if (code >= sizeof kinds / sizeof *kinds || *kinds[code] == '\0')
        return (binary_type){0};
    return (binary_type){(size_t)(kinds[code][1] - '0'), *kinds[code], MACHINE_IS_BIG_ENDIAN};
}

static bool put_dense(const matvar_t *v, binary_type type, target *t, problem *why)
{
    binary_array a = {v->data, type, v->dims[0], v->dims[1], 1, v->dims[0]};
    if (v->nbytes < a.rows * a.columns * type.size)
        return refuse_damage(why);
    t->stored = type;
    bool ok = target_begin(t, a.rows, a.columns, why);
    for (size_t k = 0; ok && k < a.rows * a.columns; k++)
        ok = target_put(t, k % a.rows, k / a.rows, binary_entry(&a, k, 0), why);
    return ok;
}

static binary_array vector_of(const void *bytes, binary_type type, size_t count)
{
    return (binary_array){bytes, type, bytes ? count : 0, 1, 1, 0};
}

static bool put_sparse(const matvar_t *v, binary_type type, target *t, problem *why)
{
    const mat_sparse_t *s = v->data;
    if (!s->jc || s->njc == 0 || s->jc[s->njc - 1] > s->ndata)
        return refuse_damage(why);
    const double sizes[] = {(double)v->dims[0], (double)v->dims[1]};
    binary_array shape = vector_of(sizes, mat_type_of(MAT_T_DOUBLE), 2);
    binary_array data = vector_of(s->data, type, s->jc[s->njc - 1]);
    binary_array rows = vector_of(s->ir, mat_type_of(MAT_T_UINT32), s->nir);
    binary_array starts = vector_of(s->jc, mat_type_of(MAT_T_UINT32), s->njc);
    return sparse_begin(&shape, &data, t, why) &&
           sparse_put_compressed(&data, &rows, &starts, false, t, why);
}

/* mat_check cannot look into version 7.3, so each variable is measured before it is read. */
static bool check_room(mat_reader *r, const matvar_t *v, const char *name, problem *why)
{
    if (library.Mat_GetVersion(r->file) != MAT_FT_MAT73)
        return true;
    double bytes = (double)v->dims[0] * (double)v->dims[1] * sizeof(double);
    if (v->class_type == MAT_C_SPARSE && !mat_measure_sparse(r->path, r->group, name, &bytes, why))
        return false;
    r->room -= bytes;
    if (r->room < 0)
        return unpack_refuse_size(why);
    return true;
}

static bool read_array(mat_reader *r, matvar_t *v, const char *name, problem *why)
{
    /* Only its entries tell the size of a sparse variable of version 4. */
    bool is_old_sparse =
        v->class_type == MAT_C_SPARSE && library.Mat_GetVersion(r->file) == MAT_FT_MAT4;
    if (is_old_sparse && library.Mat_VarReadDataAll(r->file, v) != 0)
        return refuse_damage(why);
    size_t rows = v->dims[0], columns = v->dims[1];
    if (v->isComplex)
        return variables_add_complex(r->vars, name, rows, columns, why);
    target *t;
    if (!variables_add(r->vars, name, rows, columns, &t, why) ||
        !target_check(t, rows, columns, why))
        return false;
    if (t->kind == TARGET_NOWHERE || rows == 0 || columns == 0)
        return target_begin(t, rows, columns, why);
    if (!check_room(r, v, name, why))
        return false;
    bool was_read = is_old_sparse || library.Mat_VarReadDataAll(r->file, v) == 0;
    binary_type type = mat_type_of(v->data_type);
    if (!was_read || *complaint || !v->data || type.size == 0)
        return refuse_damage(why);
    if (v->isLogical && type.size == 1)
        type.kind = 'b';
    return v->class_type == MAT_C_SPARSE ? put_sparse(v, type, t, why) : put_dense(v, type, t, why);
}

static bool read_variable(mat_reader *r, matvar_t *v, problem *why)
{
    const char *name = v->name ? v->name : "";
    bool is_numeric = v->class_type >= MAT_C_SPARSE && v->class_type <= MAT_C_UINT64;
    if (!is_numeric || v->rank != 2 || !v->dims)
        return variables_add_other(r->vars, name, why);
    return read_array(r, v, name, why) || variables_blame(name, why);
}

/* The fields of one struct count as variables: SuiteSparse keeps its matrix in Problem.A. */
static bool read_variable_or_fields(mat_reader *r, matvar_t *v, problem *why)
{
    bool is_struct = v->class_type == MAT_C_STRUCT && v->rank == 2 && v->dims && v->data;
    r->group = "";
    if (!is_struct || v->dims[0] != 1 || v->dims[1] != 1)
        return read_variable(r, v, why);
    r->group = v->name ? v->name : "";
    for (size_t k = 0; k < library.Mat_VarGetNumberOfFields(v); k++) {
        matvar_t *field = library.Mat_VarGetStructFieldByIndex(v, k, 0);
        if (field && !read_variable(r, field, why))
            return false;
    }
    return true;
}

static bool read_variables(mat_reader *r, problem *why)
{
    for (;;) {
        matvar_t *v = library.Mat_VarReadNextInfo(r->file);
        bool ok = *complaint ? refuse_damage(why) : true;
        if (ok && !v && r->vars->count == 0)
            return fail_input(why, "the MAT-file has no variables");
        if (!v)
            return ok;
        ok = ok && read_variable_or_fields(r, v, why);
        library.Mat_VarFree(v);
        if (!ok)
            return false;
    }
}

static bool read_file(mat_reader *r, bool has_header, problem *why)
{
    *complaint = '\0';
    library.Mat_LogInitFunc("tridinv", keep_complaint);
    r->file = library.Mat_Open(r->path, MAT_ACC_RDONLY);
    if (!r->file)
        return has_header ? refuse_damage(why) : true;
    bool ok = read_variables(r, why);
    library.Mat_Close(r->file);
    return ok;
}

bool mat_read(infile *in, variables *vars, problem *why)
{
    static const late_function functions[] = {FUNCTIONS(LATE_FUNCTION){0}};
    static bool loaded;
    bool has_header = mat_has_header(in), may_be_mat = false;
    if (!in->path && has_header)
        return fail_input(why, "a MAT-file cannot be read from a pipe or an archive; give the "
                               "file itself");
    if (in->path && !mat_check(in, has_header, &may_be_mat, why))
        return false;
    if (!may_be_mat)
        return true;
    mat_reader r = {.vars = vars, .path = in->path, .room = in->size + UNPACKED_MOST};
    if (!late_library_load(MATIO_LIBRARY, functions, &loaded, why))
        return false;
    pthread_mutex_lock(&lock);
    bool ok = read_file(&r, has_header, why);
    pthread_mutex_unlock(&lock);
    return ok;
}

#endif
