/* A folder of results. One process holds it at a time, and it counts as finished only once it
 * has a manifest.json, which is written last. Results that are there stay whole until their
 * replacement is complete, and no other file is ever replaced. If a kill stops the exchange,
 * the next writer completes it. manifest.h has the format. */
#ifndef HARNESS_ENGINE_FOLDERS_FOLDER_H
#define HARNESS_ENGINE_FOLDERS_FOLDER_H

#include <jansson.h>

#include "common/text.h"
#include "harness/engine/folders/folder_contents.h"

typedef struct folder folder;

/* Creates and locks the folder. `kind` is the command ("run", "paper", ...), and `settings` is an
 * object with everything that decides the results; its reference is stolen, and NULL stands for
 * lack of memory. Results of another kind or other settings, and ones that were edited, are refused
 * unless `force` is set. What is written is removed again unless folder_finish is reached. */
folder *folder_open(const char *path, const char *kind, json_t *settings, bool force, problem *why);

/* As folder_open, but what is written stays. Results of the same kind and settings are kept, and
 * *state says how far they got. With `force` the work always starts afresh. The caller sets the
 * revisions, once what was kept is up to date. */
folder *folder_resume(const char *path, const char *kind, json_t *settings, bool force,
                      folder_state *state, problem *why);

/* The manifest of the work that folder_resume would go on with, read without the lock. NULL if
 * there is none, or it cannot be read. */
json_t *folder_peek(const char *path);

/* Fails if another process has taken the folder over, as it may while this one is suspended. */
bool folder_check_held(const folder *f, problem *why);

/* Call before the work, so that a file in the way is found then. `names` are those that may be
 * added, such as "trials.csv" or "worst/kw-*.mtx", and NULL ends them. Returns `f`; or closes it
 * and returns NULL. Takes NULL, so that it can wrap folder_open. */
folder *folder_expect(folder *f, const char *const *names, problem *why);

/* Notes that a part of the results was computed in `environment`, if that is not the one here.
 * Says so on standard error, since LAPACK's methods may round otherwise there. */
bool folder_note_environment(folder *f, json_t *environment, problem *why);

/* A key of the manifest that is being written, or NULL; borrowed. folder_set steals `value`, and
 * stores it before any more results. Work that goes on finds the keys that were set before. */
json_t *folder_get(const folder *f, const char *key);
bool folder_set(folder *f, const char *key, json_t *value, problem *why);

/* Records `name` (such as "worst/n10.mtx") as a file of the results, and returns the path at which
 * the caller is to write it. That is valid until the next call, and need not be the final one. */
const char *folder_add(folder *f, const char *name, problem *why);

/* folder_add, then outfile_save. */
bool folder_save(folder *f, const char *name, const text *contents, problem *why);

/* Writes manifest.json: format version, kind, settings, the build and the machine, and the SHA-256
 * of every file added. `summary` is stored under "summary"; it is stolen, and may be NULL. */
bool folder_finish(folder *f, json_t *summary, problem *why);

void folder_close(folder *f); /* takes NULL */

#endif
