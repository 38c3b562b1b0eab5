/* What may be written, and by whom: the guard of inputs, and the lock of a folder. The tests work
 * in a temporary folder. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "common/platform.h"
#include "harness/engine/folders/folder_lock.h"
#include "harness/io/guard.h"
#include "harness/io/path.h"
#include "tests/support/testing.h"

#define LEASE ".lock.owner"

static char folder[PATH_SIZE];

static int enter_folder(void **state)
{
    (void)state;
    const char *scratch = getenv("TMPDIR");
    path_join(folder, scratch ? scratch : "/tmp", "tridinv-test-XXXXXX");
    return mkdtemp(folder) ? chdir(folder) : -1;
}

static int remove_folder(void **state)
{
    (void)state;
    problem why;
    return chdir("/") == 0 && path_remove_tree(folder, &why) ? 0 : -1;
}

static void write_file(const char *name, const char *contents)
{
    FILE *file = fopen(name, "w");
    require(file);
    fputs(contents, file);
    require(fclose(file) == 0);
}

static bool exists(const char *name)
{
    return access(name, F_OK) == 0;
}

/* ---- The guard ---- */

static void assert_refused(const char *output, const char *reason)
{
    problem why;
    assert_false(guard_check_output(output, &why));
    assert_non_null(strstr(why.message, reason));
}

TEST(each_input_is_known_under_any_name_and_no_other_file_is)
{
    problem why;
    const char *const inputs[] = {"a", "b", "c", "d", "e"};
    for (size_t k = 0; k < 5; k++) {
        write_file(inputs[k], "");
        guard_input(inputs[k]);
    }
    for (size_t k = 0; k < 5; k++)
        assert_refused(inputs[k], "same file as the input");
    require(symlink("c", "soft") == 0 && link("d", "hard") == 0);
    assert_refused("soft", "the input c;");
    assert_refused("hard", "the input d;");
    write_file("other", "");
    errno = EACCES; /* left from an earlier call */
    assert_true(guard_check_output("other", &why));
    assert_true(guard_check_output("new", &why));
    assert_true(guard_check_replace("new", &why));
}

TEST(an_output_must_be_a_place_for_a_file)
{
    problem why;
    write_file("protected", "");
    require(chmod("protected", 0444) == 0 && symlink("missing/x", "dangling") == 0);
    require(symlink("loop", "loop") == 0 && mkfifo("pipe", 0444) == 0);
    assert_refused("protected", "write-protected");
    assert_refused(".", "cannot write");
    assert_refused("missing/x", "cannot write");
    assert_refused("dangling", "cannot write");
    assert_refused("protected/x", "cannot write");
    assert_refused("loop", "cannot write");
    guard_input("pipe");
    assert_true(guard_check_output("pipe", &why));
    assert_true(guard_check_replace("pipe", &why));
}

/* Returns a copy of the descriptor as it was, for `restore`. */
static int redirect(int descriptor, const char *name)
{
    const int saved = dup(descriptor), file = open(name, O_RDWR | O_CREAT, 0666);
    require(saved >= 0 && file >= 0 && dup2(file, descriptor) >= 0);
    close(file);
    return saved;
}

static void restore(int descriptor, int saved)
{
    require(dup2(saved, descriptor) >= 0);
    close(saved);
}

TEST(standard_output_may_not_be_the_file_on_standard_input)
{
    problem why;
    write_file("beside", "");
    fflush(stdout);
    const int input = redirect(STDIN_FILENO, "both"), output = redirect(STDOUT_FILENO, "both");
    const bool is_known = guard_is_standard_output("both");
    const bool is_confused = guard_is_standard_output("beside") || guard_is_standard_output("none");
    const bool allowed_before = guard_check_output("-", &why);
    guard_input("-");
    const bool allowed_after = guard_check_output("-", &why);
    restore(STDIN_FILENO, input);
    restore(STDOUT_FILENO, output);
    assert_true(is_known && allowed_before);
    assert_false(is_confused || allowed_after);
    assert_non_null(strstr(why.message, "on standard input"));
}

/* ---- The lock ---- */

static void set_age(const char *name, time_t age)
{
    const struct timespec then = {.tv_sec = time(NULL) - age};
    require(utimensat(AT_FDCWD, name, (struct timespec[]){then, then}, 0) == 0);
}

/* A NULL host is this one. */
static void plant_lease(const char *name, long process, const char *host, time_t age)
{
    struct utsname here;
    char owner[400];
    require(uname(&here) >= 0);
    snprintf(owner, sizeof owner, "%ld on %s", process, host ? host : here.nodename);
    write_file(name, owner);
    set_age(name, age);
}

