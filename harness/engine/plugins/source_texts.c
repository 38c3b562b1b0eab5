#include "harness/engine/plugins/source_texts.h"

#include <pthread.h>
#include <string.h>

#include "common/array.h"

typedef struct {
    char *name, *contents;
} source_text;

static source_text *texts;
static size_t count;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static const char *find_or_add(source_text wanted)
{
    for (size_t k = 0; k < count; k++)
        if (!strcmp(texts[k].name, wanted.name) && !strcmp(texts[k].contents, wanted.contents))
            return texts[k].name;
    source_text *grown = array_grow(texts, count, sizeof *grown);
    if (!grown)
        return NULL;
    texts = grown;
    texts[count++] = wanted;
    return wanted.name;
}

const char *source_texts_adopt(char *name, char *contents)
{
    pthread_mutex_lock(&lock);
    const char *kept = find_or_add((source_text){name, contents});
    pthread_mutex_unlock(&lock);
    if (kept != name) {
        free(name);
        free(contents);
    }
    return kept;
}

const char *source_texts_find(const char *name)
{
    const char *contents = NULL;
    pthread_mutex_lock(&lock);
    for (size_t k = 0; k < count; k++)
        if (texts[k].name == name)
            contents = texts[k].contents;
    pthread_mutex_unlock(&lock);
    return contents;
}
