#include "harness/studies/verify/audit.h"

#include <inttypes.h>
#include <string.h>

#include "generators/randsvd.h"
#include "harness/engine/folders/manifest.h"
#include "harness/engine/trials/source.h"

bool audit_start(audit *a, const char *folder, const json_t *manifest, problem *why)
{
    *a = (audit){.folder = folder,
                 .manifest = manifest,
                 .settings = json_object_get(manifest, "settings"),
                 .revisions = json_object_get(manifest, REVISIONS_KEY),
                 .lock = PTHREAD_MUTEX_INITIALIZER};
    problem found;
    if (!revisions_check_known(a->revisions, &found))
        text_printf(&a->remarks, "Note that %s.\n", found.message);
    if (manifest_check_files(folder, manifest, &found))
        return true;
    if (found.kind == PROBLEM_SYSTEM) {
        *why = found;
        return false;
    }
    audit_damage(a, "%s", found.message);
    return true;
}

void audit_free(audit *a)
{
    text_free(&a->environments);
    text_free(&a->remarks);
    for (size_t k = 0; k < AUDIT_SHOWN; k++)
        text_free(&a->first[k].lines);
}

/* dlatms calls the C library's cos and pow, so that counts as a part of LAPACK. */
static bool have_same_lapack(const json_t *was, const json_t *now)
{
    static const char *const keys[] = {"lapack_vendor", "openblas", "lapack",      "tmglib",
                                       "blas_kernel",   "glibc",    "architecture"};
    for (size_t k = 0; k < sizeof keys / sizeof *keys; k++) {
        const json_t *stored = json_object_get(was, keys[k]);
        if (stored && !json_equal(stored, json_object_get(now, keys[k])))
            return false;
    }
    return true;
}

static void compare_environment(audit *a, const char *whose, const json_t *was, const json_t *now)
{
    const bool same = json_equal(was, now);
    text_printf(&a->environments,
                same ? "%s are as in the manifest.\n" : "%s differ (stored -> now):\n", whose);
    manifest_differences(was, now, &a->environments);
    if (!have_same_lapack(was, now))
        a->other_lapack = true;
}

void audit_set_environment(audit *a, const json_t *now)
{
    compare_environment(a, "The build and the machine", json_object_get(a->manifest, "environment"),
                        now);
    const json_t *others = json_object_get(a->manifest, "other_environments");
    for (size_t k = 0; k < json_array_size(others); k++)
        compare_environment(a, "Another build and machine of the run", json_array_get(others, k),
                            now);
}

void audit_damage(audit *a, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    text_vprintf(&a->remarks, format, args);
    va_end(args);
    text_puts(&a->remarks, ".\n");
    a->damaged = true;
}

bool audit_matrix_needs_lapack(const char *const *fields)
{
    if (strcmp(fields[COLUMN_NORM], norm_names[NORM_2]) == 0)
        return true;
    return strcmp(fields[COLUMN_GENERATOR], GENERATOR_OF_FILES) != 0 &&
           randsvd_makes(fields[COLUMN_MATRIX]);
}

bool audit_method_is_lapack(const char *const *fields)
{
    static const char *const names[] = {"lapack-gtsv", "lapack-gttrs", "lapack-getri"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++)
        if (stored_field_lists(fields[COLUMN_METHOD], names[k]))
            return true;
    return false;
}

/* No change accounts for a row that has the same fields but is written otherwise. */
row_extent audit_extent(const audit_mismatch *m)
{
    if (!m->now)
        return EXTENT_OUTCOME;
    bool outcome = false, finding = false;
    for (size_t c = 0; c < ROW_COLUMNS; c++) {
        if (strcmp(m->stored.fields[c], m->now[c]) == 0)
            continue;
        if (c == COLUMN_FINDING)
            finding = true;
        else if (c >= COLUMN_STATUS && c < COLUMN_ROUNDING && c != COLUMN_STATUS + 1 + MEASURE_COND)
            outcome = true;
        else
            return EXTENT_MATRIX;
    }
    if (outcome)
        return EXTENT_OUTCOME;
    return finding ? EXTENT_FINDING : EXTENT_MATRIX;
}

static bool lapack_explains(const audit_mismatch *m, row_extent extent)
{
    if (m->rests_on_lapack || audit_matrix_needs_lapack(m->stored.fields))
        return true;
    return extent <= EXTENT_OUTCOME && audit_method_is_lapack(m->stored.fields);
}

