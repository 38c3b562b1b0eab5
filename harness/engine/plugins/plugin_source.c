#include "harness/engine/plugins/plugin_source.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "common/platform.h"
#include "common/words.h"
#include "harness/engine/plugins/plugin_object.h"
#include "harness/engine/plugins/runtime_folders.h"
#include "runtime_info.h"

/* The descriptors stay open for good, above those that a host is given. */
static bool make_files(plugin_source *s, problem *why)
{
    for (size_t k = 0; k < COPY_COUNT; k++) {
        FILE *file = tmpfile();
        const int descriptor = file ? fcntl(fileno(file), F_DUPFD, HOST_REPLIES + 1) : -1;
        if (descriptor < 0)
            problem_set_errno(why, "cannot make a temporary file");
        if (file)
            fclose(file);
        if (descriptor < 0)
            return false;
        snprintf(s->copies[k], sizeof s->copies[k], "/dev/fd/%d", descriptor);
    }
    return true;
}

static bool put_command(const plugin_source *s, const plugin *p, text *command, problem *why)
{
    char script[PATH_SIZE];
    runtime_folders runtime;
    if (!path_of_script(script, "hosts/compile-method", why) ||
        !runtime_folders_find(&runtime, why))
        return false;
    const char *const words[] = {
        script,       p->path,      runtime.libraries, runtime.headers, RUNTIME_ARITHMETIC_FLAGS,
        s->copies[0], s->copies[1], s->copies[2]};
    for (size_t k = 0; k < sizeof words / sizeof *words; k++) {
        text_put_shell_word(command, words[k]);
        text_putc(command, ' ');
    }
    if (command->failed)
        return fail_memory(why);
    return true;
}

static bool run_compiler(const char *command, text *report, problem *why)
{
    FILE *output = popen(command, "r");
    if (!output)
        return fail_errno(why, "cannot start the compiler");
    for (char line[PLUGIN_MESSAGE_SIZE]; fgets(line, sizeof line, output);)
        text_put_utf8(report, line);
    if (pclose(output) != 0)
        return fail_input(why, "it does not compile");
    if (report->failed)
        return fail_memory(why);
    return true;
}

static bool compile(plugin_source *s, const plugin *p, problem *why)
{
    text command = {0};
    const bool ok = make_files(s, why) && put_command(s, p, &command, why) &&
                    run_compiler(command.data, &s->report, why);
    text_free(&command);
    return ok;
}

/* The copy's path; NULL if the compiler made none. */
static const char *copy_of(const plugin_source *s, int copy)
{
    struct stat file;
    return stat(s->copies[copy], &file) == 0 && file.st_size > 0 ? s->copies[copy] : NULL;
}

static void offer_simulation(const plugin_source *s, plugin *p, const char *compiler_error)
{
    if (copy_of(s, COPY_SIMULATED)) {
        p->simulating = (host_pool){.command = {platform_program(), "plugin-host", "--simulate",
                                                s->copies[COPY_SIMULATED]}};
    } else if (copy_of(s, COPY_BINARY32)) {
        snprintf(p->opacity, sizeof p->opacity, "it does not compile for simulated numbers: %s",
                 compiler_error ? compiler_error : "");
    }
}

bool plugin_source_open(plugin_source *s, plugin *p, problem *why)
{
    if (!compile(s, p, why))
        return false;
    const char *file_name = p->name;
    if (!plugin_object_open(s->copies[COPY_FIRST], copy_of(s, COPY_BINARY32), &s->method, p, why))
        return false;
    if (!s->method.name)
        p->name = s->method.name = file_name;
    if (!s->method.reference)
        s->method.reference = plugin_file_name(p);

    char *rest = s->report.data;
    p->interpreter = rest ? words_next(&rest, "\n") : "not stated";
    offer_simulation(s, p, words_next(&rest, "\n"));
    return true;
}
