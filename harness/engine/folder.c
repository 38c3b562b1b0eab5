#include "harness/engine/folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "harness/engine/manifest.h"
#include "harness/io/digest.h"
#include "harness/io/outfile.h"
#include "harness/io/path.h"

struct folder {
    char path[PATH_SIZE], file[PATH_SIZE];
    int lock;
    bool force;
    json_t *manifest;
};

static const char *inside(folder *f, const char *name)
{
    return path_join(f->file, f->path, name);
}

/* The kernel drops the lock when the process ends, however it ends. */
static bool lock(folder *f, problem *why)
{
    if (!path_make_folder(f->path, why))
        return false;
    f->lock = open(inside(f, ".lock"), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (f->lock >= 0 && flock(f->lock, LOCK_EX | LOCK_NB) == 0)
        return true;
    if (errno == EWOULDBLOCK)
        return fail_input(why, "another tridinv is writing to %s", f->path);
    return fail_errno(why, "cannot lock %s", f->file);
}

/* Removes the half-written files of a process that was killed. */
static void sweep(folder *f)
{
    DIR *listing = opendir(f->path);
    for (struct dirent *entry; listing && (entry = readdir(listing));)
        if (fnmatch("*" OUTFILE_SUFFIX, entry->d_name, 0) == 0)
            unlink(inside(f, entry->d_name));
    if (listing)
        closedir(listing);
}

/* Sets *old to the manifest that is there, or NULL. With force, a damaged one counts as none. */
static bool read_old(folder *f, json_t **old, folder_state *state, problem *why)
{
    *state = path_exists(inside(f, MANIFEST_FINISHED))     ? FOLDER_FINISHED
             : path_exists(inside(f, MANIFEST_UNFINISHED)) ? FOLDER_UNFINISHED
                                                           : FOLDER_EMPTY;
    if (*state == FOLDER_EMPTY)
        return true;
    *old = manifest_read(f->path,
                         *state == FOLDER_FINISHED ? MANIFEST_FINISHED : MANIFEST_UNFINISHED, why);
    return *old || (why->kind == PROBLEM_INPUT &&
                    (f->force || fail_at(why, "only --force replaces the results in %s", f->path)));
}

static bool check_same(folder *f, const json_t *old, problem *why)
{
    const char *kind = manifest_string(old, "kind");
    if (strcmp(kind, manifest_string(f->manifest, "kind")) != 0)
        return fail_input(why,
                          "%s holds the results of 'tridinv %s'; choose another folder, or "
                          "replace them with --force",
                          f->path, kind);
    text differences = {0};
    bool same = manifest_differences(json_object_get(old, "settings"),
                                     json_object_get(f->manifest, "settings"), &differences) == 0;
    if (!same)
        problem_set(why, PROBLEM_INPUT,
                    "%s holds other results; choose another folder, or replace them with --force. "
                    "The settings differ:\n%.*s",
                    f->path, (int)differences.length - 1, text_string(&differences));
    text_free(&differences);
    return same;
}

/* The manifest is renamed first and replaced last, so a kill in between leaves a folder that is
 * unfinished and still lists the files to be removed. */
static bool start_over(folder *f, const json_t *old, problem *why)
{
    char finished[PATH_SIZE];
    if (rename(path_join(finished, f->path, MANIFEST_FINISHED), inside(f, MANIFEST_UNFINISHED)) !=
            0 &&
        errno != ENOENT)
        return fail_errno(why, "cannot rename %s", finished);
    const char *name;
    json_t *digest;
    json_object_foreach(json_object_get(old, "files"), name, digest)
    {
        char partial[PATH_SIZE + sizeof FOLDER_PARTIAL];
        snprintf(partial, sizeof partial, "%s" FOLDER_PARTIAL, inside(f, name));
        if (!path_remove(f->file, why) || !path_remove(partial, why))
            return false;
    }
    return (!old || path_remove(inside(f, "report.html"), why)) &&
           manifest_write(f->path, MANIFEST_UNFINISHED, f->manifest, why);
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
    fprintf(stderr, "note: a part of %s was computed with another build or machine:\n%s", f->path,
            text_string(&differences));
    text_free(&differences);
    return json_array_append(others, environment) == 0 || fail_memory(why);
}

static bool go_on(folder *f, const json_t *old, problem *why)
{
    if (json_object_update(json_object_get(f->manifest, "files"), json_object_get(old, "files")) ||
        (json_is_array(json_object_get(old, "other_environments")) &&
         json_object_set(f->manifest, "other_environments",
                         json_object_get(old, "other_environments"))))
        return fail_memory(why);
    return folder_note_environment(f, json_object_get(old, "environment"), why) &&
           manifest_write(f->path, MANIFEST_UNFINISHED, f->manifest, why);
}

static bool take_over(folder *f, bool keep, folder_state *state, problem *why)
{
    json_t *old = NULL;
    bool ok = lock(f, why) && read_old(f, &old, state, why) &&
              (f->force || !old || check_same(f, old, why));
    if (ok)
        sweep(f);
    if (!keep || !old)
        *state = FOLDER_EMPTY;
    if (*state == FOLDER_EMPTY)
        ok = ok && start_over(f, old, why);
    else if (*state == FOLDER_UNFINISHED)
        ok = ok && go_on(f, old, why);
    else
        ok = ok && path_remove(inside(f, MANIFEST_UNFINISHED), why) &&
             (manifest_check_files(f->path, old, why) ||
              fail_at(why, "only --force computes the results again"));
    json_decref(old);
    return ok;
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
    *f = (folder){.lock = -1, .force = force, .manifest = manifest};
    path_join(f->path, "", path);
    folder_state ignored = FOLDER_EMPTY;
    if (take_over(f, state && !force, state ? state : &ignored, why))
        return f;
    folder_close(f);
    return NULL;
}

folder *folder_open(const char *path, const char *kind, json_t *settings, bool force, problem *why)
{
    return folder_resume(path, kind, settings, force, NULL, why);
}

const char *folder_add(folder *f, const char *name, problem *why)
{
    json_t *files = json_object_get(f->manifest, "files");
    if (json_object_get(files, name))
        return inside(f, name);

    char parent[PATH_SIZE];
    bool ok = !path_exists(inside(f, name)) ||
              (f->force ? path_remove(f->file, why)
                        : fail_input(why, "%s is in the way; move it, or replace it with --force",
                                     f->file));
    ok = ok && (json_object_set_new(files, name, json_null()) == 0 || fail_memory(why)) &&
         manifest_write(f->path, MANIFEST_UNFINISHED, f->manifest, why) &&
         path_make_folder(path_parent(parent, f->file), why);
    return ok ? f->file : NULL;
}

bool folder_save(folder *f, const char *name, const text *contents, problem *why)
{
    const char *path = folder_add(f, name, why);
    return path && outfile_save(path, contents, why);
}

bool folder_finish(folder *f, json_t *summary, problem *why)
{
    if (summary && json_object_set_new(f->manifest, "summary", summary) != 0)
        return fail_memory(why);
    json_t *files = json_object_get(f->manifest, "files"), *unset;
    const char *name;
    json_object_foreach(files, name, unset)
    {
        char digest[DIGEST_TEXT_SIZE];
        if (!digest_file(inside(f, name), digest, why))
            return false;
        if (json_object_set_new(files, name, json_string(digest)) != 0)
            return fail_memory(why);
    }
    return manifest_write(f->path, MANIFEST_FINISHED, f->manifest, why) &&
           path_remove(inside(f, MANIFEST_UNFINISHED), why);
}

void folder_close(folder *f)
{
    if (!f)
        return;
    if (f->lock >= 0)
        close(f->lock);
    json_decref(f->manifest);
    free(f);
}
