/* Splitting a string in place. */
#ifndef COMMON_WORDS_H
#define COMMON_WORDS_H

#include <stdbool.h>

/* The string without the white space around it. */
char *words_trim(char *string);

/* The same at the start only, so that the time does not depend on what follows. */
char *words_skip_space(char *string);

/* The trimmed text up to the next separator, or NULL once *rest is NULL. */
char *words_next(char **rest, const char *separators);

/* Whether `part` occurs in the string, in any letter case. */
bool words_contain(const char *string, const char *part);

#endif
