/* Splitting a string in place. */
#ifndef COMMON_WORDS_H
#define COMMON_WORDS_H

/* The string without the white space around it. */
char *words_trim(char *string);

/* As strsep, but trimmed: the text up to the next separator, or NULL once *rest is NULL. */
char *words_next(char **rest, const char *separators);

#endif
