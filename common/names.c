#include "common/names.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "common/words.h"

enum { COMPARED = 48, LISTED = 12 };

static bool alike(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, substitutions and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t m = strnlen(a, COMPARED), n = strnlen(b, COMPARED);
    size_t cost[COMPARED + 1][COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= m; i++)
        for (size_t j = 0; j <= n; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[m][n];
}

/* A name that contains the word, as lapack-gtsv contains gtsv, counts as a near miss. */
static size_t remoteness(const char *word, const char *name)
{
    size_t distance = 2 * edit_distance(word, name);
    return strlen(word) >= 3 && words_contain(name, word) ? least(distance, 3) : distance;
}

bool names_find(const char *const *names, const char *word, const char *what, size_t *index,
                problem *why)
{
    size_t count = 0, nearest = 0;
    for (; names[count]; count++)
        if (strcasecmp(names[count], word) == 0) {
            *index = count;
            return true;
        }
    if (count == 0)
        return fail_input(why, "unknown %s '%.80s'; there are none", what, word);
    for (size_t i = 1; i < count; i++)
        if (remoteness(word, names[i]) < remoteness(word, names[nearest]))
            nearest = i;

    problem_set(why, PROBLEM_INPUT, "unknown %s '%.80s'; the nearest is '%s'", what, word,
                names[nearest]);
    for (size_t i = 0; count > 1 && count <= LISTED && i < count; i++) {
        size_t used = strlen(why->message);
        snprintf(why->message + used, sizeof why->message - used, "%s%s%s",
                 i ? ", " : " (valid: ", names[i], i + 1 == count ? ")" : "");
    }
    return false;
}
