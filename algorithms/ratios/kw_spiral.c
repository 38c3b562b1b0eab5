/* Algorithm 1 along one path that winds inwards from x(n,n). It passes through x(1,n), and all that
 * comes later is lost if that underflows. */
#include "algorithms/ratios/ratios.h"

static tridinv_outcome invert(task *m)
{
    ratios p;
    tridinv_outcome outcome = algorithm1_start(m, &p);
    if (outcome != TRIDINV_METHOD_OK)
        return outcome;
    const index_t n = m->n;
    index_t i = n, j = n;
    for (index_t low = 1, high = n; low < high; low++, high--) { /* the ring between low and high */
        while (i > low)
            step_up(m, &p, i--, j);
        while (j > low)
            step_left(m, &p, i, j--);
        while (i < high)
            step_down(m, &p, i++, j);
        while (j < high - 1)
            step_right(m, &p, i, j++);
        if (high - low > 1) /* into the corner of the next ring */
            step_up(m, &p, i--, j);
    }
    return TRIDINV_METHOD_OK;
}

METHOD(kw_spiral, "kw-spiral", "reconstruction, for Keller and Wrobel, Algorithm 1, in a spiral",
       NO_ZERO_IN_INVERSE, "n^2");
