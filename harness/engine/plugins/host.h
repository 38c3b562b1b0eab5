/* A process that runs a plug-in, so that a crash or a hang costs one row. It reads requests from
 * descriptor 3 and writes replies to 4; what it prints goes to standard error, clear of the data.
 * It ends, with all that it has started, when this program does, however that ends. */
#ifndef HARNESS_ENGINE_PLUGINS_HOST_H
#define HARNESS_ENGINE_PLUGINS_HOST_H

#include <stddef.h>

#include "common/problem.h"

enum { HOST_REQUESTS = 3, HOST_REPLIES = 4 };
enum { HOST_DEFAULT_TIMEOUT = 60 };

/* The time limit of every later call, in seconds; set it before any thread starts. The first
 * value above 0 stays, so the command line overrides a suite or a manifest. */
void host_suggest_timeout(double seconds);
bool host_parse_timeout(const char *seconds, problem *why);
double host_timeout(void);

typedef struct host host;

/* Runs the command, which NULL ends. Its first word is a path. */
host *host_start(const char *const *command, problem *why);

/* Allows the transfers from now on so many seconds in all. Time during which this program is
 * suspended does not count. */
void host_allow(host *h, double seconds);

/* These fail if the process has ended, or if the time is up. A line comes without its '\n', and is
 * valid until the next transfer. */
bool host_write(host *h, const void *bytes, size_t count);
bool host_read(host *h, void *bytes, size_t count);
char *host_read_line(host *h);

/* Whether the latest transfer failed for lack of time. */
bool host_is_late(const host *h);

/* Whether the process has written something that is still unread, or has closed its end. */
bool host_has_output(const host *h);

/* Sends SIGALRM. */
void host_alarm(host *h);

/* Ends the requests, which asks the process to exit. */
void host_hang_up(host *h);

/* Hangs up, and waits a little. True if the process has exited. */
bool host_dismiss(host *h);

/* Kills what is left of the process, and frees the host. Returns the status of waitpid. */
int host_stop(host *h);

#endif
