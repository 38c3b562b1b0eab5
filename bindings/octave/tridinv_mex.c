/* X = tridinv(A) and X = tridinv(dl, d, du), through the interface that Octave and MATLAB share.
 * An error does not return, and the interpreter frees what was allocated here. */
#include <stdbool.h>

#include <mex.h>

#include "tridinv.h"

#define refuse(...) mexErrMsgIdAndTxt("tridinv:input", __VA_ARGS__)

/* The diagonals lie one after another, n places each: floats if `single`, else doubles. */
typedef struct {
    size_t n;
    bool single;
    void *numbers;
} diagonals;

enum { DL, D, DU };

static diagonals zero_diagonals(size_t n, bool single)
{
    return (diagonals){n, single, mxCalloc(3 * n + 1, single ? sizeof(float) : sizeof(double))};
}

/* A(i,j) = value, counting from 0. */
static void set_entry(diagonals *a, size_t i, size_t j, double value)
{
    if (i > j + 1 || j > i + 1) {
        if (value != 0)
            refuse("A is not tridiagonal: A(%.0f,%.0f) is not zero", (double)i + 1, (double)j + 1);
        return;
    }
    size_t place = (j + 1 - i) * a->n + (i < j ? i : j);
    if (a->single)
        ((float *)a->numbers)[place] = (float)value;
    else
        ((double *)a->numbers)[place] = value;
}

/* Element (i,j) of a matrix goes to A(i,j), and element k of a vector to place k of a diagonal. */
static void set_element(diagonals *a, const int *diagonal, size_t i, size_t j, double value)
{
    if (diagonal)
        set_entry(a, i + j + (*diagonal == DL), i + j + (*diagonal == DU), value);
    else
        set_entry(a, i, j, value);
}

/* `diagonal` is NULL for the whole matrix. */
static void read_array(diagonals *a, const int *diagonal, const mxArray *array)
{
    size_t rows = mxGetM(array), columns = mxGetN(array);
    if (mxIsEmpty(array))
        return;
    const double *doubles = mxGetData(array);
    const float *floats = mxGetData(array);
    if (mxIsSparse(array)) {
        const mwIndex *row = mxGetIr(array), *start = mxGetJc(array);
        for (size_t j = 0; j < columns; j++)
            for (mwIndex k = start[j]; k < start[j + 1]; k++)
                set_element(a, diagonal, (size_t)row[k], j, doubles[k]);
        return;
    }
    bool single = mxIsSingle(array);
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < rows; i++)
            set_element(a, diagonal, i, j, single ? floats[i + j * rows] : doubles[i + j * rows]);
}

static void check_type(const mxArray *array, const char *name)
{
    if (!mxIsDouble(array) && !mxIsSingle(array))
        refuse("%s is of class %s, and must be double or single", name, mxGetClassName(array));
    if (mxIsComplex(array))
        refuse("%s is complex, and must be real", name);
    if (mxGetNumberOfDimensions(array) > 2)
        refuse("%s has more than two dimensions", name);
}

static diagonals from_matrix(const mxArray *matrix)
{
    check_type(matrix, "A");
    if (mxGetM(matrix) != mxGetN(matrix))
        refuse("A must be square");
    diagonals a = zero_diagonals(mxGetM(matrix), mxIsSingle(matrix));
    read_array(&a, NULL, matrix);
    return a;
}

static diagonals from_vectors(const mxArray *const vectors[3])
{
    static const char *const names[] = {"dl", "d", "du"};
    size_t n = mxGetNumberOfElements(vectors[D]);
    bool single = mxIsSingle(vectors[D]);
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
    }
    diagonals a = zero_diagonals(n, single);
    for (int k = DL; k <= DU; k++)
        read_array(&a, &k, vectors[k]);
    return a;
}

static tridinv_status invert(const diagonals *a, void *x)
{
    size_t n = a->n;
    const double *doubles = a->numbers;
    const float *floats = a->numbers;
    if (a->single)
        return tridinv_invertf(n, floats, floats + n, floats + 2 * n, x, n);
    return tridinv_invert(n, doubles, doubles + n, doubles + 2 * n, x, n);
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[])
{
    if ((nrhs != 1 && nrhs != 3) || nlhs > 1)
        refuse("call it as X = tridinv(A) or X = tridinv(dl, d, du)");
    diagonals a = nrhs == 1 ? from_matrix(prhs[0]) : from_vectors(prhs);
    mxClassID type = a.single ? mxSINGLE_CLASS : mxDOUBLE_CLASS;
    plhs[0] = mxCreateUninitNumericMatrix((mwSize)a.n, (mwSize)a.n, type, mxREAL);
    tridinv_status status = invert(&a, mxGetData(plhs[0]));
    mxFree(a.numbers);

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
