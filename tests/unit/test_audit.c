/* Which differences `verify` excuses, as revised or as due to LAPACK, and which it does not. */
#include <string.h>

#include "harness/studies/verify/audit.h"
#include "tests/support/testing.h"

enum {
    COLUMN_COND = COLUMN_STATUS + 1 + MEASURE_COND,
    COLUMN_ERROR = COLUMN_STATUS + 1 + MEASURE_ERROR,
    COLUMN_ENTRY_ERROR = COLUMN_STATUS + 1 + MEASURE_ENTRY_ERROR
};

typedef struct {
    const char *fields[ROW_COLUMNS];
} row;

static row with(row r, size_t column, const char *field)
{
    r.fields[column] = field;
    return r;
}

static row good_row_of(const char *method)
{
    row r = {{"random:n=4,seed=1", "random", "4", "binary64", method, "1", "ok"}};
    for (size_t m = 0; m < MEASURE_COUNT; m++)
        r.fields[COLUMN_STATUS + 1 + m] = "1.00000e-16";
    r.fields[COLUMN_ROUNDING] = "nearest";
    r.fields[COLUMN_FINDING] = "good";
    return r;
}

static json_t *parsed(const char *source)
{
    json_t *value = json_loads(source, 0, NULL);
    require(value);
    return value;
}

/* ---- Revisions ---- */

TEST(a_list_has_only_its_whole_items)
{
    assert_true(stored_field_lists("ge", "ge"));
    assert_true(stored_field_lists("ge,lewis", "ge"));
    assert_true(stored_field_lists("gepp,ge", "ge"));
    assert_false(stored_field_lists("gepp,lewis", "ge"));
    assert_false(stored_field_lists("lewis,large", "ge"));
}

TEST(this_program_knows_its_own_revisions_and_no_later_one)
{
    problem why;
    json_t *settings = parsed("{\"methods\": [\"ge\"]}"), *here = revisions_here(settings);
    assert_int_equal(json_integer_value(json_object_get(here, "ge")), 1);
    assert_true(revisions_are_current(here));
    assert_true(revisions_check_known(here, &why));
    assert_true(revisions_agree(here, here));
    assert_false(revisions_lack_method(here, "cyclic-reduction"));

    assert_false(revisions_are_current(NULL));
    assert_false(revisions_agree(here, NULL));
    assert_false(revisions_agree(NULL, here));
    assert_true(revisions_lack_method(NULL, "cyclic-reduction"));
    assert_false(revisions_lack_method(NULL, "ge"));

    json_object_set_new(here, "ge", json_integer(2));
    assert_false(revisions_check_known(here, &why));
    json_decref(here);
    json_decref(settings);
}

/* The folder is of the release 0.2.0, and has a method in Python and one in Octave. */
static bool is_touched(const char *file, row stored, bool inverse_is_normal)
{
    json_t *revisions = parsed("{\"scaled-minors\": 2}");
    json_t *settings = parsed("{\"scripts\": {\"python\": \"a.py\", \"octave\": \"a.m\"}}");
    const stored_result result = {file, settings, stored.fields, inverse_is_normal};
    const bool touched = revisions_touch(revisions, &result);
    json_decref(revisions);
    json_decref(settings);
    return touched;
}

static bool is_row_touched(row stored)
{
    return is_touched("trials.csv", stored, false);
}

TEST(a_revision_touches_only_its_files_findings_and_rounding)
{
    const row good = good_row_of("ge");
    assert_false(is_row_touched(good));
    assert_true(is_touched("verdict.txt", good, false));
    assert_true(is_row_touched(with(good, COLUMN_ROUNDING, "stochastic")));
    assert_true(is_row_touched(with(good, COLUMN_FINDING, "range")));

    const row lost = with(good, COLUMN_ERROR, "5.00000e-01");
    assert_true(is_row_touched(lost));
    assert_true(is_row_touched(with(good, COLUMN_ERROR, "")));
    assert_false(is_row_touched(with(lost, COLUMN_FINDING, "unstable")));
    assert_false(is_row_touched(with(lost, COLUMN_STATUS, "singular")));
}

