#include "common/words.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* The length of the white space at `c`: ASCII, or a no-break space pasted from a page. */
static size_t space_at(const char *c)
{
    return isspace((unsigned char)*c) ? 1 : strncmp(c, "\xc2\xa0", 2) == 0 ? 2 : 0;
}

char *words_skip_space(char *string)
{
    while (space_at(string))
        string += space_at(string);
    return string;
}

char *words_trim(char *string)
{
    string = words_skip_space(string);
    char *end = string;
    for (char *c = string; *c;) {
        size_t space = space_at(c);
        c += space ? space : 1;
        end = space ? end : c;
    }
    *end = '\0';
    return string;
}

char *words_next(char **rest, const char *separators)
{
    char *word = *rest;
    if (!word)
        return NULL;
    char *end = word + strcspn(word, separators);
    *rest = *end ? end + 1 : NULL;
    *end = '\0';
    return words_trim(word);
}

bool words_contain(const char *string, const char *part)
{
    size_t length = strlen(part);
    for (; *string; string++)
        if (strncasecmp(string, part, length) == 0)
            return true;
    return length == 0;
}
