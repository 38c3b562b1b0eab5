#include "harness/io/read/late_library.h"

#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

static bool load(const char *path, const late_function *functions)
{
    void *handle = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    if (!handle)
        return false;
    for (const late_function *f = functions; f->name; f++) {
        void *address = dlsym(handle, f->name);
        if (!address)
            return false;
        memcpy(f->pointer, &address, sizeof address);
    }
    return true;
}

bool late_library_load(const char *path, const late_function *functions, bool *loaded, problem *why)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    bool ok = *loaded || load(path, functions);
    if (!ok)
        problem_set(why, PROBLEM_SYSTEM, "the library for this kind of file did not load: %s",
                    dlerror());
    *loaded = ok;
    pthread_mutex_unlock(&lock);
    return ok;
}
