/* Suite files, from their bytes to their first, middle and last matrices. */
#include <string.h>

#include "harness/engine/suites/suite.h"
#include "harness/io/text_file.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/memory_file.h"

/* A fuzzed suite loads no code, and names no file outside the folder of seeds. */
static bool stays_at_home(const char *contents)
{
    return !strcasestr(contents, "plug") &&
           !(strcasestr(contents, "files") && strpbrk(contents, "/\\"));
}

static void try_matrices(const suite *s)
{
    ensure(s->matrix_count > 0 &&
           (double)s->matrix_count * (double)suite_rows_per_matrix(s) <= SUITE_MAX_ROWS);
    for (uint64_t half = 0; half <= 2; half++) {
        suite_matrix m;
        problem why;
        text label = {0};
        if (suite_pick(s, (s->matrix_count - 1) * half / 2, &m, &why)) {
            ensure(suite_matrix_label(&m, &label) && m.n >= 1 && m.n <= TRIDIAG_MAX_ORDER);
            suite_matrix_free(&m);
        } else {
            ensure_explained(&why);
        }
        text_free(&label);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    memory_file file = memory_file_of(data, size);
    text contents = {0};
    problem why;
    if (!text_file_read(file.path, SUITE_MAX_BYTES, &contents, &why)) {
        ensure_explained(&why);
    } else if (stays_at_home(text_string(&contents))) {
        suite *s = suite_parse(text_string(&contents), "fuzzed.ini", MATRIX_SEEDS, &why);
        if (s)
            try_matrices(s);
        else
            ensure_explained(&why);
        suite_destroy(s);
    }
    text_free(&contents);
    memory_file_close(&file);
    return 0;
}
