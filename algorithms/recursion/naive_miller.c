/* The naive recursion (2.1), with the last column from Miller's algorithm. */
#include "algorithms/recursion/recurrences.h"

static tridinv_outcome invert(task *m)
{
    if (has_zero(m, m->du))
        return TRIDINV_METHOD_NOT_APPLICABLE;
    if (!miller_last_column(m))
        return TRIDINV_METHOD_SINGULAR;
    naive_recursion(m);
    return TRIDINV_METHOD_OK;
}

METHOD(naive_miller, "naive-miller", "Keller and Wrobel (2.1), with Miller's algorithm",
       TRIDINV_ASSUMES_SUPERDIAGONAL, "3n^2");
