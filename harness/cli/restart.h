/* OpenBLAS starts a thread for each processor while it is loaded, and each maps a large buffer.
 * Under `ulimit -v` or `-d` they use up the limit, or try for ever. Only the environment that the
 * program was started with can prevent that. */
#ifndef HARNESS_CLI_RESTART_H
#define HARNESS_CLI_RESTART_H

/* Under such a limit, replaces the process by one with OPENBLAS_NUM_THREADS=1, unless it has that
 * already. A NULL `environment` is that of the process. */
void restart_if_limited(int argc, char **argv, char **environment);

#endif