static void note_change(audit *a, const char *change)
{
    for (size_t k = 0; k < AUDIT_MOST_CHANGES; k++) {
        if (!a->changes[k])
            a->changes[k] = change;
        if (a->changes[k] == change)
            return;
    }
}

/* Keeps the earliest differences, whichever thread finds them. */
static void note_difference(audit *a, const audit_mismatch *m)
{
    audit_difference d = {.place = m->place};
    if (m->line == 0)
        text_printf(&d.lines, "%s is not the same now\n", m->stored.file);
    else
        text_printf(&d.lines, "%s, line %" PRIu64 "\n  stored: %s\n  now:    %s\n", m->stored.file,
                    m->line, m->stored_text, m->text_now ? m->text_now : "no such row");
    const uint64_t earlier = a->counts[AUDIT_DIFFERS];
    size_t k = earlier < AUDIT_SHOWN ? earlier : AUDIT_SHOWN;
    for (; k > 0 && a->first[k - 1].place > d.place; k--)
        a->first[k] = a->first[k - 1];
    a->first[k] = d;
    text_free(&a->first[AUDIT_SHOWN].lines);
}

void audit_count(audit *a, audit_verdict verdict)
{
    pthread_mutex_lock(&a->lock);
    a->counts[verdict]++;
    pthread_mutex_unlock(&a->lock);
}

void audit_judge(audit *a, const audit_mismatch *m)
{
    const row_extent extent = audit_extent(m);
    const char *change = revisions_explain(a->revisions, &m->stored, m->now, extent);
    audit_verdict verdict = AUDIT_DIFFERS;
    if (change)
        verdict = AUDIT_REVISED;
    else if (a->other_lapack && lapack_explains(m, extent))
        verdict = AUDIT_LAPACK;

    pthread_mutex_lock(&a->lock);
    if (change)
        note_change(a, change);
    if (verdict == AUDIT_DIFFERS)
        note_difference(a, m);
    a->counts[verdict]++;
    pthread_mutex_unlock(&a->lock);
}

uint64_t audit_total(const audit *a)
{
    uint64_t total = 0;
    for (size_t v = 0; v < AUDIT_VERDICTS; v++)
        total += a->counts[v];
    return total;
}

bool audit_passed(const audit *a)
{
    return !a->damaged && a->counts[AUDIT_DIFFERS] == 0;
}

/* In alphabetical order, which does not depend on the threads. */
static void put_changes(const audit *a, text *out)
{
    const char *sorted[AUDIT_MOST_CHANGES];
    size_t count = 0;
    for (; count < AUDIT_MOST_CHANGES && a->changes[count]; count++) {
        size_t k = count;
        for (; k > 0 && strcmp(sorted[k - 1], a->changes[count]) > 0; k--)
            sorted[k] = sorted[k - 1];
        sorted[k] = a->changes[count];
    }
    for (size_t k = 0; k < count; k++)
        text_printf(out, "Revised since: %s.\n", sorted[k]);
}

static void put_details(const audit *a, text *out)
{
    text_puts(out, text_string(&a->environments));
    text_puts(out, text_string(&a->remarks));
    for (size_t k = 0; k < AUDIT_SHOWN; k++)
        text_puts(out, text_string(&a->first[k].lines));
    if (a->counts[AUDIT_DIFFERS] > AUDIT_SHOWN)
        text_printf(out, "... and %" PRIu64 " more.\n", a->counts[AUDIT_DIFFERS] - AUDIT_SHOWN);
    put_changes(a, out);
    if (a->counts[AUDIT_LAPACK] > 0)
        text_puts(out, "The folder's LAPACK is not the one here, so results that depend on it and "
                       "come out otherwise are counted apart.\n");
}

void audit_report(const audit *a, const char *what, bool brief, text *out)
{
    if (!brief || !audit_passed(a))
        put_details(a, out);
    if (brief)
        text_printf(out, "%s: ", a->folder);
    text_printf(out, "%s: %" PRIu64 " equal, ", what, a->counts[AUDIT_EQUAL]);
    if (a->counts[AUDIT_REVISED] > 0)
        text_printf(out, "%" PRIu64 " revised, ", a->counts[AUDIT_REVISED]);
    if (a->counts[AUDIT_LAPACK] > 0)
        text_printf(out, "%" PRIu64 " depend on LAPACK, ", a->counts[AUDIT_LAPACK]);
    text_printf(out, "%" PRIu64 " differ.\n", a->counts[AUDIT_DIFFERS]);
}
