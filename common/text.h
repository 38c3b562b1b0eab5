/* A growing string. Start from {0}; after an allocation fails, `failed` stays set and appending
 * does nothing, so one check at the end is enough. */
#ifndef COMMON_TEXT_H
#define COMMON_TEXT_H

#include <stdarg.h>
#include <stddef.h>

#include "common/problem.h"

typedef struct {
    char *data; /* NUL-terminated; NULL while nothing was appended */
    size_t length, capacity;
    bool failed;
} text;

void text_append(text *t, const char *bytes, size_t count);
void text_puts(text *t, const char *string);
void text_putc(text *t, char c);
void text_printf(text *t, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(text *t, const char *format, va_list args) PRINTF_LIKE(2, 0);

/* Appends the string with each byte that is not valid UTF-8 written as \xNN. */
void text_put_utf8(text *t, const char *string);

/* Appends the string as one word of a shell command, in quotes if it needs them. */
void text_put_shell_word(text *t, const char *string);

/* The contents, never NULL. */
const char *text_string(const text *t);

/* Empties the text and keeps its memory. */
void text_clear(text *t);
void text_free(text *t);

#endif
