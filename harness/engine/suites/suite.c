#include "harness/engine/suites/suite.h"

#include <stdlib.h>
#include <string.h>

void suite_destroy(suite *s)
{
    if (!s)
        return;
    for (size_t k = 0; k < s->section_count; k++) {
        suite_section *section = &s->sections[k];
        for (size_t a = 0; a < section->axis_count; a++)
            axis_free(&section->axes[a]);
        for (size_t f = 0; section->files && f < section->count; f++)
            free(section->files[f].label);
        spec_destroy(section->base);
        free(section->axes);
        free(section->files);
        free(section->family);
    }
    free(s->sections);
    json_decref(s->latest_sections);
    text_free(&s->text);
    text_free(&s->description);
    free(s);
}

size_t suite_rows_per_matrix(const suite *s)
{
    const size_t arithmetics = s->arithmetics.format_count * s->arithmetics.rounding_count;
    return arithmetics * s->methods.count * (size_t)__builtin_popcount(s->norms);
}

static const suite_section *section_of(const suite *s, uint64_t number)
{
    size_t low = 0;
    for (size_t high = s->section_count; high - low > 1;) {
        size_t middle = (low + high) / 2;
        if (s->sections[middle].first <= number)
            low = middle;
        else
            high = middle;
    }
    return &s->sections[low];
}

bool suite_pick(const suite *s, uint64_t number, suite_matrix *m, problem *why)
{
    const suite_section *section = section_of(s, number);
    uint64_t rest = number - section->first;
    *m = (suite_matrix){.section = section};
    if (!section->base) {
        m->file = &section->files[rest];
        m->n = m->file->n;
        return true;
    }
    m->recipe = spec_copy(section->base, why);
    bool ok = m->recipe != NULL;
    for (size_t k = section->axis_count; ok && k-- > 0;) {
        const axis *a = &section->axes[k];
        ok = a->size == 1 || axis_apply(a, rest % a->size, m->recipe, why);
        rest /= a->size;
    }
    if (ok && spec_check(m->recipe, why)) {
        m->n = spec_order(m->recipe);
        return true;
    }
    suite_matrix_free(m);
    return fail_at(why, "%s:%d", s->name, section->line);
}

void suite_matrix_free(suite_matrix *m)
{
    spec_destroy(m->recipe);
    m->recipe = NULL;
}

const char *suite_matrix_label(const suite_matrix *m, text *label)
{
    if (m->file) {
        text_put_utf8(label, m->file->label);
        return GENERATOR_OF_FILES;
    }
    spec_format(m->recipe, label);
    return spec_generator_name(m->recipe);
}

bool suite_matrix_make(const suite *s, const suite_matrix *m, source *made, problem *why)
{
    if (!m->file)
        return source_generate(made, m->recipe, why);
    char path[PATH_SIZE], digest[DIGEST_TEXT_SIZE];
    path_join(path, s->folder, m->file->label);
    if (!source_read_as(made, path, m->file->label, m->section->layout, why))
        return false;
    if (!digest_file(path, digest, why))
        return false;
    if (strcmp(digest, m->file->digest) != 0)
        return fail_input(why, "%s has changed since the run began", path);
    return true;
}
