#include "generators/spec.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/names.h"
#include "common/number.h"
#include "common/words.h"
#include "generators/generator.h"

const char *const no_yes[] = {"no", "yes", NULL};

typedef struct {
    bool given;
    uint64_t count; /* a count, a choice, or the length of the list */
    double list[MAX_LIST_LENGTH];
} value;

struct spec {
    const generator *generator;
    size_t parameters;
    value values[];
};

static size_t spec_size(size_t parameters)
{
    return sizeof(spec) + parameters * sizeof(value);
}

/* The value of the parameter, or NULL if the generator has none of that name. */
static const value *value_of(const spec *s, const char *name)
{
    for (size_t k = 0; k < s->parameters; k++)
        if (strcmp(s->generator->parameters[k].name, name) == 0)
            return &s->values[k];
    return NULL;
}

uint64_t spec_count(const spec *s, const char *name)
{
    const value *v = value_of(s, name);
    if (!v)
        abort(); /* a generator misspelt its own parameter */
    return v->count;
}

const double *spec_list(const spec *s, const char *name, size_t *length)
{
    *length = spec_count(s, name);
    return value_of(s, name)->list;
}

double spec_real(const spec *s, const char *name)
{
    size_t length;
    return spec_list(s, name, &length)[0];
}

rng spec_rng(const spec *s)
{
    return rng_seeded(spec_count(s, "seed"), spec_order(s));
}

static bool parse_list(const char *string, value *v, problem *why)
{
    char *copy = strdup(string), *rest = copy;
    bool ok = copy || fail_memory(why);
    for (char *word; ok && (word = words_next(&rest, ":")); v->count++)
        ok = v->count < MAX_LIST_LENGTH
                 ? number_parse(word, &v->list[v->count], why)
                 : fail_input(why, "a list holds at most %d numbers", MAX_LIST_LENGTH);
    free(copy);
    return ok;
}

static bool parse_letters(const char *string, const char *letters, value *v, problem *why)
{
    v->count = strlen(string);
    if (v->count == 0 || v->count > MAX_LIST_LENGTH || string[strspn(string, letters)])
        return fail_input(why, "'%.60s' is not a word of up to %d letters from '%s'", string,
                          MAX_LIST_LENGTH, letters);
    for (size_t k = 0; k < v->count; k++)
        v->list[k] = (double)(strchr(letters, string[k]) - letters);
    return true;
}

static bool parse_choice(const char *string, const char *const *choices, value *v, problem *why)
{
    static const char *const also_no_yes[] = {"false", "true", "off", "on", "0", "1"};
    for (size_t k = 0; choices == no_yes && k < sizeof also_no_yes / sizeof *also_no_yes; k++)
        if (strcasecmp(string, also_no_yes[k]) == 0)
            string = no_yes[k % 2];
    size_t index = 0;
    bool ok = names_find(choices, string, "value", &index, why);
    v->count = index;
    return ok;
}

static bool parse_value(const parameter *p, const char *string, value *v, problem *why)
{
    v->count = 0;
    switch (p->kind) {
    case PARAMETER_COUNT:
        return number_parse_count(string, (uint64_t)p->least,
                                  isinf(p->most) ? UINT64_MAX : (uint64_t)p->most, &v->count, why);
    case PARAMETER_REAL:
        return number_parse(string, v->list, why) &&
               ((p->least <= v->list[0] && v->list[0] <= p->most) ||
                fail_input(why, "%.60s is not between %g and %g", string, p->least, p->most));
    case PARAMETER_CHOICE:
        return parse_choice(string, p->choices, v, why);
    case PARAMETER_LIST:
        return parse_list(string, v, why);
    default:
        return parse_letters(string, p->choices[0], v, why);
    }
}

static void format_value(const parameter *p, const value *v, text *out)
{
    char number[NUMBER_TEXT_SIZE];
    if (p->kind == PARAMETER_COUNT)
        text_printf(out, "%" PRIu64, v->count);
    else if (p->kind == PARAMETER_REAL)
        text_puts(out, number_format(v->list[0], number));
    else if (p->kind == PARAMETER_CHOICE)
        text_puts(out, p->choices[v->count]);
    for (size_t k = 0; p->kind == PARAMETER_LIST && k < v->count; k++)
        text_printf(out, "%s%s", k ? ":" : "", number_format(v->list[k], number));
    for (size_t k = 0; p->kind == PARAMETER_LETTERS && k < v->count; k++)
        text_putc(out, p->choices[0][(size_t)v->list[k]]);
}

void spec_generator_names(const char *names[SPEC_MAX_GENERATORS + 1])
{
    size_t k = 0;
    for (; k < SPEC_MAX_GENERATORS && builtin_generators[k]; k++)
        names[k] = builtin_generators[k]->name;
    names[k] = NULL;
}

bool spec_names_generator(const char *string)
{
    size_t length = strcspn(string, ":");
    for (const generator *const *g = builtin_generators; *g; g++)
        if (strlen((*g)->name) == length && strncasecmp((*g)->name, string, length) == 0)
            return true;
    return false;
}

