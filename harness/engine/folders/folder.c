#include "harness/engine/folders/folder.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/engine/folders/folder_lock.h"
#include "harness/engine/folders/manifest.h"
#include "harness/engine/folders/revisions.h"
#include "harness/io/cleanup.h"
#include "harness/io/digest.h"
#include "harness/io/outfile.h"

struct folder {
    folder_contents home, stage; /* as they were found */
    const folder_contents *work; /* the one that is written to */
    folder_lock *lock;
    bool force, resumable;
    json_t *manifest;
    char file[PATH_SIZE];
};

/* Removes the half-written files of a process that was killed. */
static void sweep(const char *path)
{
    char file[PATH_SIZE];
    DIR *listing = opendir(path);
    for (struct dirent *entry; listing && (entry = readdir(listing));)
        if (fnmatch("*" OUTFILE_SUFFIX, entry->d_name, 0) == 0)
            unlink(path_join(file, path, entry->d_name));
    if (listing)
        closedir(listing);
}

static bool check_same(const folder *f, const folder_contents *old, problem *why)
{
    const char *kind = manifest_string(old->manifest, "kind");
    if (strcmp(kind, manifest_string(f->manifest, "kind")) != 0)
        return fail_input(why,
                          "%s holds the results of 'tridinv %s'; choose another folder, or "
                          "replace them with --force",
                          old->path, kind);
    text differences = {0};
    bool same = manifest_differences(json_object_get(old->manifest, "settings"),
                                     json_object_get(f->manifest, "settings"), &differences) == 0;
    if (!same)
        problem_set(why, PROBLEM_INPUT,
                    "%s holds other results; choose another folder, or replace them with --force. "
                    "The settings differ:\n%.*s",
                    old->path, (int)differences.length - 1, text_string(&differences));
    text_free(&differences);
    return same;
}

bool folder_note_environment(folder *f, json_t *environment, problem *why)
{
    json_t *here = json_object_get(f->manifest, "environment"), *noted;
    json_t *others = json_object_get(f->manifest, "other_environments");
    size_t k;
    if (!environment || json_equal(environment, here))
        return true;
    json_array_foreach(others, k, noted)
    {
        if (json_equal(environment, noted))
            return true;
    }
    text differences = {0};
    manifest_differences(environment, here, &differences);
    fprintf(stderr, "note: a part of %s was computed with another build or machine:\n%s",
            f->home.path, text_string(&differences));
    text_free(&differences);
    if (json_array_append(others, environment) != 0)
        return fail_memory(why);
    return true;
}

static bool can_go_on(const folder *f, const folder_contents *old)
{
    problem difference;
    return f->resumable && !f->force && old->manifest && check_same(f, old, &difference);
}

static bool go_on(folder *f, const folder_contents *old, problem *why)
{
    f->work = old;
    char path[PATH_SIZE];
    if (old->state == FOLDER_FINISHED) {
        if (!manifest_check_files(old->path, old->manifest, why))
            return fail_at(why, "only --force computes the results again");
        return path_remove(path_join(path, old->path, MANIFEST_UNFINISHED), why);
    }
    json_t *files = json_object_get(old->manifest, "files");
    json_t *others = json_object_get(old->manifest, "other_environments");
    if (json_object_update(json_object_get(f->manifest, "files"), files) != 0 ||
        json_object_update_missing(f->manifest, old->manifest) != 0)
        return fail_memory(why);
    if (json_is_array(others) && json_object_set(f->manifest, "other_environments", others) != 0)
        return fail_memory(why);
    return folder_note_environment(f, json_object_get(old->manifest, "environment"), why) &&
           manifest_write(old->path, MANIFEST_UNFINISHED, f->manifest, why);
}

/* Without --force, results give way only to the same computation. */
static bool check_repeats(const folder *f, problem *why)
{
    if (f->home.manifest && !check_same(f, &f->home, why))
        return false;
    if (f->stage.manifest && !check_same(f, &f->stage, why))
        return false;
    if (!contents_check_unchanged(&f->home, why))
        return fail_at(why, "only --force replaces it");
    return true;
}

static bool start_afresh(folder *f, problem *why)
{
    if (!f->force && !check_repeats(f, why))
        return false;
    if (!contents_check_replaceable(&f->home, why) || !path_remove_tree(f->stage.path, why))
        return false;
    contents_free(&f->stage);
    f->work = f->resumable && f->home.state == FOLDER_EMPTY ? &f->home : &f->stage;
    return f->resumable || cleanup_add(f->stage.path, why);
}

/* Signals are deferred, so that an interrupt leaves either the old results or the new. */
static bool replace(folder *f, problem *why)
{
    cleanup_defer_signals();
    cleanup_forget(f->stage.path);
    bool ok = contents_replace(&f->home, &f->stage, why);
    cleanup_allow_signals();
    if (!ok && f->stage.state == FOLDER_FINISHED)
        problem_locate(why, "finished results wait in %s", f->stage.path);
    return ok;
}

static bool take_over(folder *f, problem *why)
{
    if (!path_make_folder(f->home.path, why))
        return false;
    f->lock = folder_lock_take(f->home.path, why);
    if (!f->lock || !contents_read(&f->home, why) || !contents_read(&f->stage, why))
        return false;
    if (f->stage.state == FOLDER_FINISHED && !replace(f, why))
        return false;
    if (f->stage.state == FOLDER_EMPTY && !path_remove_tree(f->stage.path, why))
        return false;
    sweep(f->home.path);

    if (can_go_on(f, &f->stage))
        return contents_check_replaceable(&f->home, why) && go_on(f, &f->stage, why);
    if (can_go_on(f, &f->home))
        return go_on(f, &f->home, why);
    return start_afresh(f, why);
}

