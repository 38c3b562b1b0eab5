#include "common/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Makes room for `count` more bytes and the terminator. */
static bool reserve(text *t, size_t count)
{
    if (t->failed || t->length + count < t->capacity)
        return !t->failed;
    size_t capacity = 2 * (t->length + count) + 64;
    char *data = realloc(t->data, capacity);
    if (data) {
        t->data = data;
        t->capacity = capacity;
    }
    t->failed = !data;
    return !t->failed;
}

void text_append(text *t, const char *bytes, size_t count)
{
    if (!reserve(t, count))
        return;
    if (count > 0)
        memcpy(t->data + t->length, bytes, count);
    t->length += count;
    t->data[t->length] = '\0';
}

void text_puts(text *t, const char *string)
{
    text_append(t, string, strlen(string));
}

void text_putc(text *t, char c)
{
    text_append(t, &c, 1);
}

void text_printf(text *t, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    text_vprintf(t, format, args);
    va_end(args);
}

void text_vprintf(text *t, const char *format, va_list args)
{
    va_list again;
    va_copy(again, args);
    int count = vsnprintf(NULL, 0, format, args);
    if (count >= 0 && reserve(t, (size_t)count))
        t->length += (size_t)vsnprintf(t->data + t->length, (size_t)count + 1, format, again);
    va_end(again);
}

const char *text_string(const text *t)
{
    return t->data ? t->data : "";
}

void text_clear(text *t)
{
    t->length = 0;
    if (t->data)
        t->data[0] = '\0';
}

void text_free(text *t)
{
    free(t->data);
    *t = (text){0};
}
