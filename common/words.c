#include "common/words.h"

#include <ctype.h>
#include <string.h>

/* The length of the white space at `c`: ASCII, or a no-break space pasted from a page. */
static size_t space_at(const char *c)
{
    return isspace((unsigned char)*c) ? 1 : strncmp(c, "\xc2\xa0", 2) == 0 ? 2 : 0;
}

char *words_trim(char *string)
{
    while (space_at(string))
        string += space_at(string);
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
    char *word = strsep(rest, separators);
    return word ? words_trim(word) : NULL;
}
