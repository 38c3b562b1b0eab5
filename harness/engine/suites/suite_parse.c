/* From the text of a suite to its sections. The text is read twice: plug-ins come first, so that
 * `methods` may name them wherever they stand. */
#include <string.h>
#include <strings.h>

#include "common/array.h"
#include "common/names.h"
#include "common/number.h"
#include "common/words.h"
#include "harness/engine/plugins/host.h"
#include "harness/engine/suites/suite_files.h"
#include "harness/io/ini_list.h"

typedef enum { NO_SECTION, SETTINGS, FILES, GENERATOR } section_kind;
typedef enum {
    METHODS,
    PRECISIONS,
    ROUNDINGS,
    SEED,
    NORMS,
    PLUGINS,
    TIMEOUT,
    DESCRIPTION,
    NO_SETTING
} setting;

static const char *const setting_names[] = {"methods", "precisions", "roundings",   "seed", "norms",
                                            "plugins", "timeout",    "description", NULL};

typedef struct {
    suite *suite;
    bool first_reading;
    section_kind kind;
    setting setting;
    unsigned settings_seen;
    bool has_seed;
    bool in_layout; /* the latest key is the layout of [files] */
    int line;
    int empty_key_line; /* of the latest key, until it has an item */
} parser;

static suite_section *current(const parser *p)
{
    return &p->suite->sections[p->suite->section_count - 1];
}

/* As names_find, but the singular of a name does too. */
static bool find_key(const char *const *names, const char *key, size_t *index, problem *why)
{
    size_t length = strlen(key);
    for (*index = 0; names[*index]; ++*index)
        if (strncmp(names[*index], key, length) == 0 && strcmp(names[*index] + length, "s") == 0)
            return true;
    return names_find(names, key, "key", index, why);
}

static bool begin_section(parser *p, char *header, int line, problem *why)
{
    const char *name = words_next(&header, " \t");
    p->kind = GENERATOR;
    if (strcasecmp(name, "suite") == 0)
        p->kind = SETTINGS;
    if (strcasecmp(name, "files") == 0)
        p->kind = FILES;
    p->setting = NO_SETTING;
    p->in_layout = false;
    if (p->kind == SETTINGS || p->first_reading)
        return true;

    suite *s = p->suite;
    suite_section *sections = array_grow(s->sections, s->section_count, sizeof *sections);
    if (!sections)
        return fail_memory(why);
    s->sections = sections;
    sections[s->section_count++] = (suite_section){.line = line};
    if (p->kind == FILES) {
        const char *family = header ? words_trim(header) : "";
        if (*family && !(current(p)->family = strdup(family)))
            return fail_memory(why);
        return true;
    }

    const char *names[SPEC_MAX_GENERATORS + 3] = {"suite", "files"};
    size_t index;
    spec_generator_names(names + 2);
    if (!names_find(names, name, "section", &index, why))
        return false;
    current(p)->base = spec_create(name, why);
    return current(p)->base != NULL;
}

static bool begin_setting(parser *p, const char *key, problem *why)
{
    size_t index;
    if (!find_key(setting_names, key, &index, why))
        return false;
    p->setting = (setting)index;
    bool repeated = p->first_reading && p->setting != PLUGINS && p->settings_seen & 1U << index;
    p->settings_seen |= 1U << index;
    if (repeated)
        return fail_input(why, "%s is given twice", setting_names[index]);
    return true;
}

static bool begin_axis(suite_section *section, const char *key, problem *why)
{
    for (size_t k = 0; k < section->axis_count; k++)
        if (strcmp(section->axes[k].key, key) == 0)
            return fail_input(why, "%s is given twice in this section", key);
    axis *axes = array_grow(section->axes, section->axis_count, sizeof *axes);
    if (!axes)
        return fail_memory(why);
    section->axes = axes;
    char *copy = strdup(key);
    if (!copy)
        return fail_memory(why);
    axes[section->axis_count++] = (axis){.key = copy};
    return true;
}

static bool begin_key(parser *p, const char *key, problem *why)
{
    static const char *const file_keys[] = {"layout", "patterns", "paths", "files", "globs", NULL};
    if (p->kind == SETTINGS)
        return begin_setting(p, key, why);
    if (p->first_reading)
        return true;
    if (p->kind == GENERATOR)
        return begin_axis(current(p), key, why);
    size_t index;
    if (!find_key(file_keys, key, &index, why))
        return false;
    p->in_layout = index == 0;
    return true;
}

static bool set_layout(suite_section *section, const char *item, problem *why)
{
    if (section->layout != LAYOUT_UNSTATED)
        return fail_input(why, "a section has one layout; files need patterns = before them");
    return matrix_layout_parse(item, &section->layout, why);
}

