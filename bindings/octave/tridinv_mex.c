/* X = tridinv(A) and X = tridinv(dl, d, du), through the interface that Octave and MATLAB share.
 * An error does not return, and the interpreter frees what was allocated here. */
#include <math.h>
#include <stdbool.h>

#include <mex.h>

#include "tridinv.h"

#define refuse(...) mexErrMsgIdAndTxt("tridinv:input", __VA_ARGS__)

typedef struct {
    double real, imaginary;
} number;

/* The diagonals lie one after another, n places each. A complex matrix is held as numbers, whatever
 * its precision. A real one is held as floats if it is `single`, and otherwise as doubles. */
typedef struct {
    size_t n;
    bool single, is_complex;
    void *entries;
} diagonals;

enum { DL, D, DU };

static diagonals zero_diagonals(size_t n, bool single, bool is_complex)
{
    return (diagonals){n, single, is_complex, mxCalloc(3 * n + 1, sizeof(number))};
}

/* A(i,j) = value, counting from 0. */
static void set_entry(diagonals *a, size_t i, size_t j, number value)
{
    if (i > j + 1 || j > i + 1) {
        if (value.real != 0 || value.imaginary != 0)
            refuse("A is not tridiagonal: A(%.0f,%.0f) is not zero", (double)i + 1, (double)j + 1);
        return;
    }
    size_t place = (j + 1 - i) * a->n + (i < j ? i : j);
    if (a->is_complex)
        ((number *)a->entries)[place] = value;
    else if (a->single)
        ((float *)a->entries)[place] = (float)value.real;
    else
        ((double *)a->entries)[place] = value.real;
}

/* Element (i,j) of a matrix goes to A(i,j), and element k of a vector to place k of a diagonal. */
static void set_element(diagonals *a, const int *diagonal, size_t i, size_t j, number value)
{
    if (diagonal)
        set_entry(a, i + j + (*diagonal == DL), i + j + (*diagonal == DU), value);
    else
        set_entry(a, i, j, value);
}

/* The interpreter keeps the real and the imaginary parts apart. */
typedef struct {
    void *real, *imaginary; /* the second is NULL for a real array */
    bool single;
} parts;

static parts parts_of(const mxArray *array)
{
    return (parts){mxGetData(array), mxIsComplex(array) ? mxGetImagData(array) : NULL,
                   mxIsSingle(array)};
}

static double part_at(const void *part, bool single, size_t k)
{
    if (!part)
        return 0;
    return single ? ((const float *)part)[k] : ((const double *)part)[k];
}

static number number_at(const parts *p, size_t k)
{
    return (number){part_at(p->real, p->single, k), part_at(p->imaginary, p->single, k)};
}

/* `diagonal` is NULL for the whole matrix. */
static void read_array(diagonals *a, const int *diagonal, const mxArray *array)
{
    size_t rows = mxGetM(array), columns = mxGetN(array);
    if (mxIsEmpty(array))
        return;
    const parts values = parts_of(array);
    if (mxIsSparse(array)) {
        const mwIndex *row = mxGetIr(array), *start = mxGetJc(array);
        for (size_t j = 0; j < columns; j++)
            for (mwIndex k = start[j]; k < start[j + 1]; k++)
                set_element(a, diagonal, (size_t)row[k], j, number_at(&values, (size_t)k));
        return;
    }
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < rows; i++)
            set_element(a, diagonal, i, j, number_at(&values, i + j * rows));
}

static void check_type(const mxArray *array, const char *name)
{
    if (!mxIsDouble(array) && !mxIsSingle(array))
        refuse("%s is of class %s, and must be double or single", name, mxGetClassName(array));
    if (mxGetNumberOfDimensions(array) > 2)
        refuse("%s has more than two dimensions", name);
}

static diagonals from_matrix(const mxArray *matrix)
{
    check_type(matrix, "A");
    if (mxGetM(matrix) != mxGetN(matrix))
        refuse("A must be square");
    diagonals a = zero_diagonals(mxGetM(matrix), mxIsSingle(matrix), mxIsComplex(matrix));
    read_array(&a, NULL, matrix);
    return a;
}

