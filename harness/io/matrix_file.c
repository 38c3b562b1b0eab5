/* The readers of matrix_file.h; read/ has the formats. */
#include "harness/io/matrix_file.h"

#include "harness/io/read/formats.h"

static bool read_into(const char *path, target *t, problem *why)
{
    infile in;
    bool ok = infile_open(&in, path, why) &&
              (npy_starts(&in) ? npy_read(&in, t, why) : text_formats_read(&in, t, why));
    infile_close(&in);
    return ok;
}

bool matrix_file_read(const char *path, tridiag *a, problem *why)
{
    *a = (tridiag){0};
    if (read_into(path, &(target){.band = a}, why))
        return true;
    tridiag_free(a);
    return false;
}

bool matrix_file_read_inverse(const char *path, size_t n, dense *x, problem *why)
{
    *x = (dense){0};
    if (read_into(path, &(target){.full = x, .n = n}, why))
        return true;
    dense_free(x);
    return false;
}
