#include "harness/cli/help.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "build_info.h"

#define COMMAND(name) extern const command command_##name;
#include "commands.def"
#undef COMMAND

#define COMMAND(name) &command_##name,
const command *const commands[] = {
#include "commands.def"
    NULL};

static const char *const topics[] = {
    [TOPIC_MATRIX] = "One matrix",
    [TOPIC_LARGE] = "Matrices too large for a dense inverse",
    [TOPIC_SUITES] = "Suites of trials",
    [TOPIC_STUDIES] = "Studies",
};

static const char ABOUT[] =
    "Inverts tridiagonal matrices, and measures inversion methods against the exact inverse.\n";

static const char MATRIX_AND_STATUS[] =
    "MATRIX is a file (Matrix Market, a table, or .npy), - for standard input, or a generator\n"
    "spec such as random:n=100,seed=7; 'tridinv list generators' shows them all.\n"
    "\n"
    "Exit status: 0 done, 1 no result for this matrix, 2 bad usage or input, 3 a system fault.\n";

static const char EXAMPLES[] = "tridinv assess --plugin mine.py\n"
                               "tridinv compare paper-10\n"
                               "tridinv invert toeplitz:n=5,sub=1,diag=4,super=2\n"
                               "tridinv run quick --out out/quick && tridinv report out/quick\n";

static void print_indented(const char *lines)
{
    for (size_t length; *lines; lines += length + (lines[length] == '\n')) {
        length = strcspn(lines, "\n");
        printf("  %.*s\n", (int)length, lines);
    }
}

void help_program(void)
{
    printf("Usage: tridinv COMMAND [ARGUMENTS]\n\n%s", ABOUT);
    for (size_t topic = 0; topic < TOPIC_HIDDEN; topic++) {
        printf("\n%s:\n", topics[topic]);
        for (const command *const *c = commands; *c; c++)
            if ((*c)->topic == topic)
                printf("  %-12s%s\n", (*c)->name, (*c)->summary);
    }
    printf("\n%s\nExamples:\n", MATRIX_AND_STATUS);
    print_indented(EXAMPLES);
    puts("\n'tridinv COMMAND --help' describes a command; 'tridinv --version' prints the version.");
}

enum { SYNOPSIS_SIZE = 80 };

static const char *synopsis(const cli_option *o, char out[SYNOPSIS_SIZE])
{
    char letter[] = {'-', o->letter, ',', ' ', '\0'};
    snprintf(out, SYNOPSIS_SIZE, "%s--%s%s%s", o->letter ? letter : "", o->name,
             o->value ? " " : "", o->value ? o->value : "");
    return out;
}

static const char *operands_of(const command *c)
{
    return c->operands ? c->operands : "";
}

void help_command(const command *c)
{
    char line[SYNOPSIS_SIZE];
    printf("Usage: tridinv %s %s%s[OPTIONS]\n\n%c%s.\n", c->name, operands_of(c),
           *operands_of(c) ? " " : "", toupper((unsigned char)c->summary[0]), c->summary + 1);
    if (c->details)
        printf("\n%s", c->details);
    puts("\nOptions:");
    for (const cli_option *o = c->options; o && o->name; o++)
        printf("  %-22s %s\n", synopsis(o, line), o->help);
    printf("  %-22s %s\n", "-h, --help", "show this text");
    if (c->examples) {
        puts("\nExamples:");
        print_indented(c->examples);
    }
}

/* Text as roff prints it literally, with its last line ended. */
static void print_roff(const char *lines)
{
    bool line_start = true;
    for (; *lines; line_start = *lines++ == '\n') {
        if (line_start)
            fputs(*lines == '\n' ? ".sp" : "\\&", stdout);
        if (*lines == '-' || *lines == '\\' || *lines == '\'')
            fputs(*lines == '-' ? "\\-" : *lines == '\\' ? "\\e" : "\\(aq", stdout);
        else
            putchar(*lines);
    }
    if (!line_start)
        putchar('\n');
}

static void print_roff_examples(const char *examples)
{
    puts(".PP\n.EX");
    print_roff(examples);
    puts(".EE");
}

static void print_roff_command(const command *c)
{
    char line[SYNOPSIS_SIZE];
    printf(".SS \"tridinv %s %s\"\n%c", c->name, operands_of(c),
           toupper((unsigned char)*c->summary));
    print_roff(c->summary + 1);
    if (c->details) {
        puts(".PP");
        print_roff(c->details);
    }
    for (const cli_option *o = c->options; o && o->name; o++) {
        puts(".TP");
        print_roff(synopsis(o, line));
        print_roff(o->help);
    }
    if (c->examples)
        print_roff_examples(c->examples);
}

void help_manual_page(void)
{
    puts(".TH TRIDINV 1 \"\" \"tridinv " BUILD_VERSION "\"\n"
         ".SH NAME\ntridinv \\- invert tridiagonal matrices, and measure methods that do\n"
         ".SH SYNOPSIS\n.B tridinv\n.I COMMAND\n.RI [ ARGUMENTS ]\n.SH DESCRIPTION");
    print_roff(ABOUT);
    puts(".PP");
    print_roff(MATRIX_AND_STATUS);
    print_roff_examples(EXAMPLES);
    puts(".SH COMMANDS");
    for (size_t topic = 0; topic < TOPIC_HIDDEN; topic++)
        for (const command *const *c = commands; *c; c++)
            if ((*c)->topic == topic)
                print_roff_command(*c);
    puts(".SH SEE ALSO\nThe manual is installed under share/doc/tridinv.");
}
