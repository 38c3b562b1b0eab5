#include "harness/studies/paper/paper.h"

#include <stdlib.h>

#include "harness/engine/trials/row.h"
#include "harness/io/progress.h"
#include "harness/studies/legend.h"
#include "harness/studies/paper/render.h"

/* Everything that the study may write. */
static const char *const file_names[] = {"paper.csv",       "paper.md",
                                         "paper.tex",       "answers.csv",
                                         "trials.csv",      "costs.csv",
                                         "errors.csv",      "orders.csv",
                                         "references.csv",  "rounding.csv",
                                         "variants.csv",    "zero_blocks.csv",
                                         "witnesses/*.mtx", NULL};

static bool run_parts(study *s, problem *why)
{
    static bool (*const parts[])(study *, problem *) = {
        study_example_10,        study_example_2016, study_costs,  study_failures,
        study_squared_residuals, study_remarks,      study_orders, study_zero_blocks};
    const size_t count = sizeof parts / sizeof *parts;
    progress bar;
    progress_start(&bar, "paper", (double)count, 0);
    bool ok = true;
    for (size_t k = 0; ok && k < count; k++) {
        ok = parts[k](s, why);
        progress_add(&bar, 1);
    }
    progress_finish(&bar);
    return ok;
}

static bool save(study *s, const char *name, void (*render)(const study *, text *), problem *why)
{
    text contents = {0};
    render(s, &contents);
    bool ok = folder_save(s->folder, name, &contents, why);
    text_free(&contents);
    return ok;
}

static bool finish(study *s, problem *why)
{
    if (!folder_set(s->folder, "legend", legend_of("paper"), why))
        return false;
    int counts[VERDICT_COUNT] = {0};
    for (size_t k = 0; k < s->count; k++)
        counts[s->claims[k].verdict]++;
    json_t *summary =
        json_pack("{si si si si}", "agrees", counts[VERDICT_AGREES], "agrees_in_magnitude",
                  counts[VERDICT_MAGNITUDE], "differs", counts[VERDICT_DIFFERS], "by_construction",
                  counts[VERDICT_CONSTRUCTED]);
    return summary ? folder_finish(s->folder, summary, why) : fail_memory(why);
}

bool paper_run(const char *out, bool force, text *screen, problem *why)
{
    study *s = calloc(1, sizeof *s);
    if (!s)
        return fail_memory(why);
    row_put_header(&s->trials);
    row_end_header(&s->trials);
    s->folder = folder_open(out, "paper", json_object(), force, why);
    s->folder = folder_expect(s->folder, file_names, why);
    s->workspace = s->folder ? workspace_create(why) : NULL;
    bool ok = s->workspace && run_parts(s, why);
    ok = ok && folder_save(s->folder, "trials.csv", &s->trials, why);
    ok = ok && save(s, "paper.csv", render_csv, why);
    ok = ok && save(s, "paper.md", render_markdown, why);
    ok = ok && save(s, "paper.tex", render_latex, why);
    ok = ok && save(s, "answers.csv", render_answers, why);
    ok = ok && finish(s, why);
    if (ok)
        render_screen(s, screen);
    workspace_destroy(s->workspace);
    folder_close(s->folder);
    text_free(&s->trials);
    free(s);
    return ok;
}
