/* Shares work among OpenMP threads, where that pays. */
#ifndef LIB_THREADS_H
#define LIB_THREADS_H

#include "lib/target.h"

enum { MOST_SHARES = 256 };

/* How many threads to use for so many items, which together take as long as writing `bytes`.
 * `allowed` is tridinv_options.threads. */
int tridinv_team_size(int allowed, size_t items, size_t bytes);

typedef void share_work(void *context, size_t share, size_t shares);

/* Calls `work` for every share, in the default floating-point environment, and returns how many
 * there were. A team of one has one share. */
size_t tridinv_share_out(int team, share_work *work, void *context);

/* The first of the items that fall to a share. */
INLINE size_t share_start(size_t items, size_t share, size_t shares)
{
    return items / shares * share + items % shares * share / shares;
}

#endif
