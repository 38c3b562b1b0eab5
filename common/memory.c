#include "common/memory.h"

#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "common/platform.h"
#include "common/words.h"

enum { LONGEST_LINE = 4096 };

/* The number that the file holds; infinity if it is missing or says "max". */
static double limit_in(const char *path)
{
    char line[32] = "";
    FILE *file = fopen(path, "re");
    if (!file)
        return INFINITY;
    double limit = fgets(line, sizeof line, file) ? strtod(line, NULL) : 0;
    fclose(file);
    return limit > 0 ? limit : INFINITY;
}

/* Slurm limits the job, and puts the process some levels below. Shortens `group` as it climbs. */
static double least_on_the_way_up(const char *mounts, const char *tree, char *group,
                                  const char *name)
{
    double limit = INFINITY;
    for (;;) {
        char path[2 * LONGEST_LINE];
        snprintf(path, sizeof path, "%s%s%s/%s", mounts, tree, group, name);
        limit = fmin(limit, limit_in(path));
        char *slash = strrchr(group, '/');
        if (!slash)
            return limit;
        *slash = '\0';
    }
}

/* A line is "ID:CONTROLLER,CONTROLLER:GROUP". Version 2 names no controllers. */
static double limit_of_line(char *line, const char *mounts)
{
    char *group = line;
    words_next(&group, ":");
    char *controllers = words_next(&group, ":");
    if (!group)
        return INFINITY;
    group = words_trim(group);
    if (!*controllers)
        return least_on_the_way_up(mounts, "", group, "memory.max");
    for (const char *controller; (controller = words_next(&controllers, ","));)
        if (strcmp(controller, "memory") == 0)
            return least_on_the_way_up(mounts, "/memory", group, "memory.limit_in_bytes");
    return INFINITY;
}

double memory_group_limit(const char *membership, const char *mounts)
{
    double limit = INFINITY;
    FILE *file = fopen(membership, "re");
    if (!file)
        return limit;
    for (char line[LONGEST_LINE]; fgets(line, sizeof line, file);)
        limit = fmin(limit, limit_of_line(line, mounts));
    fclose(file);
    return limit;
}

static double resource_limit(int resource)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return INFINITY;
    return (double)limit.rlim_cur;
}

double memory_mapping_limit(void)
{
    return fmin(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA));
}

static double resident_limit;

static void find_resident_limit(void)
{
    double of_groups = memory_group_limit("/proc/self/cgroup", "/sys/fs/cgroup");
    resident_limit = fmin(platform_memory(), of_groups);
}

double memory_limit(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_resident_limit);
    return fmin(resident_limit, memory_mapping_limit());
}
