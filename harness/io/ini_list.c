/* inih splits lines into sections, keys, values and comments. It reports neither line numbers nor
 * empty sections, and takes indentation for continuation; so it is fed one trimmed line at a
 * time, with two keys of our own to mark a new section and a line without a key. */
#include "harness/io/ini_list.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include <ini.h>

#include "common/words.h"

#define NEW_SECTION "\001"
#define NO_KEY "\002"

typedef struct {
    ini_list_handler *handler;
    void *context;
    problem *why;
    char *rest; /* the lines not yet read */
    int line;
    bool header_was_last, failed;
} reader;

/* True if a word is followed by '=', or by ':' as some INI files have it. */
static bool has_key(const char *line)
{
    const char *c = line;
    while (isalnum((unsigned char)*c) || (*c && strchr("_-", *c)))
        c++;
    c += strspn(c, " \t");
    return isalpha((unsigned char)*line) && (*c == '=' || *c == ':');
}

/* inih would drop whatever follows the bracket. */
static bool check_header(const char *line, problem *why)
{
    const char *rest = strchr(line, ']');
    if (!rest)
        return fail_input(why, "a section's header needs its closing ']'");
    rest += 1 + strspn(rest + 1, " \t");
    return strchr(";#", *rest) ||
           fail_input(why, "'%.60s' follows the header; a key needs a line of its own", rest);
}

static char *next_line(char *buffer, int size, void *stream)
{
    reader *r = stream;
    if (r->header_was_last) {
        r->header_was_last = false;
        snprintf(buffer, (size_t)size, NEW_SECTION "=");
        return buffer;
    }
    const char *line = r->failed ? NULL : words_next(&r->rest, "\n");
    if (!line)
        return NULL;
    r->line++;
    r->header_was_last = *line == '[';
    r->failed = *line == '[' && !check_header(line, r->why);
    bool plain = !*line || strchr("[;#", *line) || has_key(line);
    snprintf(buffer, (size_t)size, "%s%s", plain ? "" : NO_KEY "=", line);
    return r->failed ? NULL : buffer;
}

/* The length of the quotation mark at c, straight or curly, or 0. */
static size_t quote_at(const char *c)
{
    if (*c == '"' || *c == '\'')
        return 1;
    return strncmp(c, "\xe2\x80", 2) == 0 && c[2] && strchr("\x98\x99\x9c\x9d", c[2]) ? 3 : 0;
}

/* Splits off the next item, without its quotes. */
static char *next_item(char **rest)
{
    char *item = *rest ? words_trim(*rest) : NULL;
    size_t mark = item ? quote_at(item) : 0;
    for (char *c = mark ? item + mark : NULL; c && *c; c++) {
        char *after = c + quote_at(c);
        after += strspn(after, " \t");
        if (quote_at(c) == mark && (*after == ',' || !*after)) {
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
    for (const char *comma = value; (comma = strchr(comma, ',')); comma++) {
        const char *start = comma;
        while (start > value && isdigit((unsigned char)start[-1]))
            start--;
        size_t before = (size_t)(comma - start), after = strspn(comma + 1, "0123456789");
        bool alone = (start == value || strchr(" \t-+", start[-1])) &&
                     strchr(" \teE", comma[1 + after]); /* or the end */
        if (before > 0 && after > 0 &&
            ((after > 1 && comma[1] == '0' && comma[2] != '.') ||
             (alone && before == 1 && *start == '0')))
            return fail_input(why,
                              "'%.*s' may be one number or two; write a number with a point and "
                              "no separators, and a list with a space after each comma",
                              (int)(before + 1 + after), start);
    }
    return true;
}

static bool deliver(reader *r, const char *section, char *key, char *value)
{
    if (strcmp(key, NEW_SECTION) == 0) {
        char header[128];
        snprintf(header, sizeof header, "%s", section);
        return r->handler(r->context, INI_SECTION, words_trim(header), r->line, r->why);
    }
    for (char *c = key; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    bool ok = strcmp(key, NO_KEY) == 0 || r->handler(r->context, INI_KEY, key, r->line, r->why);
    ok = ok && check_commas(value, r->why);
    for (char *item; ok && (item = next_item(&value));)
        ok = !*item || r->handler(r->context, INI_ITEM, item, r->line, r->why);
    return ok;
}

static int on_pair(void *user, const char *section, const char *name, const char *value)
{
    reader *r = user;
    char *key = strdup(name), *list = strdup(value);
    if (!r->failed)
        r->failed = key && list ? !deliver(r, section, key, list) : !fail_memory(r->why);
    free(key);
    free(list);
    return !r->failed;
}

bool ini_list_parse(const char *contents, const char *name, ini_list_handler *handler,
                    void *context, problem *why)
{
    char *copy = strdup(contents);
    if (!copy)
        return fail_memory(why);
    ini_use_stack = ini_allow_multiline = false;
    ini_stop_on_first_error = true;
    ini_inline_comment_prefixes = ";#";
    ini_max_line = ini_initial_alloc = (int)strlen(contents) + 16;

    reader r = {handler, context, why, .rest = copy};
    int error = ini_parse_stream(next_line, &r, on_pair, &r);
    free(copy);
    if (error < 0)
        return fail_memory(why);
    if (error > 0 && !r.failed)
        r.failed = !fail_input(why, "expected [section] or key = value");
    return !r.failed || fail_at(why, "%s:%d", name, r.line);
}
