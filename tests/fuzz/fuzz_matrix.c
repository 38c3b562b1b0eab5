/* Matrix files: what is accepted is finite, and is the same matrix from a pipe and as an inverse.
 */
#include <string.h>

#include "harness/io/matrix_file.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/memory_file.h"

enum { SMALL_ORDER = 64, PIPE_BYTES = 1 << 16 };

static void ensure_same_from_pipe(const uint8_t *data, size_t size, const tridiag *a)
{
    memory_file pipe = memory_pipe_of(data, size);
    tridiag b;
    problem why;
    ensure(matrix_file_read(pipe.path, &b, &why) && b.n == a->n);
    for (size_t i = 0; i < a->n; i++)
        ensure(a->dl[i] == b.dl[i] && a->d[i] == b.d[i] && a->du[i] == b.du[i]);
    tridiag_free(&b);
    memory_file_close(&pipe);
}

static void ensure_same_as_inverse(const char *path, const tridiag *a)
{
    dense x;
    problem why;
    bool read = matrix_file_read_inverse(path, a->n, &x, &why);
    ensure(read || strstr(why.message, "is repeated")); /* the band ignores zeros outside it */
    for (size_t j = 0; read && j < a->n; j++)
        for (size_t i = 0; i < a->n; i++)
            ensure(dense_entry(&x, i, j) == tridiag_entry(a, i, j));
    dense_free(&x);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    memory_file file = memory_file_of(data, size);
    tridiag a;
    dense x = {0};
    problem why;
    if (!matrix_file_read(file.path, &a, &why)) {
        ensure_explained(&why);
        ensure(strncmp(why.message, file.path, strlen(file.path)) == 0);
        if (!matrix_file_read_inverse(file.path, 3, &x, &why))
            ensure_explained(&why);
    } else if (a.n <= SMALL_ORDER && size <= PIPE_BYTES) {
        ensure(tridiag_is_finite(&a));
        ensure_same_from_pipe(data, size, &a);
        ensure_same_as_inverse(file.path, &a);
    }
    dense_free(&x);
    tridiag_free(&a);
    memory_file_close(&file);
    return 0;
}
