#include "generators/spec.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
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
    union {
        double list[MAX_LIST_LENGTH];
        char word[MAX_LIST_LENGTH * sizeof(double)];
    };
} value;

struct spec {
    const generator *generator;
    size_t parameters;
    value values[];
};

/* Those that were added to the built-in ones. */
static const generator *added[SPEC_MAX_GENERATORS];
static size_t added_count;

/* NULL after the last. */
static const generator *generator_at(size_t index)
{
    for (const generator *const *g = builtin_generators; *g; g++)
        if (index-- == 0)
            return *g;
    return index < added_count ? added[index] : NULL;
}

bool spec_add_generator(const generator *g, problem *why)
{
    if (spec_names_generator(g->name))
        return fail_input(why, "the name '%s' is already taken by a built-in generator", g->name);
    if (generator_at(SPEC_MAX_GENERATORS - 1))
        return fail_input(why, "more than %d generators", SPEC_MAX_GENERATORS);
    added[added_count++] = g;
    return true;
}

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

static bool is_plain_word(const char *string)
{
    for (const char *c = string; *c; c++)
        if (!isalnum((unsigned char)*c) && !strchr("_-+./", *c))
            return false;
    return *string != '\0';
}

/* A number is kept in a spelling that every language reads to the same bits; a run of digits as it
 * is, since a seed may have more of them than a double. */
static bool put_word_item(const char *item, text *out, problem *why)
{
    char spelling[NUMBER_TEXT_SIZE];
    double number;
    bool only_digits = item[strspn(item, "0123456789")] == '\0';
    if (!only_digits && number_scan(item, &number) == NUMBER_FINITE)
        item = number_format(number, spelling);
    if (!is_plain_word(item))
        return fail_input(why, "'%.*s' is neither a number nor a word of letters, digits and _-+./",
                          QUOTED(item));
    text_printf(out, "%s%s", out->length ? ":" : "", item);
    return true;
}

static bool parse_word(const char *string, value *v, problem *why)
{
    char *copy = strdup(string), *rest = copy;
    text word = {0};
    bool ok = copy || fail_memory(why);
    for (char *item; ok && (item = words_next(&rest, ":"));)
        ok = put_word_item(item, &word, why);
    if (ok && word.failed)
        ok = fail_memory(why);
    if (ok && word.length >= sizeof v->word)
        ok = fail_input(why, "a value has at most %zu characters", sizeof v->word - 1);
    snprintf(v->word, sizeof v->word, "%s", text_string(&word));
    text_free(&word);
    free(copy);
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
    case PARAMETER_WORD:
        return parse_word(string, v, why);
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
    else if (p->kind == PARAMETER_WORD)
        text_puts(out, v->word);
    for (size_t k = 0; p->kind == PARAMETER_LIST && k < v->count; k++)
        text_printf(out, "%s%s", k ? ":" : "", number_format(v->list[k], number));
    for (size_t k = 0; p->kind == PARAMETER_LETTERS && k < v->count; k++)
        text_putc(out, p->choices[0][(size_t)v->list[k]]);
}

void spec_generator_names(const char *names[SPEC_MAX_GENERATORS + 1])
{
    size_t k = 0;
    for (; k < SPEC_MAX_GENERATORS && generator_at(k); k++)
        names[k] = generator_at(k)->name;
    names[k] = NULL;
}

bool spec_names_generator(const char *string)
{
    size_t length = strcspn(string, ":");
    const generator *g;
    for (size_t k = 0; (g = generator_at(k)); k++)
        if (strlen(g->name) == length && strncasecmp(g->name, string, length) == 0)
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

    const generator *g = generator_at(index);
    while (parameters < MAX_PARAMETERS && g->parameters[parameters].name)
        parameters++;
    spec *s = calloc(1, spec_size(parameters));
    bool ok = s || fail_memory(why);
    size_t presets = g->fetch ? 1 : parameters; /* a plug-in's first parameter is n */
    for (size_t k = 0; ok && k < presets; k++)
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
    for (size_t k = 0; k < s->parameters; k++) {
        const parameter *p = &s->generator->parameters[k];
        if (!p->preset && !s->values[k].given)
            return fail_input(why, "%s: %s has no default, and must be given", s->generator->name,
                              p->name);
    }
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

void spec_format_arguments(const spec *s, text *out)
{
    text_printf(out, "n=%zu", spec_order(s));
    for (size_t k = 0; k < s->parameters; k++) {
        const parameter *p = &s->generator->parameters[k];
        if (!s->values[k].given || strcmp(p->name, "n") == 0)
            continue;
        text_printf(out, " %s=", p->name);
        format_value(p, &s->values[k], out);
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

static bool fetch(const spec *s, tridiag *a, problem *why)
{
    if (!tridiag_init(a, spec_order(s)))
        return fail_memory(why);
    if (s->generator->fetch(s->generator->source, s, a, why))
        return true;
    tridiag_free(a);
    text label = {0};
    spec_format(s, &label);
    problem_locate(why, "%s", text_string(&label));
    text_free(&label);
    return false;
}

bool spec_generate(const spec *s, tridiag *a, problem *why)
{
    if (s->generator->fetch)
        return fetch(s, a, why);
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

static void describe_parameter(const parameter *p, text *out)
{
    int width = 20 - (int)strlen(p->name);
    text_printf(out, "  %s=%-*s %s", p->name, width, p->preset ? p->preset : "(required)", p->help);
    for (size_t c = 0; p->kind == PARAMETER_CHOICE && p->choices[c]; c++) {
        if (c == 0)
            text_puts(out, ": ");
        else
            text_puts(out, c % 4 ? ", " : ",\n                        ");
        text_puts(out, p->choices[c]);
    }
    text_putc(out, '\n');
}

void spec_describe_generators(text *out)
{
    const generator *g;
    for (size_t index = 0; (g = generator_at(index)); index++) {
        text_printf(out, "%s%s: %s\n", index == 0 ? "" : "\n", g->name, g->summary);
        for (size_t k = 0; k < MAX_PARAMETERS && g->parameters[k].name; k++)
            describe_parameter(&g->parameters[k], out);
    }
}
