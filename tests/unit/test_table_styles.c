/* Tables of small whole numbers, which are easily taken for labels, in every mix of styles. Each
 * must give its own matrix or a refusal, and never another matrix. */
#include "tests/support/testing.h"

#include "common/rng.h"
#include "common/text.h"
#include "harness/io/matrix_file.h"
#include "tests/support/memory_file.h"

enum { LARGEST = 5 };
typedef enum { NO_LABELS, NAMES, FROM_0, FROM_1, LABEL_KINDS } labels;
typedef enum { INTACT, MISTYPED, CELL_LOST, ROW_LOST, FAULT_KINDS } fault;

typedef struct {
    size_t n;
    int a[LARGEST][LARGEST];
    const char *title, *delimiter;
    const char *corner; /* NULL if the header has no cell above the row labels */
    labels rows, columns;
    fault fault;
    size_t fault_i, fault_j;
} table_style;

#define PICK(r, array) array[rng_below(r, sizeof(array) / sizeof *(array))]

static table_style random_table(rng *r, fault f)
{
    static const char *const titles[] = {"", "", "Results\n", "Table 1\n", "Run 2 of 3, n = 4\n"};
    static const char *const delimiters[] = {",", ";", "\t", " ", ", "};
    static const char *const corners[] = {"", "", "row", NULL};
    table_style t = {.n = 1 + rng_below(r, LARGEST), .fault = f};
    t.title = PICK(r, titles);
    t.delimiter = PICK(r, delimiters);
    t.corner = PICK(r, corners);
    t.rows = (labels)rng_below(r, LABEL_KINDS);
    t.columns = (labels)rng_below(r, LABEL_KINDS);
    t.fault_i = rng_below(r, t.n);
    t.fault_j = rng_below(r, t.n);
    for (size_t i = 0; i < t.n; i++)
        for (size_t j = i ? i - 1 : 0; j <= i + 1 && j < t.n; j++)
            t.a[i][j] = (int)rng_below(r, 4);
    return t;
}

static void put_label(text *out, labels kind, size_t k, const char *after)
{
    text_printf(out, "%s%zu%s", kind == NAMES ? "v" : "", k + (kind != FROM_0), after);
}

static void put_table(const table_style *t, text *out)
{
    text_puts(out, t->title);
    if (t->columns && t->rows && t->corner)
        text_printf(out, "%s%s", t->corner, t->delimiter);
    for (size_t j = 0; t->columns && j < t->n; j++)
        put_label(out, t->columns, j, j + 1 < t->n ? t->delimiter : "\n");
    for (size_t i = 0; i < t->n; i++) {
        if (t->fault == ROW_LOST && i == t->fault_i)
            continue;
        if (t->rows)
            put_label(out, t->rows, i, t->delimiter);
        for (size_t j = 0; j < t->n; j++) {
            fault here = i == t->fault_i && j == t->fault_j ? t->fault : INTACT;
            if (here != CELL_LOST)
                text_printf(out, "%d%s", t->a[i][j], here == MISTYPED ? ".O" : "");
            text_puts(out, j + 1 < t->n ? t->delimiter : "\n");
        }
    }
}

typedef enum { RIGHT, REFUSED, WRONG } reading;

static reading read_table(const table_style *t, const text *contents)
{
    memory_file file = memory_pipe_of(text_string(contents), contents->length);
    tridiag a;
    problem why;
    text notes = {0};
    reading result = REFUSED;
    if (matrix_file_read(file.path, LAYOUT_UNSTATED, &a, &notes, &why))
        result = a.n == t->n ? RIGHT : WRONG;
    text_free(&notes);
    for (size_t i = 0; result == RIGHT && i < a.n; i++)
        for (size_t j = 0; j < a.n; j++)
            if (tridiag_entry(&a, i, j) != t->a[i][j])
                result = WRONG;
    tridiag_free(&a);
    memory_file_close(&file);
    return result;
}

/* Below order 3, numbers that are labels could as well be entries. */
static bool may_be_refused(const table_style *t)
{
    return t->fault || t->n == 1 || (t->n == 2 && (t->rows >= FROM_0 || t->columns >= FROM_0));
}

TEST(no_style_gives_another_matrix)
{
    rng r = rng_seeded(1, 0);
    for (size_t round = test_rounds(20000); round > 0; round--) {
        table_style t = random_table(&r, (fault)(round % FAULT_KINDS));
        if (t.n < 3 && t.fault >= CELL_LOST)
            continue; /* what is left of so small a table can be another, byte for byte */
        text contents = {0};
        put_table(&t, &contents);
        reading result = read_table(&t, &contents);
        if (result == WRONG || (result == REFUSED && !may_be_refused(&t)))
            fail_msg("%s:\n%s", result == WRONG ? "misread" : "refused", contents.data);
        text_free(&contents);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_style_gives_another_matrix)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
