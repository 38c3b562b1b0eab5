/* The methods use only +, -, *, / and the square root, and never fuse a multiply-add. Where the
 * paper leaves the rounding open:
 *
 * - A product with an inverse, such as r^-1 x, is one division.
 * - A coefficient is evaluated from left to right, before it meets the entries that it multiplies.
 *   The last line of (3.7) is ((a(k,k+1) / a(k+1,k)) * r_k) * x(j,k).
 * - An entry of A or X outside the matrix is zero.
 * - lewis-block takes the first irreducible block as F of (2.17), and multiplies each column of the
 *   corner by a coefficient that holds the entry of T.
 *
 * A method's cost counts additions, multiplications and divisions. `tridinv paper` measures it for
 * the PLAIN methods; LAPACK's costs are the nominal ones. */
#include "algorithms/registry.h"

/* One line a method. PLAIN ones run in any arithmetic; OPAQUE ones call a library. */
#define EVERY_METHOD(PLAIN, OPAQUE)                                                                \
    PLAIN(naive_lu)                                                                                \
    PLAIN(naive_miller)                                                                            \
    PLAIN(two_way)                                                                                 \
    PLAIN(two_way_fast)                                                                            \
    PLAIN(lewis_symmetry)                                                                          \
    PLAIN(lewis)                                                                                   \
    PLAIN(lewis_block)                                                                             \
    PLAIN(kw_basic)                                                                                \
    PLAIN(kw_rows)                                                                                 \
    PLAIN(kw_sweep)                                                                                \
    PLAIN(kw_diagonals)                                                                            \
    PLAIN(kw_spiral)                                                                               \
    PLAIN(kw_independent)                                                                          \
    PLAIN(kw_extended)                                                                             \
    PLAIN(kw_mixed)                                                                                \
    PLAIN(ge)                                                                                      \
    PLAIN(gepp)                                                                                    \
    PLAIN(givens)                                                                                  \
    PLAIN(du_croz_higham)                                                                          \
    PLAIN(cyclic_reduction)                                                                        \
    PLAIN(parallel_cyclic_reduction)                                                               \
    PLAIN(diagonal_pivoting)                                                                       \
    PLAIN(concus_golub_meurant)                                                                    \
    PLAIN(twisted)                                                                                 \
    PLAIN(usmani)                                                                                  \
    OPAQUE(lapack_gtsv)                                                                            \
    OPAQUE(lapack_gttrs)                                                                           \
    OPAQUE(lapack_getri)                                                                           \
    OPAQUE(scaled_minors)

#define DECLARE(id) extern const tridinv_method method_##id;
#define ADDRESS(id) &method_##id,
EVERY_METHOD(DECLARE, DECLARE)
const tridinv_method *const builtin_methods[] = {EVERY_METHOD(ADDRESS, ADDRESS) NULL};
const tridinv_method *const default_method = &method_scaled_minors;

#define OMIT(id)
#define DECLARE_COPIES(id) simulated_invert id##_bounded, id##_unbounded, id##_traced;
#define COPIES(id) {&method_##id, id##_bounded, id##_unbounded, id##_traced},
EVERY_METHOD(DECLARE_COPIES, OMIT)

const simulated_copies *simulated_copies_of(const tridinv_method *method)
{
    static const simulated_copies all[] = {EVERY_METHOD(COPIES, OMIT)};
    for (size_t k = 0; k < sizeof all / sizeof *all; k++)
        if (all[k].method == method)
            return &all[k];
    return NULL;
}
