#include "harness/io/read/layout.h"

#include "common/names.h"

static const char *const names[] = {"rows", "banded", "padded", "spdiags", "triplets", NULL};

bool matrix_layout_parse(const char *word, matrix_layout *layout, problem *why)
{
    size_t index;
    if (!names_find(names, word, "layout", &index, why))
        return false;
    *layout = (matrix_layout)(LAYOUT_ROWS + index);
    return true;
}

const char *matrix_layout_name(matrix_layout layout)
{
    return names[layout - LAYOUT_ROWS];
}