/* `state` is NULL if nothing is to be kept. */
folder *folder_resume(const char *path, const char *kind, json_t *settings, bool force,
                      folder_state *state, problem *why)
{
    json_t *manifest = json_pack("{si ss so so s[] s{}}", "format_version", MANIFEST_FORMAT, "kind",
                                 kind, "settings", settings, "environment", manifest_environment(),
                                 "other_environments", "files");
    folder *f = manifest ? malloc(sizeof *f) : NULL;
    if (!f) {
        json_decref(manifest);
        problem_set(why, PROBLEM_SYSTEM, "out of memory");
        return NULL;
    }
    *f = (folder){.force = force, .resumable = state != NULL, .manifest = manifest};
    path_join(f->home.path, "", path);
    path_join(f->stage.path, path, FOLDER_STAGE);
    if (!take_over(f, why)) {
        folder_close(f);
        return NULL;
    }
    if (state)
        *state = f->work->state;
    return f;
}

folder *folder_open(const char *path, const char *kind, json_t *settings, bool force, problem *why)
{
    folder *f = folder_resume(path, kind, settings, force, NULL, why);
    if (!f || folder_set(f, REVISIONS_KEY, revisions_here(folder_get(f, "settings")), why))
        return f;
    folder_close(f);
    return NULL;
}

json_t *folder_peek(const char *path)
{
    folder_contents found = {0};
    problem ignored;
    path_join(found.path, path, FOLDER_STAGE);
    if (contents_read(&found, &ignored) && found.manifest)
        return found.manifest;
    path_join(found.path, "", path);
    contents_read(&found, &ignored);
    return found.manifest;
}

bool folder_check_held(const folder *f, problem *why)
{
    return folder_lock_check(f->lock, why);
}

folder *folder_expect(folder *f, const char *const *names, problem *why)
{
    for (; f && *names; names++)
        if (!contents_check_pattern(&f->home, *names, why)) {
            folder_close(f);
            return NULL;
        }
    return f;
}

json_t *folder_get(const folder *f, const char *key)
{
    return json_object_get(f->manifest, key);
}

bool folder_set(folder *f, const char *key, json_t *value, problem *why)
{
    if (json_object_set_new(f->manifest, key, value) != 0)
        return fail_memory(why);
    bool has_begun = f->resumable && json_object_size(folder_get(f, "files")) > 0;
    return !has_begun || manifest_write(f->work->path, MANIFEST_UNFINISHED, f->manifest, why);
}

/* A file that we began is NAME.partial or NAME. If both are there, one of them is the user's. */
static bool check_partial(const folder *f, const char *name, problem *why)
{
    char partial[PATH_SIZE], path[PATH_SIZE];
    snprintf(partial, sizeof partial, "%s" FOLDER_PARTIAL, name);
    const folder_contents *work = f->work;
    if (!json_object_get(json_object_get(work->manifest, "files"), name))
        return contents_check_name(work, partial, why);
    if (path_is_taken(path_join(path, work->path, partial)) &&
        path_is_taken(path_join(path, work->path, name)))
        return fail_input(why, "%s is in the way of %s; move it", path, partial);
    return true;
}

static bool add_lasting(folder *f, const char *name, problem *why)
{
    return contents_check_name(&f->home, name, why) && check_partial(f, name, why) &&
           path_make_folder(f->work->path, why) &&
           manifest_write(f->work->path, MANIFEST_UNFINISHED, f->manifest, why);
}

const char *folder_add(folder *f, const char *name, problem *why)
{
    char parent[PATH_SIZE];
    path_parent(parent, path_join(f->file, f->work->path, name));
    bool ok = json_object_set_new(json_object_get(f->manifest, "files"), name, json_null()) == 0;
    if (!ok)
        ok = fail_memory(why);
    else if (f->resumable)
        ok = add_lasting(f, name, why);
    else
        ok = cleanup_add(parent, why) && cleanup_add(f->file, why);
    return ok && path_make_folder(parent, why) ? f->file : NULL;
}

bool folder_save(folder *f, const char *name, const text *contents, problem *why)
{
    const char *path = folder_add(f, name, why);
    return path && outfile_save(path, contents, why);
}

static bool record_digests(folder *f, problem *why)
{
    json_t *files = json_object_get(f->manifest, "files"), *unset;
    const char *name;
    json_object_foreach(files, name, unset)
    {
        char digest[DIGEST_TEXT_SIZE];
        if (!digest_file(path_join(f->file, f->work->path, name), digest, why))
            return false;
        if (json_object_set_new(files, name, json_string(digest)) != 0)
            return fail_memory(why);
    }
    return true;
}

bool folder_finish(folder *f, json_t *summary, problem *why)
{
    if (summary && json_object_set_new(f->manifest, "summary", summary) != 0)
        return fail_memory(why);
    if (!folder_check_held(f, why) || !record_digests(f, why))
        return false;
    cleanup_defer_signals();
    bool ok = manifest_write(f->work->path, MANIFEST_FINISHED, f->manifest, why);
    if (ok && f->work == &f->stage)
        ok = replace(f, why);
    else if (ok)
        ok = path_remove(path_join(f->file, f->home.path, MANIFEST_UNFINISHED), why);
    cleanup_allow_signals();
    return ok;
}

void folder_close(folder *f)
{
    if (!f)
        return;
    problem lost;
    if (f->lock && !folder_check_held(f, &lost))
        cleanup_forget(f->stage.path); /* it is the new writer's now */
    cleanup_remove(f->stage.path);
    folder_lock_release(f->lock);
    contents_free(&f->home);
    contents_free(&f->stage);
    json_decref(f->manifest);
    free(f);
}