static long ended_process(void)
{
    const pid_t child = fork();
    if (child == 0)
        _exit(0);
    require(child > 0 && waitpid(child, NULL, 0) == child);
    return child;
}

/* A lease that was there must stay after a refusal, and none may stay after a release. */
static bool can_lock(void)
{
    problem why;
    const bool had_lease = exists(LEASE);
    folder_lock *lock = folder_lock_take(".", &why);
    const bool taken = lock != NULL;
    if (taken)
        assert_true(folder_lock_check(lock, &why));
    else
        assert_non_null(strstr(why.message, "another tridinv is writing"));
    folder_lock_release(lock);
    assert_int_equal(exists(LEASE), had_lease && !taken);
    return taken;
}

static bool takes_over(long process, const char *host, time_t age)
{
    plant_lease(LEASE, process, host, age);
    const bool taken = can_lock();
    unlink(LEASE);
    return taken;
}

TEST(a_lease_is_taken_over_only_if_its_owner_is_dead_or_it_has_run_out)
{
    const long dead = ended_process();
    assert_true(takes_over(dead, NULL, 0));
    assert_true(takes_over(getpid(), NULL, 0)); /* an earlier process had our number */
    assert_false(takes_over(getppid(), NULL, 0));
    assert_false(takes_over(1, NULL, 0)); /* which only root may signal */
    assert_false(takes_over(-dead, NULL, 0));
    assert_false(takes_over(dead, "another-node", 30));
    set_age(".lock", 1000); /* which must not be taken for the time now */
    assert_true(takes_over(dead, "another-node", 90));
}

TEST(a_lease_that_is_not_signed_yet_holds)
{
    write_file(LEASE, "");
    assert_false(can_lock());
    unlink(LEASE);
}

TEST(a_dead_lease_belongs_to_its_heir_while_that_lives)
{
    const long dead = ended_process();
    plant_lease(LEASE ".next", getppid(), NULL, 0);
    assert_false(takes_over(dead, NULL, 0));
    plant_lease(LEASE ".next", dead, NULL, 0);
    assert_true(takes_over(dead, NULL, 0));
    assert_false(exists(LEASE ".next"));
}

TEST(the_kernels_lock_is_enough_to_refuse)
{
    const int file = open(".lock", O_RDWR | O_CREAT, 0666);
    require(file >= 0 && platform_lock(file) == 0);
    assert_false(can_lock());
    close(file);
    assert_true(can_lock());
}

TEST(a_writer_sees_that_it_lost_its_lease_and_leaves_the_new_one)
{
    problem why;
    folder_lock *lock = folder_lock_take(".", &why);
    require(lock && unlink(LEASE) == 0);
    assert_false(folder_lock_check(lock, &why));
    plant_lease(LEASE, 1, "another-node", 0);
    assert_false(folder_lock_check(lock, &why));
    folder_lock_release(lock);
    assert_int_equal(unlink(LEASE), 0);
}

TEST(a_child_that_outlives_the_writer_does_not_keep_the_folder_locked)
{
    problem why;
    int started[2], may_end[2];
    char byte;
    folder_lock *lock = folder_lock_take(".", &why);
    require(lock && pipe(started) == 0 && pipe(may_end) == 0);
    const pid_t child = fork();
    if (child == 0) {
        close(started[1]);
        close(may_end[1]);
        _exit(read(may_end[0], &byte, 1) != 0);
    }
    close(started[1]);
    require(child > 0 && read(started[0], &byte, 1) == 0);
    folder_lock_release(lock);
    assert_true(can_lock());
    close(may_end[1]);
    waitpid(child, NULL, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_input_is_known_under_any_name_and_no_other_file_is),
        cmocka_unit_test(an_output_must_be_a_place_for_a_file),
        cmocka_unit_test(standard_output_may_not_be_the_file_on_standard_input),
        cmocka_unit_test(a_lease_is_taken_over_only_if_its_owner_is_dead_or_it_has_run_out),
        cmocka_unit_test(a_lease_that_is_not_signed_yet_holds),
        cmocka_unit_test(a_dead_lease_belongs_to_its_heir_while_that_lives),
        cmocka_unit_test(the_kernels_lock_is_enough_to_refuse),
        cmocka_unit_test(a_writer_sees_that_it_lost_its_lease_and_leaves_the_new_one),
        cmocka_unit_test(a_child_that_outlives_the_writer_does_not_keep_the_folder_locked),
    };
    return cmocka_run_group_tests(tests, enter_folder, remove_folder);
}
