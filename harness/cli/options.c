/* The values of options, and the options that several commands share. */
#include <stdlib.h>
#include <string.h>

#include "common/names.h"
#include "common/number.h"
#include "common/words.h"
#include "harness/cli/args.h"
#include "harness/engine/plugins/host.h"
#include "harness/engine/trials/parallel.h"

enum { MAX_THREADS = 1024 };

const char *cli_required(const cli_args *args, const char *name, problem *why)
{
    const char *value = cli_value(args, name);
    if (!value)
        problem_set(why, PROBLEM_INPUT, "--%s is required; --help has examples", name);
    return value;
}

bool cli_items(const cli_args *args, const char *name, cli_item_reader *each, void *context,
               problem *why)
{
    for (size_t k = 0; k < args->setting_count; k++) {
        if (strcmp(args->settings[k].option->name, name) != 0)
            continue;
        char *copy = strdup(args->settings[k].value), *rest = copy;
        if (!copy)
            return fail_memory(why);
        bool ok = true;
        for (char *item; ok && (item = words_next(&rest, ","));)
            ok = each(context, item, why);
        free(copy);
        if (!ok)
            return fail_at(why, "--%s", name);
    }
    return true;
}

bool cli_count(const cli_args *args, const char *name, uint64_t least, uint64_t most,
               uint64_t *value, problem *why)
{
    const char *word = cli_value(args, name);
    if (word && !number_parse_count(word, least, most, value, why))
        return fail_at(why, "--%s", name);
    return true;
}

bool cli_number(const cli_args *args, const char *name, double *value, problem *why)
{
    const char *word = cli_value(args, name);
    if (word && !number_parse(word, value, why))
        return fail_at(why, "--%s", name);
    return true;
}

bool cli_choice(const cli_args *args, const char *name, const char *const *choices, size_t *value,
                problem *why)
{
    const char *word = cli_value(args, name);
    if (word && !names_find(choices, word, "value", value, why))
        return fail_at(why, "--%s", name);
    return true;
}

static bool add_method(void *methods, const char *name, problem *why)
{
    return methods_select(methods, name, why);
}

bool cli_methods(const cli_args *args, method_list *methods, problem *why)
{
    methods->count = 0;
    return cli_flag(args, "method") ? cli_items(args, "method", add_method, methods, why)
                                    : methods_select(methods, "all", why);
}

const tridinv_method *cli_method(const cli_args *args, problem *why)
{
    const char *name = cli_value(args, "method");
    return name ? methods_find(name, why) : methods_default();
}

bool cli_precision(const cli_args *args, const float_format **p, problem *why)
{
    const char *name = cli_value(args, "precision");
    *p = NULL;
    if (name && strchr(name, ','))
        return fail_input(why, "--precision: this command takes one; 'tridinv run' takes a list");
    *p = name ? format_find(name, why) : BINARY64;
    if (!*p)
        return fail_at(why, "--precision");
    return true;
}

bool cli_arithmetic(const cli_args *args, arithmetic *how, problem *why)
{
    size_t mode = ROUND_NEAREST;
    *how = (arithmetic){.seed = ARITHMETIC_DEFAULT_SEED};
    if (!cli_precision(args, &how->format, why))
        return false;
    if (!cli_choice(args, "rounding", rounding_names, &mode, why))
        return false;
    how->rounding = (rounding_mode)mode;
    return cli_count(args, "seed", 0, INT64_MAX, &how->seed, why);
}

static bool add_norm(void *norms, const char *name, problem *why)
{
    size_t p;
    if (!names_find(norm_names, name, "norm", &p, why))
        return false;
    *(norm_set *)norms |= NORM_BIT(p);
    return true;
}

bool cli_trial_options(const cli_args *args, trial_options *options, problem *why)
{
    static const char *const paths[] = {[SCORING_FAST] = "fast", [SCORING_MPFR] = "mpfr", NULL};
    size_t path = SCORING_FAST;
    norm_set norms = 0;
    bool ok = cli_items(args, "norm", add_norm, &norms, why) &&
              cli_choice(args, "scoring", paths, &path, why);
    *options =
        (trial_options){.norms = norms ? norms : NORM_BIT(NORM_1), .scoring = (scoring_path)path};
    return ok;
}

bool cli_threads(const cli_args *args, size_t *threads, problem *why)
{
    uint64_t count = parallel_default_threads();
    bool ok = cli_count(args, "threads", 1, MAX_THREADS, &count, why);
    *threads = count;
    return ok;
}

bool cli_load_plugins(const cli_args *args, problem *why)
{
    for (size_t k = 0; k < args->setting_count; k++)
        if (strcmp(args->settings[k].option->name, "plugin") == 0 &&
            !methods_load_plugin(args->settings[k].value, why))
            return false;
    const char *seconds = cli_value(args, "timeout");
    if (seconds && !host_parse_timeout(seconds, why))
        return fail_at(why, "--timeout");
    return true;
}

bool cli_source(const cli_args *args, source *matrix, problem *why)
{
    const char *word = cli_value(args, "layout");
    matrix_layout layout = LAYOUT_UNSTATED;
    *matrix = (source){0};
    if (word && !matrix_layout_parse(word, &layout, why))
        return fail_at(why, "--layout");
    return source_load_as(matrix, cli_operand(args, 0), layout, why);
}
