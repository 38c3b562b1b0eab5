#include "harness/studies/conjecture/bounds.h"

#include <string.h>

bool is_basic(const evaluation_setup *setup)
{
    return strcmp(setup->method->name, "kw-basic") == 0;
}

const char *bound_quantity(size_t column)
{
    return column == COLUMN_J ? "J" : "K";
}

static double to_nearest(const evaluation_setup *setup, size_t column, double n)
{
    if (!is_basic(setup))
        return setup->norm == NORM_2 ? 37 * n + 43 : 7 * n;
    if (setup->norm == NORM_2)
        return column == COLUMN_J ? 6 * n + 35 : 21 * n + 30;
    return column == COLUMN_J ? 4 * n + 3 : 5 * n + 3;
}

double bound_of(const evaluation_setup *setup, size_t column, size_t n)
{
    double scale = hypotheses_eps(setup->arithmetic) / format_eps(setup->arithmetic.format);
    return scale * to_nearest(setup, column, (double)n);
}

double bound_below(size_t n)
{
    return 3 * (double)n - 3;
}
