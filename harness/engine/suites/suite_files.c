#include "harness/engine/suites/suite_files.h"

#include <glob.h>
#include <string.h>
#include <sys/stat.h>

#include "common/array.h"

/* Leaves out a file that the section has already. */
static bool add_file(suite *s, suite_section *section, const char *label, int line, problem *why)
{
    const json_int_t here = section - s->sections;
    const json_t *latest = json_object_get(s->latest_sections, label);
    if (latest && json_integer_value(latest) == here)
        return true;
    suite_file *files = array_grow(section->files, section->count, sizeof *files);
    if (!files)
        return fail_memory(why);
    section->files = files;
    suite_file *file = &files[section->count++];
    *file = (suite_file){.label = strdup(label),
                         .line = line,
                         .named_before = (size_t)(latest ? json_integer_value(latest) : here)};
    if (!s->latest_sections)
        s->latest_sections = json_object();
    if (!file->label || json_object_set_new_nocheck(s->latest_sections, label, json_integer(here)))
        return fail_memory(why);
    return true;
}

/* Escapes the wildcards in the folder's name, and turns the pattern's Windows slashes round. */
static void put_pattern(text *out, const char *folder, const char *pattern)
{
    for (const char *c = folder; *pattern != '/' && *c; c++)
        text_printf(out, "%s%c", strchr("*?[\\", *c) ? "\\" : "", *c);
    if (*pattern != '/')
        text_putc(out, '/');
    for (const char *c = pattern; *c; c++)
        text_append(out, *c == '\\' && c[1] && !strchr("?[", c[1]) ? "/" : c, 1);
}

/* Matches come in the order of their bytes, since the locale is C. */
bool suite_files_add(suite *s, suite_section *section, const char *pattern, int line, problem *why)
{
    text whole = {0};
    glob_t found = {0};
    put_pattern(&whole, s->folder, pattern);
    int error = whole.failed ? GLOB_NOSPACE : glob(whole.data, 0, NULL, &found);
    bool ok = true, matched = false;
    if (error == GLOB_NOSPACE)
        ok = fail_memory(why);

    const size_t skipped = *pattern == '/' ? 0 : strlen(s->folder) + 1;
    for (size_t k = 0; ok && k < found.gl_pathc; k++) {
        const char *path = found.gl_pathv[k];
        struct stat file;
        if (stat(path, &file) == 0 && !S_ISREG(file.st_mode))
            continue;
        matched = true;
        ok = add_file(s, section, path + skipped, line, why);
    }
    globfree(&found);
    text_free(&whole);
    if (ok && !matched)
        return fail_input(why, "no file matches '%s' in %s", pattern, s->folder);
    return ok;
}

static bool read_file(const suite *s, const suite_section *section, suite_file *file, problem *why)
{
    /* A row names only its file, so a file has one layout in a suite. */
    const suite_section *other = &s->sections[file->named_before];
    if (other->layout != section->layout)
        return fail_input(why, "%s has another layout in the section on line %d", file->label,
                          other->line);
    char path[PATH_SIZE];
    path_join(path, s->folder, file->label);
    source matrix;
    bool ok = source_read_as(&matrix, path, file->label, section->layout, why);
    source_print_notes(&matrix);
    file->n = matrix.a.n;
    source_free(&matrix);
    return ok && digest_file(path, file->digest, why);
}

bool suite_files_read(suite *s, problem *why)
{
    for (size_t k = 0; k < s->section_count; k++) {
        suite_section *section = &s->sections[k];
        for (size_t f = 0; section->files && f < section->count; f++)
            if (!read_file(s, section, &section->files[f], why))
                return fail_at(why, "%s:%d", s->name, section->files[f].line);
    }
    return true;
}
