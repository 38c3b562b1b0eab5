/* The hosts of a plug-in. A call borrows an idle host or starts one, so there are as many as there
 * have been calls at once. */
#ifndef HARNESS_ENGINE_PLUGINS_POOL_H
#define HARNESS_ENGINE_PLUGINS_POOL_H

#include "harness/engine/plugins/plugin.h"

/* No host starts once the file has changed: rows of two versions must not meet under one digest. */
bool pool_check_unchanged(const plugin *p, problem *why);

/* Starts the first native host, and appends the lines in which it describes the plug-in. */
bool pool_describe(plugin *p, text *lines, problem *why);

/* A host that is ready for a request. Give it back, or stop it. */
host *pool_borrow(plugin *p, host_pool *pool, problem *why);
void pool_give_back(plugin *p, host_pool *pool, host *h);

/* Lets the idle hosts of the pool exit. */
void pool_empty(plugin *p, host_pool *pool);

#endif
