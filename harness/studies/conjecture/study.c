#include "harness/studies/conjecture/study.h"

#include "harness/studies/conjecture/answers.h"
#include "harness/studies/conjecture/counts.h"
#include "harness/studies/conjecture/growth.h"
#include "harness/studies/conjecture/series.h"
#include "harness/studies/conjecture/threshold.h"
#include "harness/studies/conjecture/verdict.h"
#include "harness/studies/legend.h"

/* Lists the sweep and every search. The sweep's searches get what it leaves of the budget. */
static bool list_trials(study_results *r, problem *why)
{
    const study_plan *plan = &r->plan;
    if (!sweep_add(plan, &r->samples, why))
        return false;
    uint64_t left = plan->trials > r->samples.count ? plan->trials - r->samples.count : 0;
    bool ok = searches_add_catalogue(plan, left, &r->searches, why);
    ok = ok && growth_add_searches(plan, &r->searches, why);
    return ok && threshold_add_searches(plan, &r->searches, why);
}

static bool run_trials(study_results *r, size_t threads, problem *why)
{
    const study_plan *plan = &r->plan;
    uint64_t trials = r->samples.count + searches_count_trials(&r->searches);
    progress meter;
    progress_start(&meter, "conjecture", (double)trials, 0);
    bool ok = searches_run(plan, threads, &meter, &r->searches, &r->samples, why);
    ok = ok && growth_add_samples(plan, &r->samples, why);
    ok = ok && samples_run(&r->samples, threads, &meter, why);
    progress_finish(&meter);
    return ok;
}

enum {
    TRIALS,
    LARGEST,
    FITS,
    SEARCH,
    COUNTS,
    GROWTH,
    GROWTH_FITS,
    THRESHOLD,
    ANSWERS,
    FIRST_ORDER,
    TABLES
};

/* Everything that the study may write. The tables come first, in the order above. */
static const char *const file_names[] = {"trials.csv",
                                         "largest.csv",
                                         "fits.csv",
                                         "search.csv",
                                         "counts.csv",
                                         "growth.csv",
                                         "growth_fits.csv",
                                         "threshold.csv",
                                         "answers.csv",
                                         "first_order.csv",
                                         "cases.csv",
                                         "verdict.txt",
                                         "worst/kw-*.mtx",
                                         "counterexamples/kw-*.mtx",
                                         NULL};

static bool save_tables(const study_results *r, folder *f, problem *why)
{
    text files[TABLES] = {0};
    samples_format(&r->samples, &files[TRIALS]);
    series_format_all(&r->plan, &r->samples, &files[LARGEST], &files[FITS]);
    searches_format(&r->searches, &files[SEARCH]);
    counts_format(&r->plan, &r->samples, &files[COUNTS]);
    growth_format(&r->plan, &r->samples, &files[GROWTH], &files[GROWTH_FITS]);
    threshold_format(&r->searches, &r->samples, &files[THRESHOLD]);
    answers_format(&r->plan, &r->samples, &r->worst_cases, &files[ANSWERS]);
    worst_cases_format(&r->plan, &r->worst_cases, &files[FIRST_ORDER]);
    bool ok = true;
    for (size_t i = 0; i < TABLES; i++) {
        ok = ok && folder_save(f, file_names[i], &files[i], why);
        text_free(&files[i]);
    }
    return ok;
}

static bool run_into(folder *f, const study_plan *plan, size_t threads, text *verdict, problem *why)
{
    study_results r = {.plan = *plan};
    bool ok = list_trials(&r, why);
    ok = ok && run_trials(&r, threads, why);
    ok = ok && worst_cases_find(plan, threads, &r.worst_cases, why);
    ok = ok && cases_choose(plan, &r.samples, &r.searches, &r.cases, why);
    if (ok)
        verdict_format(&r, verdict);
    ok = ok && save_tables(&r, f, why);
    ok = ok && cases_save(&r.cases, f, why);
    ok = ok && folder_save(f, "verdict.txt", verdict, why);
    ok = ok && folder_set(f, "legend", legend_of("conjecture"), why);
    ok = ok && folder_finish(f, NULL, why);
    worst_cases_free(&r.worst_cases);
    cases_free(&r.cases);
    searches_free(&r.searches);
    samples_free(&r.samples);
    return ok;
}

/* Appends a name to the list under `key`, which is made if need be. Not 0 without memory. */
static int append_name(json_t *settings, const char *key, const char *name)
{
    if (!json_object_get(settings, key) && json_object_set_new(settings, key, json_array()) != 0)
        return -1;
    return json_array_append_new(json_object_get(settings, key), json_string(name));
}

/* Precisions and roundings appear only if they were chosen. NULL without memory. */
static json_t *settings_of(const study_options *options)
{
    json_t *settings =
        json_pack("{sI sI sI}", "trials", (json_int_t)options->trials, "seed",
                  (json_int_t)options->seed, "max_n", (json_int_t)options->max_order);
    const arithmetic_choice *chosen = &options->arithmetics;
    int failed = 0;
    for (size_t i = 0; i < chosen->format_count; i++)
        failed |= append_name(settings, "precisions", chosen->formats[i]->name);
    for (size_t i = 0; i < chosen->rounding_count; i++)
        failed |= append_name(settings, "roundings", rounding_names[chosen->roundings[i]]);
    if (!failed)
        return settings;
    json_decref(settings);
    return NULL;
}

bool conjecture_study(const study_options *options, text *verdict, problem *why)
{
    study_plan plan = {
        .trials = options->trials, .seed = options->seed, .max_order = options->max_order};
    if (!plan_complete(&plan, &options->arithmetics, why))
        return false;
    if (!dense_check_fits(plan.max_order, BINARY64, why))
        return false;
    folder *f = folder_open(options->path, "conjecture", settings_of(options), options->force, why);
    f = folder_expect(f, file_names, why);
    bool ok = f && run_into(f, &plan, options->threads, verdict, why);
    folder_close(f);
    return ok;
}
