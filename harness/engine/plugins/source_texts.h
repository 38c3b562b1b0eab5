/* The text of the users' files that tapes refer to, kept so that a line can be quoted. It comes
 * from the hosts, since a notebook's cell is in no file. Any thread may call. */
#ifndef HARNESS_ENGINE_PLUGINS_SOURCE_TEXTS_H
#define HARNESS_ENGINE_PLUGINS_SOURCE_TEXTS_H

/* Takes over both strings, which come from malloc. Returns a lasting copy of the name, the same
 * for every call with these two; NULL without memory. */
const char *source_texts_adopt(char *name, char *contents);

/* The contents, for a pointer that source_texts_adopt returned; NULL for any other. */
const char *source_texts_find(const char *name);

#endif
