#include "harness/io/text_file.h"

#include "harness/io/read/lines.h"

static bool append_lines(lines *l, size_t limit, text *out, problem *why)
{
    while (l->in->delivered <= (double)limit) {
        if (!lines_next(l, why))
            return false;
        if (!l->line)
            return out->failed ? fail_memory(why) : true;
        text_puts(out, l->line);
        text_putc(out, '\n');
    }
    return fail_input(why, "%s: the file is larger than the limit of %zu bytes", l->in->name,
                      limit);
}

bool text_file_read(const char *path, size_t limit, text *out, problem *why)
{
    infile in;
    lines l = {0};
    bool ok = infile_open(&in, path, why) && lines_open(&l, &in, why) &&
              append_lines(&l, limit, out, why);
    lines_close(&l);
    infile_close(&in);
    return ok;
}
