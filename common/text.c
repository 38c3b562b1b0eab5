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

/* The length of the UTF-8 character at c, or 0 if there is none (RFC 3629). */
static size_t character_length(const unsigned char *c)
{
    size_t length = *c < 0x80   ? 1
                    : *c < 0xc2 ? 0
                    : *c < 0xe0 ? 2
                    : *c < 0xf0 ? 3
                    : *c < 0xf5 ? 4
                                : 0;
    unsigned least = *c == 0xe0 ? 0xa0 : *c == 0xf0 ? 0x90 : 0x80;
    unsigned most = *c == 0xed ? 0x9f : *c == 0xf4 ? 0x8f : 0xbf;
    for (size_t k = 1; k < length; k++, least = 0x80, most = 0xbf)
        if (c[k] < least || c[k] > most)
            return 0;
    return length;
}

void text_put_utf8(text *t, const char *string)
{
    for (size_t length; *string; string += length ? length : 1) {
        length = character_length((const unsigned char *)string);
        if (length)
            text_append(t, string, length);
        else
            text_printf(t, "\\x%02x", (unsigned char)*string);
    }
}

void text_put_shell_word(text *t, const char *string)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+,-./:=@_";
    if (*string && string[strspn(string, plain)] == '\0') {
        text_puts(t, string);
        return;
    }
    text_putc(t, '\'');
    for (const char *c = string; *c; c++) {
        if (*c == '\'')
            text_puts(t, "'\\''");
        else
            text_putc(t, *c);
    }
    text_putc(t, '\'');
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
