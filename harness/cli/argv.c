#include "harness/cli/argv.h"

#include <stdlib.h>
#include <string.h>

void argv_add(text *arguments, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    text_vprintf(arguments, format, args);
    va_end(args);
    text_putc(arguments, '\0');
}

char **argv_create(char *program, const text *arguments)
{
    char **words = arguments->failed ? NULL : calloc(arguments->length + 2, sizeof *words);
    if (!words)
        return NULL;
    words[0] = program;
    for (size_t at = 0, k = 1; at < arguments->length; k++) {
        words[k] = arguments->data + at;
        at += strlen(words[k]) + 1;
    }
    return words;
}
