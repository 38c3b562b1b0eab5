/* One writer at a time for a folder, on any file system. */
#ifndef HARNESS_ENGINE_FOLDERS_FOLDER_LOCK_H
#define HARNESS_ENGINE_FOLDERS_FOLDER_LOCK_H

#include "common/problem.h"

typedef struct folder_lock folder_lock;

/* Fails at once if another process has the lock. A forked child does not share it. */
folder_lock *folder_lock_take(const char *path, problem *why);

/* Fails if the lease has run out and another process has taken it. Any thread may call this. */
bool folder_lock_check(const folder_lock *lock, problem *why);

void folder_lock_release(folder_lock *lock); /* takes NULL */

#endif