spec *spec_create(const char *name, problem *why)
{
    const char *names[SPEC_MAX_GENERATORS + 1];
    spec_generator_names(names);
    size_t index, parameters = 0;
    if (!names_find(names, name, "generator", &index, why))
        return NULL;

    const generator *g = builtin_generators[index];
    while (parameters < MAX_PARAMETERS && g->parameters[parameters].name)
        parameters++;
    spec *s = calloc(1, spec_size(parameters));
    bool ok = s || fail_memory(why);
    for (size_t k = 0; ok && k < parameters; k++)
        ok = parse_value(&g->parameters[k], g->parameters[k].preset, &s->values[k], why);
    if (!ok) {
        free(s);
        return NULL;
    }
    s->generator = g;
    s->parameters = parameters;
    return s;
}

spec *spec_copy(const spec *s, problem *why)
{
    spec *copy = malloc(spec_size(s->parameters));
    if (copy || fail_memory(why))
        memcpy(copy, s, spec_size(s->parameters));
    return copy;
}

void spec_destroy(spec *s)
{
    free(s);
}

static bool find_key(const spec *s, const char *key, size_t *index, problem *why)
{
    const char *names[MAX_PARAMETERS + 1] = {0};
    for (size_t k = 0; k < s->parameters; k++)
        names[k] = s->generator->parameters[k].name;
    return names_find(names, key, "key", index, why) || fail_at(why, "%s", s->generator->name);
}

bool spec_set(spec *s, const char *key, const char *string, problem *why)
{
    size_t k;
    if (!find_key(s, key, &k, why))
        return false;
    const parameter *p = &s->generator->parameters[k];
    value v = {.given = true};
    if (!parse_value(p, string, &v, why))
        return fail_at(why, "%s: %s", s->generator->name, p->name);
    s->values[k] = v;
    return true;
}

bool spec_check(const spec *s, problem *why)
{
    return !s->generator->check || s->generator->check(s, why) ||
           fail_at(why, "%s", s->generator->name);
}

static bool set_pair(spec *s, char *pair, problem *why)
{
    size_t k;
    const char *key = words_next(&pair, "=");
    if (!pair)
        return fail_input(why, "%s: expected key=value, not '%.60s'; a list is written as 1:2:3",
                          s->generator->name, key);
    if (!find_key(s, key, &k, why))
        return false;
    if (s->values[k].given)
        return fail_input(why, "%s: %s is given twice", s->generator->name, key);
    return spec_set(s, key, words_trim(pair), why);
}

spec *spec_parse(const char *string, problem *why)
{
    char *copy = strdup(string), *rest = copy;
    spec *s = copy || fail_memory(why) ? spec_create(words_next(&rest, ":"), why) : NULL;
    bool ok = s != NULL;
    for (char *pair; ok && (pair = words_next(&rest, ","));)
        ok = !*pair || set_pair(s, pair, why);
    free(copy);
    if (ok && spec_check(s, why))
        return s;
    spec_destroy(s);
    return NULL;
}

void spec_format(const spec *s, text *out)
{
    char separator = ':';
    text_puts(out, s->generator->name);
    for (size_t k = 0; k < s->parameters; k++) {
        if (!s->values[k].given)
            continue;
        text_putc(out, separator);
        text_puts(out, s->generator->parameters[k].name);
        text_putc(out, '=');
        format_value(&s->generator->parameters[k], &s->values[k], out);
        separator = ',';
    }
}

const char *spec_generator_name(const spec *s)
{
    return s->generator->name;
}

size_t spec_order(const spec *s)
{
    return s->generator->order ? s->generator->order(s) : spec_count(s, "n");
}

bool spec_generate(const spec *s, tridiag *a, problem *why)
{
    if (!tridiag_init(a, spec_order(s)) || !s->generator->make(s, a)) {
        tridiag_free(a);
        return fail_memory(why);
    }
    const value *scale = value_of(s, "scale");
    for (size_t i = 0; scale && i < a->n; i++) {
        a->dl[i] *= scale->list[0];
        a->d[i] *= scale->list[0];
        a->du[i] *= scale->list[0];
    }
    a->dl[a->n - 1] = a->du[a->n - 1] = 0;
    return true;
}

void spec_describe_generators(text *out)
{
    for (const generator *const *g = builtin_generators; *g; g++) {
        text_printf(out, "%s%s: %s\n", g == builtin_generators ? "" : "\n", (*g)->name,
                    (*g)->summary);
        for (size_t k = 0; k < MAX_PARAMETERS && (*g)->parameters[k].name; k++) {
            const parameter *p = &(*g)->parameters[k];
            int width = 20 - (int)strlen(p->name);
            text_printf(out, "  %s=%-*s %s", p->name, width, p->preset, p->help);
            for (size_t c = 0; p->kind == PARAMETER_CHOICE && p->choices[c]; c++)
                text_printf(out, "%s%s",
                            c == 0  ? ": "
                            : c % 4 ? ", "
                                    : ",\n                        ",
                            p->choices[c]);
            text_putc(out, '\n');
        }
    }
}
