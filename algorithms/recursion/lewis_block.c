/* Lewis's algorithm on each irreducible diagonal block, joined by (2.17) or its transpose. */
#include "algorithms/kernels.h"
#include "algorithms/recursion/recurrences.h"

/* Inverts the diagonal block first..last of A into the same block of X. */
static bool invert_block(const task *m, index_t first, index_t last)
{
    task block = *m;
    block.n = last - first + 1;
    block.d += first - 1;
    if (block.n > 1) {
        block.dl += first - 1;
        block.du += first - 1;
    }
    block.x = &X(first, first);
    clear(TASK_VECTORS * (block.n + 2), block.spare); /* the blocks share their vectors */
    return lewis_invert(&block);
}

/* The two off-diagonal blocks, given the inverses of F = first..k and G = k+1..n. */
static void join(const task *m, index_t first, index_t k)
{
    const index_t n = m->n, order_f = k - first + 1, order_g = n - k;
    for (index_t j = k + 1; j <= n; j++) { /* -F^-1 T G^-1 */
        if (A(k, k + 1) == 0)
            clear(order_f, &X(first, j));
        else
            scale(order_f, -A(k, k + 1) * X(k + 1, j), &X(first, k), &X(first, j));
    }
    for (index_t j = first; j <= k; j++) { /* -G^-1 T F^-1, if T lies below the diagonal */
        if (A(k + 1, k) == 0)
            clear(order_g, &X(k + 1, j));
        else
            scale(order_g, -A(k + 1, k) * X(k, j), &X(k + 1, k + 1), &X(k + 1, j));
    }
}

static tridinv_outcome invert(task *m)
{
    for (index_t first = m->n, last = m->n; first >= 1; first--) {
        if (A(first, first - 1) != 0 && A(first - 1, first) != 0)
            continue;
        if (!invert_block(m, first, last))
            return TRIDINV_METHOD_SINGULAR;
        if (last < m->n)
            join(m, first, last);
        last = first - 1;
    }
    return TRIDINV_METHOD_OK;
}

METHOD(lewis_block, "lewis-block", "Lewis (1982); Keller and Wrobel (2.15)-(2.17)",
       TRIDINV_ASSUMES_NOTHING, "n^2");