static diagonals from_vectors(const mxArray *const vectors[3])
{
    static const char *const names[] = {"dl", "d", "du"};
    size_t n = mxGetNumberOfElements(vectors[D]);
    bool single = mxIsSingle(vectors[D]), is_complex = false;
    for (int k = DL; k <= DU; k++) {
        check_type(vectors[k], names[k]);
        size_t length = k == D || n == 0 ? n : n - 1;
        bool is_vector = mxGetM(vectors[k]) <= 1 || mxGetN(vectors[k]) <= 1;
        if (!is_vector)
            refuse("%s must be a vector", names[k]);
        if (mxGetNumberOfElements(vectors[k]) != length)
            refuse("d has %.0f numbers, so %s must have %.0f", (double)n, names[k], (double)length);
        if (length > 0 && !mxIsSingle(vectors[k]))
            single = false;
        if (mxIsComplex(vectors[k]))
            is_complex = true;
    }
    diagonals a = zero_diagonals(n, single, is_complex);
    for (int k = DL; k <= DU; k++)
        read_array(&a, &k, vectors[k]);
    return a;
}

static tridinv_status invert_real(const diagonals *a, void *x)
{
    size_t n = a->n;
    const double *doubles = a->entries;
    const float *floats = a->entries;
    if (a->single)
        return tridinv_invertf(n, floats, floats + n, floats + 2 * n, x, n);
    return tridinv_invert(n, doubles, doubles + n, doubles + 2 * n, x, n);
}

/* False if the part is infinite once it is stored. */
static bool store_part(void *part, bool single, size_t k, double value)
{
    if (single)
        ((float *)part)[k] = (float)value;
    else
        ((double *)part)[k] = value;
    return single ? !isinf((float)value) : !isinf(value);
}

/* The library has no complex floats, so a single X is the double one, rounded. */
static tridinv_status invert_complex(const diagonals *a, mxArray *result)
{
    const parts x = {mxGetData(result), mxGetImagData(result), a->single};
    const size_t n = a->n;
    const tridinv_complex *entries = a->entries;
    number *inverse = mxMalloc((n * n + 1) * sizeof *inverse);
    tridinv_status status = tridinv_invert_batchz(1, n, entries, entries + n, entries + 2 * n,
                                                  (tridinv_complex *)inverse, NULL, NULL);
    const bool has_inverse = status == TRIDINV_OK || status == TRIDINV_OVERFLOW;
    for (size_t k = 0; has_inverse && k < n * n; k++) {
        const bool real_fits = store_part(x.real, x.single, k, inverse[k].real);
        const bool imaginary_fits = store_part(x.imaginary, x.single, k, inverse[k].imaginary);
        if (!real_fits || !imaginary_fits)
            status = TRIDINV_OVERFLOW;
    }
    mxFree(inverse);
    return status;
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[])
{
    if ((nrhs != 1 && nrhs != 3) || nlhs > 1)
        refuse("call it as X = tridinv(A) or X = tridinv(dl, d, du)");
    diagonals a = nrhs == 1 ? from_matrix(prhs[0]) : from_vectors(prhs);
    mxClassID type = a.single ? mxSINGLE_CLASS : mxDOUBLE_CLASS;
    mxComplexity complexity = a.is_complex ? mxCOMPLEX : mxREAL;
    plhs[0] = mxCreateUninitNumericMatrix((mwSize)a.n, (mwSize)a.n, type, complexity);
    tridinv_status status =
        a.is_complex ? invert_complex(&a, plhs[0]) : invert_real(&a, mxGetData(plhs[0]));
    mxFree(a.entries);

    const char *message = tridinv_status_message(status);
    if (status == TRIDINV_OVERFLOW)
        mexWarnMsgIdAndTxt("tridinv:overflow", "%s", message);
    else if (status == TRIDINV_SINGULAR)
        mexErrMsgIdAndTxt("tridinv:singular", "%s", message);
    else if (status == TRIDINV_NO_MEMORY)
        mexErrMsgIdAndTxt("tridinv:memory", "%s", message);
    else if (status != TRIDINV_OK)
        refuse("%s", message);
}
