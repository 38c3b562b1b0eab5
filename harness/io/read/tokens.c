#include "harness/io/read/tokens.h"

#include <string.h>

#define SIGNS "[]{}(),;=:'"

void tokens_start(tokens *t, const char *line)
{
    t->rest = line;
    t->kind = TOKEN_END;
}

void tokens_free(tokens *t)
{
    text_free(&t->word);
}

char tokens_peek(const tokens *t)
{
    const char *p = t->rest + strspn(t->rest, " \t");
    if (*p == '%' || *p == '#' || strncmp(p, "//", 2) == 0)
        return '\0';
    return *p;
}

static bool take_word(tokens *t, char kind, const char *start, size_t length, problem *why)
{
    t->kind = kind;
    text_clear(&t->word);
    text_append(&t->word, start, length);
    if (t->word.failed)
        return fail_memory(why);
    return true;
}

bool tokens_next(tokens *t, problem *why)
{
    char c = tokens_peek(t);
    if (c == '\0') {
        t->kind = TOKEN_END;
        return true;
    }
    const char *p = t->rest + strspn(t->rest, " \t");
    bool transposes = c == '\'' && (t->kind == ']' || t->kind == ')' || t->kind == '\'');
    const char *quote = (c == '"' || c == '\'') && !transposes ? strchr(p + 1, c) : NULL;
    if (quote) {
        t->rest = quote + 1;
        return take_word(t, TOKEN_STRING, p + 1, (size_t)(quote - p - 1), why);
    }
    if (strchr(SIGNS, c)) {
        t->kind = c;
        if (c == ':')
            t->kind = '=';
        t->rest = p + 1;
        return true;
    }
    t->rest = p + strcspn(p, SIGNS " \t");
    return take_word(t, TOKEN_WORD, p, (size_t)(t->rest - p), why);
}
