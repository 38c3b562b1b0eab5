/* The kernel that runs on every processor. */
#include "lib/templates/portable_lanes.h"

#include "lib/templates/all.h"

/* Without streaming stores there is no gain in gathering lines. */
static void write_cached(const tridinv_factors *f, const block *b, bool stream)
{
    (void)stream;
    write_columns(f, b, false);
}

const kernel EXPORTED(portable_kernel) = {.walk_chains = walk_chains,
                                          .add_terms = add_terms,
                                          .write_columns = write_cached,
                                          COMMON_FIELDS};
