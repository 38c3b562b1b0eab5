/* Matrix files: what is accepted is finite, and is the same matrix from a pipe and as an inverse.
 * Each input is also read in a stated layout, and as vectors. */
#include <string.h>

#include "harness/io/read/file.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/memory_file.h"

enum { SMALL_ORDER = 64, PIPE_BYTES = 1 << 14 };

static bool try_read(const char *path, target *t, problem *why)
{
    if (file_read(path, t, why))
        return true;
    ensure_explained(why);
    ensure(strncmp(why->message, path, strlen(path)) == 0);
    return false;
}

/* A refusal that holds one of the excuses, which NULL ends, is in order. */
static void ensure_same(const char *path, target t, const tridiag *a, const char *const *excuses)
{
    problem why;
    if (try_read(path, &t, &why)) {
        ensure(t.rows == a->n);
        for (size_t j = 0; j < a->n; j++)
            for (size_t i = 0; i < a->n; i++)
                ensure(target_entry(&t, i, j) == tridiag_entry(a, i, j));
    } else {
        while (*excuses && !strstr(why.message, *excuses))
            excuses++;
        ensure(*excuses);
    }
    target_free(&t);
}

static void ensure_same_everywhere(const uint8_t *data, size_t size, const char *path,
                                   const tridiag *a)
{
    static const char *const of_pipes[] = {"MAT-file", "not text" /* version 4 */, NULL};
    memory_file pipe = memory_pipe_of(data, size);
    ensure_same(pipe.path, (target){.kind = TARGET_BAND}, a, of_pipes);
    memory_file_close(&pipe);

    /* Outside the band a matrix may have empty cells and dots, and repeat its zeros. As an inverse,
     * a table has more readings. */
    static const char *const of_inverses[] = {"is empty", "is not a number", "repeat", "ambiguous",
                                              NULL};
    ensure_same(path, (target){.kind = TARGET_FULL, .n = a->n}, a, of_inverses);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    memory_file file = memory_file_of(data, size);
    target targets[] = {
        {.kind = TARGET_BAND},
        {.kind = TARGET_BAND, .layout = (matrix_layout)(LAYOUT_ROWS + size % 5)},
        {.kind = size % 2 ? TARGET_FULL : TARGET_VECTORS, .n = 3},
    };
    for (target *t = targets; t < targets + sizeof targets / sizeof *targets; t++) {
        problem why;
        if (try_read(file.path, t, &why) && t->kind == TARGET_BAND) {
            ensure(tridiag_is_finite(&t->band));
            bool may_hold_inverse = strstr(text_string(&t->unused), "variable") != NULL;
            if (t == targets && !may_hold_inverse && t->rows <= SMALL_ORDER && size <= PIPE_BYTES)
                ensure_same_everywhere(data, size, file.path, &t->band);
        }
        target_free(t);
    }
    memory_file_close(&file);
    return 0;
}
