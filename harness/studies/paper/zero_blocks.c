/* Theorem 5: where the exact inverse is zero, for one small matrix of each kind. */
#include "harness/studies/paper/study.h"

static bool add_kind(char kind, table *csv, problem *why)
{
    char recipe[CELL_SIZE];
    snprintf(recipe, sizeof recipe, "zero-blocks:n=8,kinds=%c,at=4", kind);
    test_matrix made = {0};
    bool ok = test_matrix_generate(&made, recipe, why);
    for (size_t i = 0; ok && i < made.matrix.a.n; i++)
        for (size_t j = 0; j < made.matrix.a.n; j++) {
            table_add(csv, "%c", kind);
            table_add(csv, "%s", text_string(&made.origin.label));
            table_add(csv, "%zu", i + 1);
            table_add(csv, "%zu", j + 1);
            table_add(csv, "%d", oracle_entry_is_zero(made.matrix.exact, i, j));
        }
    test_matrix_free(&made);
    return ok;
}

bool study_zero_blocks(study *s, problem *why)
{
    table csv = {.align = "llrrr"};
    table_add_header(&csv, "kind,matrix,i,j,is_zero");
    bool ok = true;
    for (const char *kind = "abcd"; ok && *kind; kind++)
        ok = add_kind(*kind, &csv, why);
    ok = ok && study_save_table(s, "zero_blocks.csv", &csv, why);
    table_free(&csv);
    return ok;
}
