#include "harness/cli/args.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/names.h"

enum { MAX_OPTIONS = 40, OPTION_NAME_SIZE = 64 };

/* The option that "--name", "--name=value" or "-x" stands for. */
static const cli_option *find_option(const command *c, const char *word, problem *why)
{
    char spelt[MAX_OPTIONS][OPTION_NAME_SIZE], wanted[OPTION_NAME_SIZE];
    const char *names[MAX_OPTIONS + 1] = {0};
    for (size_t k = 0; c->options && k < MAX_OPTIONS && c->options[k].name; k++) {
        if (word[1] == c->options[k].letter && (word[2] == '\0' || word[2] == '='))
            return &c->options[k];
        snprintf(spelt[k], sizeof spelt[k], "--%s", c->options[k].name);
        names[k] = spelt[k];
    }
    snprintf(wanted, sizeof wanted, "%.*s", (int)strcspn(word, "="), word);
    size_t index;
    return names_find(names, wanted, "option", &index, why) ? &c->options[index] : NULL;
}

/* Reads the option at words[*k], and moves *k past a value that stands apart. */
static bool parse_option(cli_args *args, const command *c, char **words, size_t count, size_t *k,
                         problem *why)
{
    const cli_option *option = find_option(c, words[*k], why);
    if (!option)
        return false;
    const char *equals = strchr(words[*k], '='), *value = equals ? equals + 1 : "";
    if (equals && !option->value)
        return fail_input(why, "--%s takes no value", option->name);
    if (!equals && option->value && *k + 1 < count && strncmp(words[*k + 1], "--", 2) != 0)
        value = words[++*k];
    if (option->value && !*value)
        return fail_input(why, "--%s needs a value: --%s %s", option->name, option->name,
                          option->value);
    args->settings[args->setting_count++] = (cli_setting){option, value};
    return true;
}

bool cli_args_parse(cli_args *args, const command *c, char **words, size_t count, problem *why)
{
    *args = (cli_args){.operands = calloc(count + 1, sizeof *args->operands),
                       .settings = calloc(count + 1, sizeof *args->settings)};
    if (!args->operands || !args->settings)
        return fail_memory(why);
    bool options_ended = false;
    for (size_t k = 0; k < count && !args->wants_help; k++) {
        const char *word = words[k];
        if (options_ended || word[0] != '-' || word[1] == '\0' || isdigit((unsigned char)word[1]))
            args->operands[args->operand_count++] = word;
        else if (strcmp(word, "--") == 0)
            options_ended = true;
        else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
            args->wants_help = true;
        else if (!parse_option(args, c, words, count, &k, why))
            return false;
    }
    if (args->wants_help)
        return true;
    if (args->operand_count > c->most_operands)
        return fail_input(why, "did not expect '%s'", args->operands[c->most_operands]);
    if (args->operand_count < c->least_operands)
        return fail_input(why, "expected %s", c->operands);
    return true;
}

void cli_args_free(cli_args *args)
{
    free(args->operands);
    free(args->settings);
}

size_t cli_operand_count(const cli_args *args)
{
    return args->operand_count;
}

const char *cli_operand(const cli_args *args, size_t index)
{
    return args->operands[index];
}

const char *cli_value(const cli_args *args, const char *name)
{
    for (size_t k = args->setting_count; k-- > 0;)
        if (strcmp(args->settings[k].option->name, name) == 0)
            return args->settings[k].value;
    return NULL;
}

bool cli_flag(const cli_args *args, const char *name)
{
    return cli_value(args, name) != NULL;
}
