#include "harness/cli/script.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/io/path.h"

void script_add(text *arguments, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    text_vprintf(arguments, format, args);
    va_end(args);
    text_putc(arguments, '\0');
}

/* The script calls the program that TRIDINV names. */
static bool find_script(char script[PATH_SIZE], problem *why)
{
    char program[PATH_SIZE];
    if (!path_of_program(program, why) || !path_of_script(script, "report", why))
        return false;
    return setenv("TRIDINV", program, 1) == 0 || fail_memory(why);
}

static bool feed(const text *input, problem *why)
{
    FILE *file = tmpfile();
    bool ok = (file && fwrite(text_string(input), 1, input->length, file) == input->length &&
               fflush(file) == 0 && lseek(fileno(file), 0, SEEK_SET) == 0 &&
               dup2(fileno(file), STDIN_FILENO) == STDIN_FILENO) ||
              fail_errno(why, "cannot write a temporary file");
    if (file)
        fclose(file);
    return ok;
}

bool script_exec(const text *arguments, const text *input, problem *why)
{
    char script[PATH_SIZE];
    char **words = arguments->failed ? NULL : calloc(arguments->length + 2, sizeof *words);
    if (!words)
        return fail_memory(why);
    if (find_script(script, why) && (!input || feed(input, why))) {
        words[0] = script;
        for (size_t at = 0, k = 1; at < arguments->length; at += strlen(words[k++]) + 1)
            words[k] = arguments->data + at;
        execv(script, words);
        problem_set_errno(why, "cannot run %s", script);
    }
    free(words);
    return false;
}
