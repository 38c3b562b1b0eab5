#include "harness/engine/trials/source.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "harness/io/matrix_file.h"

bool source_generate(source *s, const spec *recipe, problem *why)
{
    *s = (source){.generator = spec_generator_name(recipe)};
    spec_format(recipe, &s->label);
    return s->label.failed ? fail_memory(why) : spec_generate(recipe, &s->a, why);
}

bool source_parse(source *s, const char *string, problem *why)
{
    *s = (source){0};
    spec *recipe = spec_parse(string, why);
    bool ok = recipe && source_generate(s, recipe, why);
    spec_destroy(recipe);
    return ok;
}

bool source_read_as(source *s, const char *path, const char *label, matrix_layout layout,
                    problem *why)
{
    *s = (source){.generator = GENERATOR_OF_FILES};
    text_put_utf8(&s->label, label);
    if (s->label.failed)
        return fail_memory(why);
    return matrix_file_read(path, layout, &s->a, &s->notes, why);
}

void source_print_notes(const source *s)
{
    fputs(text_string(&s->notes), stderr);
}

/* A missing file is told from a misspelt generator by a dot or a slash before any colon. */
static bool names_file(const char *argument)
{
    struct stat file;
    if (stat(argument, &file) == 0)
        return !S_ISDIR(file.st_mode) || !spec_names_generator(argument);
    char sign = argument[strcspn(argument, ":./")];
    return sign == '.' || sign == '/' || strcmp(argument, "-") == 0;
}

bool source_load_as(source *s, const char *argument, matrix_layout layout, problem *why)
{
    if (names_file(argument)) {
        bool ok = source_read_as(s, argument, argument, layout, why);
        source_print_notes(s);
        return ok;
    }
    if (source_parse(s, argument, why))
        return true;
    if (!spec_names_generator(argument))
        problem_locate(why, "there is no file '%s'", argument);
    return false;
}

bool source_round(source *s, const float_format *p, problem *why)
{
    tridiag rounded;
    if (!tridiag_copy(&rounded, &s->a, p))
        return fail_memory(why);
    tridiag_free(&s->a);
    s->a = rounded;
    if (!tridiag_is_finite(&s->a))
        return fail_input(why, "%s: an entry overflows %s", text_string(&s->label), p->name);
    return true;
}

void source_free(source *s)
{
    tridiag_free(&s->a);
    text_free(&s->label);
    text_free(&s->notes);
}
