#include "harness/io/read/file.h"

#include <string.h>

#include "harness/io/read/formats.h"

/* Puts the file's name before the message, unless a read error has it already. Returns false. */
static bool locate(const infile *in, problem *why)
{
    if (!in->stream || !ferror(in->stream))
        problem_locate(why, "%s", in->name);
    return false;
}

/* Reads the arrays of a file that is not packed, or else of an .npz, and chooses the matrix. */
static bool read_arrays(infile *in, const members *npz, target *t, problem *why)
{
    variables vars = {.t = t, .noun = "variable"};
    bool ok;
    if (npz)
        ok = npz_read(npz, &vars, why) || locate(in, why);
    else if (npy_starts(in))
        ok = npy_read(in, "", &vars, why) || locate(in, why);
    else
        ok = mat_read(in, &vars, why) || locate(in, why);
    if (ok && !npz && vars.count == 0)
        ok = text_formats_read(in, &vars, why);
    if (ok && !variables_finish(&vars, why))
        ok = locate(in, why);
    for (size_t k = 0; k < vars.count; k++)
        t->has_matrix |= vars.items[k].fits && vars.items[k].store.has_matrix;
    variables_free(&vars);
    return ok;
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
    bool ok = read_arrays(&in, NULL, t, why);
    text_free(&name);
    return ok;
}

/* Whether the member has the shape that the target wants, be its entries right or wrong. */
static bool holds_matrix(const infile *archive, const member *m, const target *t)
{
    target trial = {.kind = t->kind, .n = t->n, .layout = t->layout};
    problem ignored;
    read_member(archive, m, &trial, &ignored);
    bool holds = trial.has_matrix;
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

static bool read_members(infile *archive, const members *found, target *t, problem *why)
{
    if (is_workbook(found))
        return fail_input(why, "%s: the file is a document such as .xlsx or .ods; save it as .csv",
                          archive->name);
    if (npz_is(found))
        return read_arrays(archive, found, t, why);
    const member *chosen;
    if (!choose_member(archive, found, t, &chosen, why))
        return false;
    for (const member *m = found->items; m < found->items + found->count; m++)
        if (m != chosen)
            target_pass_over(t, "member '%s'", m->name);
    return read_member(archive, chosen, t, why);
}

bool file_read(const char *path, target *t, problem *why)
{
    infile in;
    members found = {0};
    bool ok = infile_open(&in, path, why);
    if (ok && encoding_is_binary(in.next, infile_waiting(&in)) && !npy_starts(&in) &&
        !mat_has_header(&in))
        ok = unpack(&in, &found, why) || locate(&in, why);
    if (ok)
        ok = found.count > 0 ? read_members(&in, &found, t, why) : read_arrays(&in, NULL, t, why);
    members_free(&found);
    infile_close(&in);
    return ok;
}
