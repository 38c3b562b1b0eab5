#include "harness/studies/run/upgrade.h"

#include <string.h>

#include "harness/engine/trials/methods.h"
#include "harness/engine/trials/parallel.h"
#include "harness/io/csv.h"
#include "harness/io/outfile.h"
#include "harness/studies/run/rerun.h"
#include "harness/studies/run/revisions.h"

/* Threads take shares of consecutive rows, which mostly have their matrix in common. */
enum { ROWS_PER_SHARE = 256, SHARES = 256 };

typedef struct {
    const upgrade_options *options;
    json_t *revisions_here;
    text old_rows[SHARES]; /* each row is followed by a NUL */
    text new_rows[SHARES];
} upgrade;

/* The finding as far as the stored figures decide it; FINDING_NONE if it needs the method run. */
static bool find_from_figures(rerun *r, trial_finding *finding, problem *why)
{
    const stored_row *row = &r->row;
    problem not_loaded;
    const tridinv_method *method = methods_find(row->fields[COLUMN_METHOD], &not_loaded);
    const unsigned assumes = method ? method->assumes : TRIDINV_ASSUMES_NOTHING;
    if (!subject_survey(&r->subject, why))
        return false;
    const evidence e = {
        .n = r->subject.a.n,
        .eps = format_eps(row->precision),
        .cond = stored_figure(row, MEASURE_COND),
        .outside = subject_is_outside(&r->subject, assumes),
        .run = {.attempt.status = row->status, .ratio = stored_figure(row, MEASURE_RESIDUAL_RATIO)},
    };
    *finding = finding_of(&e);
    if (*finding > FINDING_ILL_CONDITIONED)
        *finding = FINDING_NONE;
    return true;
}

static bool upgrade_row(const upgrade *u, rerun *r, const char *row, text *out, problem *why)
{
    if (!rerun_read(r, row, why))
        return false;
    const char *method = r->row.fields[COLUMN_METHOD];
    if (revisions_get(u->options->revisions, method) != revisions_get(u->revisions_here, method))
        return rerun_compute(r, out, why);
    if (r->row.count == ROW_COLUMNS) {
        text_printf(out, "%s" CSV_EOL, row);
        return true;
    }
    trial known = {.rounding = r->row.rounding};
    if (!find_from_figures(r, &known.findings[r->row.norm], why))
        return false;
    if (known.findings[r->row.norm] == FINDING_NONE)
        return rerun_compute(r, out, why);
    text_puts(out, row);
    row_end(out, &known, r->row.norm);
    return true;
}

static bool upgrade_share(void *context, size_t share, workspace *w, problem *why)
{
    upgrade *u = context;
    rerun r = {.settings = u->options->settings, .inputs = u->options->inputs, .workspace = w};
    const text *rows = &u->old_rows[share];
    bool ok = true;
    text_clear(&u->new_rows[share]);
    for (size_t at = 0; ok && at < rows->length; at += strlen(rows->data + at) + 1)
        ok = upgrade_row(u, &r, rows->data + at, &u->new_rows[share], why);
    rerun_free(&r);
    if (ok && (rows->failed || u->new_rows[share].failed))
        return fail_memory(why);
    return ok;
}

/* Fills the shares from the file, and returns how many hold rows. */
static size_t read_shares(upgrade *u, FILE *in, text *row)
{
    size_t count = 0;
    for (; count < (size_t)SHARES * ROWS_PER_SHARE; count++) {
        text_clear(row);
        if (!csv_read_record(in, row))
            break;
        text *share = &u->old_rows[count / ROWS_PER_SHARE];
        if (count % ROWS_PER_SHARE == 0)
            text_clear(share);
        text_append(share, row->data, stored_length_without_end(row->data));
        text_putc(share, '\0');
    }
    return (count + ROWS_PER_SHARE - 1) / ROWS_PER_SHARE;
}

static bool upgrade_stream(upgrade *u, FILE *in, FILE *out, problem *why)
{
    text row = {0};
    csv_read_record(in, &row); /* the old header */
    text_clear(&row);
    row_put_header(&row);
    row_end_header(&row);
    fputs(text_string(&row), out);

    bool ok = true;
    size_t shares;
    while (ok && (shares = read_shares(u, in, &row)) > 0) {
        ok = parallel_for(shares, u->options->threads, upgrade_share, u, why);
        for (size_t k = 0; ok && k < shares; k++)
            fputs(text_string(&u->new_rows[k]), out);
    }
    if (ok && row.failed)
        ok = fail_memory(why);
    text_free(&row);
    return ok;
}

bool upgrade_file(const char *path, const upgrade_options *options, problem *why)
{
    FILE *in = fopen(path, "r");
    if (!in)
        return fail_errno(why, "cannot read %s", path);
    upgrade u = {.options = options, .revisions_here = revisions_here(options->settings)};
    outfile out = {0};
    bool ok = u.revisions_here ? outfile_open(&out, path, why) : fail_memory(why);
    ok = ok && upgrade_stream(&u, in, out.stream, why);
    if (ok && ferror(in))
        ok = fail_errno(why, "cannot read %s", path);
    ok = ok && outfile_commit(&out, why);

    outfile_discard(&out);
    for (size_t k = 0; k < SHARES; k++) {
        text_free(&u.old_rows[k]);
        text_free(&u.new_rows[k]);
    }
    json_decref(u.revisions_here);
    fclose(in);
    return ok || fail_at(why, "cannot bring the rows of an earlier release up to date");
}
