#include "harness/engine/source.h"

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

bool source_read(source *s, const char *path, const char *label, problem *why)
{
    *s = (source){.generator = GENERATOR_OF_FILES};
    text_put_utf8(&s->label, label);
    return s->label.failed ? fail_memory(why) : matrix_file_read(path, &s->a, why);
}

bool source_load(source *s, const char *argument, problem *why)
{
    struct stat file;
    bool exists = stat(argument, &file) == 0, named = spec_names_generator(argument);
    bool like_a_path = argument[strcspn(argument, ":./")] != ':' && strpbrk(argument, "./");
    if (exists ? !(named && S_ISDIR(file.st_mode)) : like_a_path || strcmp(argument, "-") == 0)
        return source_read(s, argument, argument, why);

    return source_parse(s, argument, why) ||
           (!named && fail_at(why, "there is no file '%s'", argument));
}

bool source_round(source *s, const float_format *p, problem *why)
{
    tridiag rounded;
    if (!tridiag_copy(&rounded, &s->a, p))
        return fail_memory(why);
    tridiag_free(&s->a);
    s->a = rounded;
    return tridiag_is_finite(&s->a) ||
           fail_input(why, "%s: an entry overflows %s", text_string(&s->label), p->name);
}

void source_free(source *s)
{
    tridiag_free(&s->a);
    text_free(&s->label);
}
