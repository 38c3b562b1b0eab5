/* How much memory this process may use, in bytes. No limit is infinity. */
#ifndef COMMON_MEMORY_H
#define COMMON_MEMORY_H

/* The least of the machine's memory and the two limits below. */
double memory_limit(void);

/* The lesser of `ulimit -v` and `ulimit -d`, which count pages that were never touched too. */
double memory_mapping_limit(void);

/* The least limit of a process's control groups and of those above them. `membership` is a file
 * like /proc/self/cgroup, and `mounts` a folder like /sys/fs/cgroup. */
double memory_group_limit(const char *membership, const char *mounts);

#endif
