/* The limits of control groups, read from made-up trees. */
#include <math.h>
#include <stdlib.h>

#include "common/memory.h"
#include "harness/io/outfile.h"
#include "harness/io/path.h"
#include "tests/support/testing.h"

typedef struct {
    const char *name, *contents;
} file;

static double limit_among(const file *files)
{
    char top[PATH_SIZE], path[PATH_SIZE], parent[PATH_SIZE];
    const char *scratch = getenv("TMPDIR");
    problem why;
    assert_non_null(mkdtemp(path_join(top, scratch ? scratch : "/tmp", "tridinv-test-XXXXXX")));
    for (; files->name; files++) {
        text contents = {0};
        text_puts(&contents, files->contents);
        path_join(path, top, files->name);
        assert_true(path_make_folder(path_parent(parent, path), &why));
        assert_true(outfile_save(path, &contents, &why));
        text_free(&contents);
    }
    double limit = memory_group_limit(path_join(path, top, "self"), top);
    assert_true(path_remove_tree(top, &why));
    return limit;
}

static void a_job_above_the_process_has_the_limit(void **state)
{
    (void)state;
    const file version_2[] = {{"self", "0::/slurm/job_7/step_0/task_0\n"},
                              {"slurm/memory.max", "9000\n"},
                              {"slurm/job_7/memory.max", "4000\n"},
                              {"slurm/job_7/step_0/task_0/memory.max", "max\n"},
                              {"slurm/job_8/memory.max", "1000\n"},
                              {0}};
    assert_true(limit_among(version_2) == 4000);

    const file version_1[] = {{"self", "5:cpu,cpuacct:/other\n4:blkio,memory:/job_7/step_0\n"},
                              {"memory/memory.limit_in_bytes", "9223372036854771712\n"},
                              {"memory/job_7/step_0/memory.limit_in_bytes", "3000\n"},
                              {"memory/other/memory.limit_in_bytes", "1000\n"},
                              {0}};
    assert_true(limit_among(version_1) == 3000);
}

static void a_container_sees_its_group_as_the_root(void **state)
{
    (void)state;
    const file files[] = {
        {"self", "4:memory:/docker/0af3\n"}, {"memory/memory.limit_in_bytes", "2000\n"}, {0}};
    assert_true(limit_among(files) == 2000);
}

static void no_group_is_no_limit(void **state)
{
    (void)state;
    assert_true(isinf(limit_among((const file[]){{0}})));
    assert_true(isinf(limit_among((const file[]){{"self", "0::/\nnonsense\n"}, {0}})));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_job_above_the_process_has_the_limit),
        cmocka_unit_test(a_container_sees_its_group_as_the_root),
        cmocka_unit_test(no_group_is_no_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
