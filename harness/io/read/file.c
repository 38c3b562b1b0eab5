#include "harness/io/read/file.h"

#include <string.h>

#include "harness/io/read/formats.h"
#include "harness/io/read/mat.h"
#include "harness/io/read/npy.h"
#include "harness/io/read/npz.h"

/* It is false. A read error has the name already. */
static bool locate(const infile *in, problem *why)
{
    if (!in->stream || !ferror(in->stream))
        problem_locate(why, "%s", in->name);
    return false;
}

static bool read_arrays(infile *in, bundle *b, problem *why)
{
    if (npy_starts(in))
        return npy_read(in, "", b, why) || locate(in, why);
    if (mat_starts(in))
        return mat_read(in, b, why) || locate(in, why);
    return text_formats_read(in, b, why);
}

static bool read_plain(infile *in, target *t, problem *why)
{
    bundle b = {.t = t, .noun = "variable"};
    bool ok = read_arrays(in, &b, why);
    if (ok && !bundle_finish(&b, why))
        ok = locate(in, why);
    bundle_free(&b);
    return ok;
}

static bool read_npz(const infile *archive, const members *found, target *t, problem *why)
{
    bundle b = {.t = t, .noun = "variable"};
    bool ok = npz_read(found, &b, why) && bundle_finish(&b, why);
    bundle_free(&b);
    return ok || locate(archive, why);
}

/* Messages call a member ARCHIVE(MEMBER). */
static bool read_member(const infile *archive, const member *m, target *t, problem *why)
{
    text name = {0};
    text_puts(&name, archive->name);
    if (*m->name)
        text_printf(&name, "(%s)", m->name);
    infile in;
    member_open(m, text_string(&name), &in);
    bool ok = read_plain(&in, t, why);
    text_free(&name);
    return ok;
}

/* Whether the member has the shape that the target wants, be its entries right or wrong. */
static bool holds_matrix(const infile *archive, const member *m, const target *t)
{
    target trial = {.kind = t->kind, .n = t->n, .layout = t->layout};
    problem ignored;
    read_member(archive, m, &trial, &ignored);
    bool holds = trial.rows > 0;
    target_free(&trial);
    return holds;
}

/* Collections ship a matrix with right-hand sides and notes. If no member is a matrix, the
 * largest is chosen, to say why. */
static bool choose_member(const infile *archive, const members *found, const target *t,
                          const member **chosen, problem *why)
{
    const member *largest = found->items, *matrix = NULL;
    for (size_t k = 0; found->count > 1 && k < found->count; k++) {
        const member *m = &found->items[k];
        if (m->bytes.length > largest->bytes.length)
            largest = m;
        if (!holds_matrix(archive, m, t))
            continue;
        if (matrix)
            return fail_input(why, "%s: both '%s' and '%s' could be meant; unpack the one you mean",
                              archive->name, matrix->name, m->name);
        matrix = m;
    }
    *chosen = matrix ? matrix : largest;
    return true;
}

/* .xlsx and .ods are zip archives with one of these members. */
static bool is_workbook(const members *found)
{
    for (const member *m = found->items; m < found->items + found->count; m++)
        if (strcmp(m->name, "[Content_Types].xml") == 0 || strcmp(m->name, "mimetype") == 0)
            return true;
    return false;
}

static bool read_members(const infile *archive, const members *found, target *t, problem *why)
{
    if (is_workbook(found))
        return fail_input(why, "%s: the file is a document such as .xlsx or .ods; save it as .csv",
                          archive->name);
    if (npz_is(found))
        return read_npz(archive, found, t, why);
    const member *chosen;
    if (!choose_member(archive, found, t, &chosen, why))
        return false;
    for (const member *m = found->items; m < found->items + found->count; m++)
        if (m != chosen)
            target_pass_over(t, "member '%s'", m->name);
    return read_member(archive, chosen, t, why);
}

static bool read_packed(infile *in, target *t, problem *why)
{
    members found = {0};
    bool ok = unpack(in, &found, why) ? read_members(in, &found, t, why) : locate(in, why);
    members_free(&found);
    return ok;
}

bool file_read(const char *path, target *t, problem *why)
{
    infile in;
    bool ok = infile_open(&in, path, why);
    if (ok)
        ok = unpack_is_needed(&in) ? read_packed(&in, t, why) : read_plain(&in, t, why);
    infile_close(&in);
    return ok;
}
