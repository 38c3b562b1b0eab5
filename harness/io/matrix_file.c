/* The readers of matrix_file.h; read/ has the formats. */
#include "harness/io/matrix_file.h"

#include "harness/io/read/file.h"
#include "harness/io/read/infile.h"

static bool read_into(const char *path, target *t, text *notes, problem *why)
{
    if (!file_read(path, t, why))
        return false;
    target_put_notes(t, infile_name(path), notes);
    if (notes->failed)
        return fail_memory(why);
    return true;
}

static bool read_and_print_notes(const char *path, target *t, problem *why)
{
    text notes = {0};
    bool ok = read_into(path, t, &notes, why);
    fputs(text_string(&notes), stderr);
    text_free(&notes);
    return ok;
}

bool matrix_file_read(const char *path, matrix_layout layout, tridiag *a, text *notes, problem *why)
{
    target t = {.kind = TARGET_BAND, .layout = layout};
    *a = (tridiag){0};
    bool ok = read_into(path, &t, notes, why);
    if (ok) {
        *a = t.band;
        t.band = (tridiag){0};
    }
    target_free(&t);
    return ok;
}

bool matrix_file_read_dense(const char *path, size_t n, dense *x, int *stored_digits, problem *why)
{
    target t = {.kind = TARGET_FULL, .n = n};
    *x = (dense){0};
    bool ok = read_and_print_notes(path, &t, why);
    if (ok) {
        *x = t.full;
        t.full = (dense){0};
    }
    *stored_digits = binary_digits(t.stored);
    target_free(&t);
    return ok;
}

bool matrix_file_read_array(const char *path, size_t n, real_array *b, problem *why)
{
    target t = {.kind = TARGET_VECTORS, .n = n};
    *b = (real_array){0};
    bool ok = read_and_print_notes(path, &t, why);
    if (ok) {
        *b = t.array;
        t.array = (real_array){0};
    }
    target_free(&t);
    return ok;
}
