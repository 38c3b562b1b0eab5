#include "harness/io/ini_list.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "common/words.h"

#define DIGITS "0123456789"

typedef struct {
    ini_list_handler *handler;
    void *context;
    int line;
} reader;

static bool report(const reader *r, ini_event event, char *word, problem *why)
{
    return r->handler(r->context, event, word, r->line, why);
}

static bool is_comment_mark(char c)
{
    return c == ';' || c == '#';
}

/* Within a line a comment needs a blank before it, so that a#1.mtx is a name. */
static void cut_comment(char *string)
{
    for (char *c = string; *c; c++) {
        if (isspace((unsigned char)c[0]) && is_comment_mark(c[1])) {
            *c = '\0';
            return;
        }
    }
}

/* The length of the quotation mark at c, straight or curly, or 0. */
static size_t quote_at(const char *c)
{
    if (*c == '"' || *c == '\'')
        return 1;
    if (strncmp(c, "\xe2\x80", 2) == 0 && c[2] && strchr("\x98\x99\x9c\x9d", c[2]))
        return 3;
    return 0;
}

/* Splits off the next item, without its quotes. */
static char *next_item(char **rest)
{
    char *item = words_skip_space(*rest);
    size_t mark = quote_at(item);
    for (char *c = item + mark; mark > 0 && *c; c++) {
        if (quote_at(c) != mark)
            continue;
        char *after = c + mark + strspn(c + mark, " \t");
        if (*after == ',' || *after == '\0') {
            *rest = *after ? after + 1 : NULL;
            *c = '\0';
            return item + mark;
        }
    }
    *rest = item;
    return words_next(rest, ",");
}

/* 0,5 and 1,000 are single numbers to some and lists to others. */
static bool check_commas(const char *value, problem *why)
{
    for (const char *comma = strchr(value, ','); comma; comma = strchr(comma + 1, ',')) {
        const char *start = comma;
        while (start > value && isdigit((unsigned char)start[-1]))
            start--;
        size_t before = (size_t)(comma - start);
        size_t after = strspn(comma + 1, DIGITS);
        if (before == 0 || after == 0)
            continue;
        bool starts_word = start == value || strchr(" \t-+", start[-1]);
        bool ends_word = comma[1 + after] == '\0' || strchr(" \teE", comma[1 + after]);
        bool like_a_fraction = before == 1 && *start == '0' && starts_word && ends_word;
        bool like_thousands = after > 1 && comma[1] == '0';
        if (like_a_fraction || like_thousands)
            return fail_input(why,
                              "'%.*s' may be one number or two; write a number with a point and "
                              "no separators, and a list with a space after each comma",
                              (int)(before + 1 + after), start);
    }
    return true;
}

static bool read_list(const reader *r, char *list, problem *why)
{
    cut_comment(list);
    if (!check_commas(list, why))
        return false;
    list = words_trim(list);
    while (list) {
        char *item = next_item(&list);
        if (*item && !report(r, INI_ITEM, item, why))
            return false;
    }
    return true;
}

static bool read_header(const reader *r, char *line, problem *why)
{
    cut_comment(line);
    char *bracket = strchr(line, ']');
    if (!bracket)
        return fail_input(why, "a section's header needs its closing ']'");
    const char *rest = bracket + 1 + strspn(bracket + 1, " \t");
    if (*rest && !is_comment_mark(*rest))
        return fail_input(why, "'%.60s' follows the header; a key needs a line of its own", rest);
    *bracket = '\0';
    return report(r, INI_SECTION, words_trim(line + 1), why);
}

/* The '=' after the line's first word, or the ':' that some INI files have; otherwise NULL. */
static char *end_of_key(char *line)
{
    if (!isalpha((unsigned char)*line))
        return NULL;
    char *c = line;
    while (isalnum((unsigned char)*c) || *c == '_' || *c == '-')
        c++;
    c += strspn(c, " \t");
    return *c == '=' || *c == ':' ? c : NULL;
}

static bool read_line(const reader *r, char *line, problem *why)
{
    if (*line == '\0' || is_comment_mark(*line))
        return true;
    if (*line == '[')
        return read_header(r, line, why);
    char *sign = end_of_key(line);
    if (!sign)
        return read_list(r, line, why);
    *sign = '\0';
    for (char *c = line; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return report(r, INI_KEY, words_trim(line), why) && read_list(r, sign + 1, why);
}

bool ini_list_parse(const char *contents, const char *name, ini_list_handler *handler,
                    void *context, problem *why)
{
    char *copy = strdup(contents);
    if (!copy)
        return fail_memory(why);
    reader r = {.handler = handler, .context = context};
    bool ok = true;
    for (char *rest = copy; ok && rest;) {
        r.line++;
        ok = read_line(&r, words_next(&rest, "\n"), why);
    }
    free(copy);
    if (!ok)
        return fail_at(why, "%s:%d", name, r.line);
    return true;
}
