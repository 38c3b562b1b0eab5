#include "harness/studies/run/journal.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "harness/engine/folders/folder.h"
#include "harness/io/csv.h"
#include "harness/io/progress.h"

static const double SYNC_SECONDS = 10;

typedef struct {
    FILE *file;
    size_t columns; /* that the header has */
    text label, expected, record;
} recovery;

/* True if the next record is whole, starts with what is expected and has every column. */
static bool next_is_expected(recovery *r)
{
    text_clear(&r->record);
    if (!csv_read_record(r->file, &r->record))
        return false;
    if (strncmp(r->record.data, text_string(&r->expected), r->expected.length) != 0)
        return false;
    if (r->columns == 0)
        r->columns = csv_count_fields(r->record.data);
    return csv_count_fields(r->record.data) == r->columns;
}

static bool matrix_is_there(recovery *r, const suite *s, const suite_matrix *m)
{
    text_clear(&r->label);
    row_key key = {.generator = suite_matrix_label(m, &r->label), .n = m->n};
    key.matrix = text_string(&r->label);
    for (size_t row = 0; row < suite_rows_per_matrix(s); row++) {
        plan_row(s, row, &key);
        text_clear(&r->expected);
        row_put_key(&r->expected, &key);
        text_putc(&r->expected, ',');
        if (!next_is_expected(r))
            return false;
    }
    return true;
}

/* Counts the finished matrices, and the bytes up to the end of the last. */
static bool recover(journal *j, plan ahead, uint64_t *matrices, off_t *bytes, problem *why)
{
    recovery r = {.file = j->file};
    row_put_header(&r.expected);
    bool ok = true;
    for (bool there = next_is_expected(&r); ok && there;) {
        *matrices = ahead.taken.matrices;
        *bytes = ftello(j->file);
        suite_matrix m;
        ok = plan_next(&ahead, &m, why);
        there = ok && m.n > 0 && matrix_is_there(&r, ahead.suite, &m);
        suite_matrix_free(&m);
    }
    j->lacks_columns = *bytes > 0 && r.columns < ROW_COLUMNS;
    /* A failure to read must not pass for the end of the finished rows. */
    if (ok && ferror(j->file))
        ok = fail_errno(why, "cannot read %s", j->partial);
    if (ok && (r.label.failed || r.expected.failed || r.record.failed))
        ok = fail_memory(why);
    text_free(&r.label);
    text_free(&r.expected);
    text_free(&r.record);
    return ok;
}

static bool write_header(journal *j, problem *why)
{
    text header = {0};
    row_put_header(&header);
    row_end_header(&header);
    bool ok = journal_append(j, &header, why);
    text_free(&header);
    return ok;
}

bool journal_open(journal *j, const char *path, plan *p, problem *why)
{
    *j = (journal){.synced = clock_seconds()};
    path_join(j->path, "", path);
    snprintf(j->partial, sizeof j->partial, "%s" FOLDER_PARTIAL, path);
    /* The file has its name already if the run ended just before its manifest was written. */
    if (rename(path, j->partial) == 0 || errno == ENOENT)
        j->file = fopen(j->partial, "a+e");
    if (!j->file)
        return fail_errno(why, "cannot write %s", j->partial);

    uint64_t matrices = 0;
    off_t bytes = 0;
    if (!recover(j, *p, &matrices, &bytes, why))
        return false;
    if (ftruncate(fileno(j->file), bytes) != 0 || fseeko(j->file, 0, SEEK_END) != 0)
        return fail_errno(why, "cannot write %s", j->partial);
    for (suite_matrix m; p->taken.matrices < matrices; suite_matrix_free(&m))
        if (!plan_next(p, &m, why))
            return false;
    return bytes > 0 || write_header(j, why);
}

bool journal_upgrade(journal *j, upgrade_origin origin, const upgrade_options *options,
                     problem *why)
{
    if (fflush(j->file) != 0)
        return fail_errno(why, "cannot write %s", j->partial);
    journal_close(j);
    if (!upgrade_file(j->partial, origin, options, why))
        return false;
    j->lacks_columns = false;
    j->file = fopen(j->partial, "ae");
    if (!j->file)
        return fail_errno(why, "cannot write %s", j->partial);
    return true;
}

static bool flush(journal *j, bool to_disk, problem *why)
{
    if (to_disk)
        j->synced = clock_seconds();
    bool written = fflush(j->file) == 0 && !ferror(j->file);
    if (written && to_disk)
        written = fsync(fileno(j->file)) == 0;
    if (!written)
        return fail_errno(why, "cannot write %s", j->partial);
    return true;
}

bool journal_append(journal *j, const text *rows, problem *why)
{
    if (rows->failed)
        return fail_memory(why);
    if (fwrite(text_string(rows), 1, rows->length, j->file) < rows->length)
        return fail_errno(why, "cannot write %s", j->partial);
    return flush(j, clock_seconds() - j->synced > SYNC_SECONDS, why);
}

bool journal_finish(journal *j, problem *why)
{
    if (!flush(j, true, why))
        return false;
    if (rename(j->partial, j->path) != 0)
        return fail_errno(why, "cannot write %s", j->path);
    return true;
}

void journal_close(journal *j)
{
    if (j->file)
        fclose(j->file);
    j->file = NULL;
}