static bool add_setting(parser *p, const char *item, problem *why)
{
    suite *s = p->suite;
    char path[PATH_SIZE];
    size_t index;
    if (p->first_reading != (p->setting == PLUGINS))
        return true;
    switch (p->setting) {
    case PLUGINS:
        return methods_load_plugin(path_join(path, s->folder, item), why) != NULL;
    case METHODS:
        return methods_select(&s->methods, item, why);
    case PRECISIONS:
        return choice_add_format(&s->arithmetics, item, why);
    case ROUNDINGS:
        return choice_add_rounding(&s->arithmetics, item, why);
    case SEED:
        if (p->has_seed)
            return fail_input(why, "a suite has one seed for stochastic rounding");
        p->has_seed = true;
        return number_parse_count(item, 0, INT64_MAX, &s->seed, why);
    case NORMS:
        if (!names_find(norm_names, item, "norm", &index, why))
            return false;
        s->norms |= NORM_BIT(index);
        return true;
    case TIMEOUT:
        return host_parse_timeout(item, why);
    default:
        text_printf(&s->description, "%s%s", s->description.length ? ", " : "", item);
        return true;
    }
}

static bool add_item(parser *p, const char *item, problem *why)
{
    if (p->kind == SETTINGS && p->setting != NO_SETTING)
        return add_setting(p, item, why);
    if (p->kind != SETTINGS && p->first_reading)
        return true;
    if (p->kind == FILES && p->in_layout)
        return set_layout(current(p), item, why);
    if (p->kind == FILES)
        return suite_files_add(p->suite, current(p), item, p->line, why);
    if (p->kind == GENERATOR && current(p)->axis_count > 0)
        return axis_add(&current(p)->axes[current(p)->axis_count - 1], item, current(p)->base, why);
    return fail_input(why, "expected key = value, not '%.60s'", item);
}

/* Only a path can hold a comma; anything else in quotes is a whole list. */
static bool add_items(parser *p, char *quoted, problem *why)
{
    if (p->kind == FILES || p->setting == PLUGINS)
        return add_item(p, quoted, why);
    while (quoted)
        if (!add_item(p, words_next(&quoted, ","), why))
            return false;
    return true;
}

static bool on_event(void *context, ini_event event, char *word, int line, problem *why)
{
    parser *p = context;
    if (event != INI_ITEM && p->empty_key_line)
        return fail_input(why, "the key on line %d has no value", p->empty_key_line);
    if (event != INI_SECTION && p->kind == NO_SECTION)
        return fail_input(why, "expected a section such as [suite] or [random]; a comment starts "
                               "with # or ;");
    p->line = line;
    p->empty_key_line = event == INI_KEY ? line : 0;
    if (event == INI_SECTION)
        return begin_section(p, word, line, why);
    return event == INI_KEY ? begin_key(p, word, why) : add_items(p, word, why);
}

static bool read_text(suite *s, bool first_reading, problem *why)
{
    parser p = {.suite = s, .first_reading = first_reading};
    if (!ini_list_parse(text_string(&s->text), s->name, on_event, &p, why))
        return false;
    if (p.empty_key_line)
        return fail_input(why, "%s:%d: the key has no value", s->name, p.empty_key_line);
    return true;
}

static bool number_matrices(suite *s, problem *why)
{
    for (size_t k = 0; k < s->section_count; k++) {
        suite_section *section = &s->sections[k];
        double count = section->base ? 1 : (double)section->count;
        for (size_t a = 0; a < section->axis_count; a++)
            count *= (double)section->axes[a].size;
        double rows = ((double)s->matrix_count + count) * (double)suite_rows_per_matrix(s);
        if (count == 0)
            return fail_input(why, "%s:%d: this section names no file; add patterns = *.mtx",
                              s->name, section->line);
        if (rows > SUITE_MAX_ROWS)
            return fail_input(why,
                              "%s:%d: with this section the suite multiplies out to %.3g rows, "
                              "and the limit is %.0e",
                              s->name, section->line, rows, SUITE_MAX_ROWS);
        section->first = s->matrix_count;
        section->count = (uint64_t)count;
        s->matrix_count += section->count;
    }
    if (s->matrix_count == 0)
        return fail_input(why, "%s: there is no matrix; add a section such as [random]", s->name);
    return true;
}

static bool fill_in_defaults(suite *s, problem *why)
{
    arithmetic_choice *choice = &s->arithmetics;
    if (choice->format_count == 0)
        choice->formats[choice->format_count++] = BINARY64;
    if (choice->rounding_count == 0)
        choice->roundings[choice->rounding_count++] = ROUND_NEAREST;
    if (s->norms == 0)
        s->norms = NORM_BIT(NORM_1);
    return s->methods.count > 0 || methods_select(&s->methods, "all", why);
}

static bool read_suite(suite *s, problem *why)
{
    if (s->text.failed)
        return fail_memory(why);
    if (!read_text(s, true, why) || !read_text(s, false, why))
        return false;
    if (!fill_in_defaults(s, why) || !suite_files_read(s, why))
        return false;
    return number_matrices(s, why);
}

suite *suite_parse(const char *contents, const char *name, const char *folder, problem *why)
{
    suite *s = calloc(1, sizeof *s);
    if (!s) {
        problem_set(why, PROBLEM_SYSTEM, "out of memory");
        return NULL;
    }
    path_join(s->name, "", name);
    path_join(s->folder, "", folder);
    text_puts(&s->text, contents);
    s->seed = ARITHMETIC_DEFAULT_SEED;
    if (read_suite(s, why))
        return s;
    suite_destroy(s);
    return NULL;
}