TEST(rounding_twice_touches_only_subnormal_entries_near_a_tie)
{
    const row library = good_row_of("scaled-minors"); /* off by 0.45 eps */
    const row near_tie = with(library, COLUMN_ENTRY_ERROR, "1.11022e-16");
    assert_true(is_row_touched(near_tie));
    assert_true(is_row_touched(with(library, COLUMN_ENTRY_ERROR, "")));
    assert_false(is_row_touched(library));
    assert_false(is_row_touched(with(library, COLUMN_ENTRY_ERROR, "1.60000e-16")));
    assert_false(is_touched("trials.csv", near_tie, true));
    assert_false(is_row_touched(with(near_tie, COLUMN_METHOD, "ge")));
    const row single = with(library, COLUMN_PRECISION, "binary32");
    assert_false(is_row_touched(with(single, COLUMN_ENTRY_ERROR, "5.96046e-08")));
}

TEST(only_what_python_could_not_run_or_explain_is_touched)
{
    const row python = good_row_of("python");
    const row refused = with(python, COLUMN_STATUS, "not-applicable");
    assert_false(is_row_touched(python));
    assert_false(is_row_touched(refused));
    assert_false(is_row_touched(with(refused, COLUMN_ROUNDING, "")));
    assert_true(is_row_touched(with(refused, COLUMN_ROUNDING, "up")));
    assert_true(is_row_touched(with(refused, COLUMN_PRECISION, "binary16")));
    assert_false(is_row_touched(with(python, COLUMN_PRECISION, "binary16")));
    assert_false(
        is_row_touched(with(with(refused, COLUMN_METHOD, "octave"), COLUMN_ROUNDING, "up")));
    assert_true(is_row_touched(with(python, COLUMN_FINDING, "unstable")));
    assert_false(is_row_touched(with(good_row_of("octave"), COLUMN_FINDING, "unstable")));
}

/* ---- Verdicts ---- */

/* The audit is of a folder with this manifest, on a machine with LAPACK 3. */
static audit_verdict verdict_of(const char *manifest_source, row stored, row now)
{
    json_t *manifest = parsed(manifest_source), *here = parsed("{\"lapack\": 3, \"cpu\": 1}");
    audit a = {.manifest = manifest,
               .revisions = json_object_get(manifest, REVISIONS_KEY),
               .lock = PTHREAD_MUTEX_INITIALIZER};
    audit_set_environment(&a, here);
    audit_judge(&a, &(audit_mismatch){.stored = {.file = "trials.csv", .fields = stored.fields},
                                      .now = now.fields});
    assert_int_equal(audit_total(&a), 1);
    audit_verdict verdict = AUDIT_EQUAL;
    while (a.counts[verdict] == 0)
        verdict++;
    assert_int_equal(audit_passed(&a), verdict != AUDIT_DIFFERS);
    audit_free(&a);
    json_decref(manifest);
    json_decref(here);
    return verdict;
}

static audit_verdict verdict_on_change(const char *manifest, row stored, size_t column,
                                       const char *now)
{
    return verdict_of(manifest, stored, with(stored, column, now));
}

TEST(a_revision_excuses_no_more_columns_than_it_changed)
{
    const row range = with(good_row_of("ge"), COLUMN_FINDING, "range");
    const row unstable = with(range, COLUMN_FINDING, "unstable");
    assert_int_equal(verdict_of("{}", range, unstable), AUDIT_REVISED);
    assert_int_equal(verdict_of("{\"revisions\": {\"findings\": 2}}", range, unstable),
                     AUDIT_DIFFERS);
    assert_int_equal(verdict_on_change("{}", range, COLUMN_FINDING, "good"), AUDIT_DIFFERS);
    assert_int_equal(verdict_of("{}", range, with(unstable, COLUMN_ERROR, "0")), AUDIT_DIFFERS);

    const stored_result alone = {.file = "trials.csv", .fields = range.fields};
    assert_non_null(revisions_explain(NULL, &alone, NULL, EXTENT_FINDING));

    const row drawn = with(good_row_of("ge"), COLUMN_ROUNDING, "stochastic");
    assert_int_equal(verdict_of("{}", drawn, drawn), AUDIT_DIFFERS); /* it is written otherwise */
    for (size_t c = 0; c < ROW_COLUMNS; c++) {
        const bool names_trial = c < COLUMN_STATUS || c == COLUMN_ROUNDING || c == COLUMN_COND;
        assert_int_equal(verdict_on_change("{}", drawn, c, "other"),
                         names_trial ? AUDIT_DIFFERS : AUDIT_REVISED);
    }
}

