#include "harness/studies/conjecture/study.h"

#include <stdlib.h>

#include "harness/engine/methods.h"
#include "harness/studies/conjecture/series.h"
#include "harness/studies/conjecture/verdict.h"

static bool run_trials(findings *found, size_t threads, problem *why)
{
    const study_plan *plan = &found->plan;
    progress meter;
    progress_start(&meter, "conjecture", (double)plan->trials, 0);
    bool ok = sweep_add(plan, &found->samples, why) &&
              attacks_run(plan, threads, &meter, &found->attacks, &found->samples, why) &&
              samples_run(&found->samples, threads, &meter, why);
    progress_finish(&meter);
    return ok && cases_choose(plan, &found->samples, &found->attacks, &found->cases, why);
}

static bool save(const findings *found, folder *f, text *verdict, problem *why)
{
    enum { TRIALS, LARGEST, FITS, SEARCH, FILE_COUNT };
    static const char *const names[] = {"trials.csv", "largest.csv", "fits.csv", "search.csv"};
    text files[FILE_COUNT] = {0};
    samples_format(&found->samples, &files[TRIALS]);
    series_format_all(&found->plan, &found->samples, &files[LARGEST], &files[FITS]);
    attacks_format(&found->attacks, &files[SEARCH]);
    verdict_format(found, verdict);
    bool ok = true;
    for (size_t i = 0; i < FILE_COUNT; i++) {
        ok = ok && folder_save(f, names[i], &files[i], why);
        text_free(&files[i]);
    }
    return ok && cases_save(&found->cases, f, why) && folder_save(f, "verdict.txt", verdict, why) &&
           folder_finish(f, NULL, why);
}

static bool run_into(folder *f, const study_plan *plan, size_t threads, text *verdict, problem *why)
{
    findings *found = calloc(1, sizeof *found);
    if (!found)
        return fail_memory(why);
    found->plan = *plan;
    bool ok = run_trials(found, threads, why) && save(found, f, verdict, why);
    cases_free(&found->cases);
    attacks_free(&found->attacks);
    samples_free(&found->samples);
    free(found);
    return ok;
}

bool conjecture_study(const study_options *options, text *verdict, problem *why)
{
    const study_plan plan = {methods_find("kw-basic", why), methods_find("kw-extended", why),
                             options->trials, options->seed, options->max_order};
    if (!plan.basic || !plan.extended || !dense_check_fits(plan.max_order, BINARY64, why))
        return false;
    json_t *settings = json_pack("{sI sI sI}", "trials", (json_int_t)plan.trials, "seed",
                                 (json_int_t)plan.seed, "max_n", (json_int_t)plan.max_order);
    folder *f = folder_open(options->path, "conjecture", settings, options->force, why);
    bool ok = f && run_into(f, &plan, options->threads, verdict, why);
    folder_close(f);
    return ok;
}
