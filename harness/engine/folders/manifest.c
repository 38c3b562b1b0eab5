#include "harness/engine/folders/manifest.h"

#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include <mpfr.h>

#include "build_info.h"
#include "common/lapack.h"
#include "common/platform.h"
#include "harness/engine/plugins/loaded.h"
#include "harness/io/digest.h"
#include "harness/io/outfile.h"
#include "harness/io/path.h"

enum { SHOWN = 200 };

/* A key whose value is NULL is left out. */
json_t *manifest_environment(void)
{
    char processor[PLATFORM_NAME_SIZE];
    lapack_identity lapack = lapack_identify();
    struct utsname system;
    uname(&system);
    const char *const facts[][2] = {
        {"program_version", BUILD_VERSION},
        {"compiler", BUILD_COMPILER},
        {"flags", BUILD_FLAGS},
        {"gmp", gmp_version},
        {"mpfr", mpfr_get_version()},
        {"lapack_vendor", BUILD_LAPACK_VENDOR},
        {"openblas", lapack.openblas},
        {"lapack", lapack.version},
        {"tmglib", BUILD_TMGLIB},
        {"jansson", jansson_version_str()},
        {"glibc", platform_glibc_version()},
        {"blas_kernel", lapack.kernel},
        {"processor", platform_processor_name(processor)},
        {"system", system.sysname},
        {"architecture", system.machine},
    };
    json_t *environment = json_object();
    for (size_t k = 0; k < sizeof facts / sizeof *facts; k++) {
        const char *key = facts[k][0], *value = facts[k][1];
        if (value && json_object_set_new(environment, key, json_string(value)) != 0) {
            json_decref(environment);
            return NULL;
        }
    }
    if (environment && plugins_record_interpreters(environment))
        return environment;
    json_decref(environment);
    return NULL;
}

const char *manifest_string(const json_t *object, const char *key)
{
    const char *string = json_string_value(json_object_get(object, key));
    return string ? string : "";
}

/* A listed file may be removed, so it must lie inside the folder. */
static bool lists_own_files(json_t *files)
{
    const char *name;
    json_t *digest;
    json_object_foreach(files, name, digest)
    {
        if (*name == '/' || strstr(name, ".."))
            return false;
    }
    return json_is_object(files);
}

static bool check_format(const json_t *manifest, problem *why)
{
    json_int_t format = json_integer_value(json_object_get(manifest, "format_version"));
    if (format > MANIFEST_FORMAT)
        return fail_input(why, "format %lld is from a later tridinv; this one reads up to %d",
                          (long long)format, MANIFEST_FORMAT);
    const bool has_kind = *manifest_string(manifest, "kind") != '\0';
    const bool has_settings = json_is_object(json_object_get(manifest, "settings"));
    if (format >= 1 && has_kind && has_settings &&
        lists_own_files(json_object_get(manifest, "files")))
        return true;
    return fail_input(why, "this is not a manifest that tridinv wrote");
}

/* Jansson takes a failed allocation for bad syntax, so its allocations are watched. */
static _Thread_local bool out_of_memory;

static void *watched_malloc(size_t size)
{
    void *memory = malloc(size);
    out_of_memory |= !memory;
    return memory;
}

json_t *manifest_read(const char *folder, const char *name, problem *why)
{
    char path[PATH_SIZE];
    FILE *file = fopen(path_join(path, folder, name), "re");
    if (!file) {
        problem_set_errno(why, "cannot read %s", path);
        return NULL;
    }
    char mark[3]; /* an editor may have added a byte-order mark */
    if (fread(mark, 1, sizeof mark, file) < sizeof mark ||
        memcmp(mark, "\xef\xbb\xbf", sizeof mark) != 0)
        rewind(file);
    json_error_t error;
    out_of_memory = false;
    json_set_alloc_funcs(watched_malloc, free);
    json_t *manifest = json_loadf(file, 0, &error);
    fclose(file);

    if (out_of_memory)
        problem_set(why, PROBLEM_SYSTEM, "out of memory");
    else if (!manifest)
        problem_set(why, PROBLEM_INPUT, "%s:%d: damaged: %s", path, error.line, error.text);
    else if (check_format(manifest, why))
        return manifest;
    else
        problem_locate(why, "%s", path);
    json_decref(manifest);
    return NULL;
}

json_t *manifest_read_finished(const char *folder, problem *why)
{
    char path[PATH_SIZE];
    if (path_exists(path_join(path, folder, MANIFEST_FINISHED)))
        return manifest_read(folder, MANIFEST_FINISHED, why);
    if (path_exists(path_join(path, folder, MANIFEST_UNFINISHED)))
        problem_set(why, PROBLEM_INPUT, "%s is unfinished; run the command that began it again",
                    folder);
    else if (path_exists(folder))
        problem_set(why, PROBLEM_INPUT, "%s holds no results: it has no " MANIFEST_FINISHED,
                    folder);
    else
        problem_set_errno(why, "%s", folder);
    return NULL;
}

static int append_json(const char *bytes, size_t count, void *out)
{
    text_append(out, bytes, count);
    return 0;
}

bool manifest_write(const char *folder, const char *name, const json_t *manifest, problem *why)
{
    char path[PATH_SIZE];
    text contents = {0};
    bool dumped = json_dump_callback(manifest, append_json, &contents, JSON_INDENT(2)) == 0;
    text_putc(&contents, '\n');
    bool ok =
        dumped ? outfile_save(path_join(path, folder, name), &contents, why) : fail_memory(why);
    text_free(&contents);
    return ok;
}

bool manifest_check_file(const char *path, const json_t *recorded, problem *why)
{
    char digest[DIGEST_TEXT_SIZE];
    if (!digest_file(path, digest, why))
        return false;
    if (json_is_string(recorded) && strcmp(digest, json_string_value(recorded)) == 0)
        return true;
    return fail_input(why, "%s has changed since it was written: its SHA-256 is not the one in %s",
                      path, MANIFEST_FINISHED);
}

bool manifest_check_files(const char *folder, const json_t *manifest, problem *why)
{
    const char *name;
    json_t *recorded;
    json_object_foreach(json_object_get(manifest, "files"), name, recorded)
    {
        char path[PATH_SIZE];
        if (!manifest_check_file(path_join(path, folder, name), recorded, why))
            return false;
    }
    return true;
}

static void put_value(text *out, const json_t *value)
{
    text whole = {0};
    if (value)
        json_dump_callback(value, append_json, &whole, JSON_ENCODE_ANY);
    text_printf(out, "%.*s%s", SHOWN, value ? text_string(&whole) : "none",
                whole.length > SHOWN ? "..." : "");
    text_free(&whole);
}

/* The keys of `keys` whose values differ, leaving out those of `skipped`. */
static size_t put_differences(const json_t *keys, const json_t *skipped, const json_t *was,
                              const json_t *is, text *out)
{
    size_t count = 0;
    const char *key;
    json_t *unused;
    json_object_foreach((json_t *)keys, key, unused)
    {
        if (json_object_get(skipped, key) ||
            json_equal(json_object_get(was, key), json_object_get(is, key)))
            continue;
        text_printf(out, "  %s: ", key);
        put_value(out, json_object_get(was, key));
        text_puts(out, " -> ");
        put_value(out, json_object_get(is, key));
        text_putc(out, '\n');
        count++;
    }
    return count;
}

size_t manifest_differences(const json_t *was, const json_t *is, text *out)
{
    size_t count = put_differences(was, NULL, was, is, out);
    return count + put_differences(is, was, was, is, out);
}