TEST(a_revised_row_of_the_library_kept_its_promise)
{
    const char *const second = "{\"revisions\": {\"scaled-minors\": 2}}";
    const row library = good_row_of("scaled-minors");
    const row within = with(library, COLUMN_ENTRY_ERROR, "4.44000e-16");
    const row beyond = with(library, COLUMN_ENTRY_ERROR, "4.45000e-16");
    assert_int_equal(verdict_of("{}", within, library), AUDIT_REVISED);
    assert_int_equal(verdict_of("{}", beyond, library), AUDIT_DIFFERS);
    assert_int_equal(verdict_of(second, within, library), AUDIT_DIFFERS);

    const row above = with(library, COLUMN_ENTRY_ERROR, "1.11030e-16");
    const row below = with(library, COLUMN_ENTRY_ERROR, "1.11020e-16");
    assert_int_equal(verdict_of(second, above, below), AUDIT_REVISED);
    assert_int_equal(verdict_of(second, above, within), AUDIT_DIFFERS);
    assert_int_equal(verdict_of(second, with(above, COLUMN_STATUS, "singular"), below),
                     AUDIT_DIFFERS);
    assert_int_equal(verdict_of(second, above, with(below, COLUMN_FINDING, "unstable")),
                     AUDIT_DIFFERS);
}

TEST(another_lapack_excuses_only_what_lapack_computes)
{
    const char *const other = "{\"environment\": {\"lapack\": 2}}";
    const char *const other_shard = "{\"other_environments\": [{\"lapack\": 2}]}";
    const char *const same = "{\"environment\": {\"lapack\": 3, \"cpu\": 2}}";
    const row ours = good_row_of("ge"), theirs = good_row_of("lapack-getri");
    assert_int_equal(verdict_on_change(other, theirs, COLUMN_ERROR, "0"), AUDIT_LAPACK);
    assert_int_equal(verdict_on_change(other_shard, theirs, COLUMN_ERROR, "0"), AUDIT_LAPACK);
    assert_int_equal(verdict_on_change(same, theirs, COLUMN_ERROR, "0"), AUDIT_DIFFERS);
    assert_int_equal(verdict_on_change(other, theirs, COLUMN_COND, "0"), AUDIT_DIFFERS);
    assert_int_equal(verdict_on_change(other, ours, COLUMN_ERROR, "0"), AUDIT_DIFFERS);

    const row spectral = with(ours, COLUMN_NORM, "2");
    const row made = with(ours, COLUMN_MATRIX, "randsvd:n=4");
    const row named_alike = with(made, COLUMN_GENERATOR, "file");
    assert_int_equal(verdict_on_change(other, spectral, COLUMN_COND, "0"), AUDIT_LAPACK);
    assert_int_equal(verdict_on_change(other, made, COLUMN_COND, "0"), AUDIT_LAPACK);
    assert_int_equal(verdict_on_change(other, named_alike, COLUMN_COND, "0"), AUDIT_DIFFERS);
}

/* ---- The report ---- */

static void assert_report(const audit *a, bool brief, const char *expected)
{
    text report = {0};
    audit_report(a, "rows", brief, &report);
    assert_string_equal(text_string(&report), expected);
    text_free(&report);
}

TEST(damage_fails_a_folder_and_is_told_even_in_brief)
{
    audit a = {.folder = "out", .lock = PTHREAD_MUTEX_INITIALIZER};
    text_puts(&a.remarks, "Note this.\n");
    audit_count(&a, AUDIT_EQUAL);
    assert_report(&a, true, "out: rows: 1 equal, 0 differ.\n");
    assert_report(&a, false, "Note this.\nrows: 1 equal, 0 differ.\n");
    audit_damage(&a, "A file is gone");
    assert_false(audit_passed(&a));
    assert_report(&a, true, "Note this.\nA file is gone.\nout: rows: 1 equal, 0 differ.\n");
    audit_free(&a);
}

/* None of the results has a counterpart to be compared with. */
TEST(each_revision_is_told_once_and_in_alphabetical_order)
{
    const char *const files[] = {"paper.md", "trials.csv", "verdict.txt", "paper.tex", "notes.txt"};
    audit a = {.lock = PTHREAD_MUTEX_INITIALIZER};
    for (size_t k = 0; k < sizeof files / sizeof *files; k++) {
        const row r = good_row_of(k == 1 ? "scaled-minors" : "");
        audit_judge(&a, &(audit_mismatch){.stored = {.file = files[k], .fields = r.fields}});
    }
    assert_report(&a, false,
                  "notes.txt is not the same now\n"
                  "Revised since: scaled-minors has become more accurate; its rows kept the "
                  "earlier bound of 2 eps.\n"
                  "Revised since: the text of 'tridinv conjecture' has changed.\n"
                  "Revised since: the text of 'tridinv paper' has changed.\n"
                  "rows: 0 equal, 4 revised, 1 differ.\n");
    audit_free(&a);
}

TEST(a_folder_of_a_later_program_gets_a_note)
{
    problem why;
    audit a;
    json_t *manifest = parsed("{\"revisions\": {\"ge\": 99}}");
    assert_true(audit_start(&a, "out", manifest, &why));
    assert_non_null(strstr(text_string(&a.remarks), "a later tridinv, which has revised 'ge'"));
    audit_free(&a);
    json_decref(manifest);
}

TEST(the_earliest_differences_are_shown_in_whatever_order_they_come)
{
    const row r = good_row_of("ge");
    for (uint64_t count = AUDIT_SHOWN; count <= AUDIT_SHOWN + 2; count += 2) {
        audit a = {.lock = PTHREAD_MUTEX_INITIALIZER};
        text expected = {0};
        for (uint64_t k = 0; k < count; k++) {
            const uint64_t line = 1 + 7 * k % count;
            audit_judge(&a, &(audit_mismatch){.stored = {.file = "t.csv", .fields = r.fields},
                                              .place = line,
                                              .line = line,
                                              .stored_text = "old"});
        }
        for (int line = 1; line <= AUDIT_SHOWN; line++)
            text_printf(&expected, "t.csv, line %d\n  stored: old\n  now:    no such row\n", line);
        if (count > AUDIT_SHOWN)
            text_puts(&expected, "... and 2 more.\n");
        text_printf(&expected, "rows: 0 equal, %d differ.\n", (int)count);
        assert_report(&a, false, text_string(&expected));
        text_free(&expected);
        audit_free(&a);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_list_has_only_its_whole_items),
        cmocka_unit_test(this_program_knows_its_own_revisions_and_no_later_one),
        cmocka_unit_test(a_revision_touches_only_its_files_findings_and_rounding),
        cmocka_unit_test(rounding_twice_touches_only_subnormal_entries_near_a_tie),
        cmocka_unit_test(only_what_python_could_not_run_or_explain_is_touched),
        cmocka_unit_test(a_revision_excuses_no_more_columns_than_it_changed),
        cmocka_unit_test(a_revised_row_of_the_library_kept_its_promise),
        cmocka_unit_test(another_lapack_excuses_only_what_lapack_computes),
        cmocka_unit_test(damage_fails_a_folder_and_is_told_even_in_brief),
        cmocka_unit_test(each_revision_is_told_once_and_in_alphabetical_order),
        cmocka_unit_test(a_folder_of_a_later_program_gets_a_note),
        cmocka_unit_test(the_earliest_differences_are_shown_in_whatever_order_they_come),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
