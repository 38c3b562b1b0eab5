#include "harness/studies/paper/paper.h"

#include "harness/cli/command.h"
#include "harness/io/outfile.h"

static bool run(const cli_args *args, problem *why)
{
    const char *out = cli_required(args, "out", why);
    text screen = {0};
    bool ok = out && paper_run(out, cli_flag(args, "force"), &screen, why) &&
              outfile_save("-", &screen, why);
    if (ok)
        fprintf(stderr, "the notes, the rules and the witnesses are in %s/paper.md\n", out);
    text_free(&screen);
    return ok;
}

static const cli_option options[] = {
    {"out", 'o', "DIR", "the folder for the tables and the matrices"},
    OPTION_FORCE,
    {0},
};

const command command_paper = {
    .name = "paper",
    .topic = TOPIC_STUDIES,
    .summary = "compute each figure and claim of Keller and Wrobel's paper again",
    .operands = "--out DIR",
    .options = options,
    .details =
        "A row has the place in the paper (arXiv:1509.09264), the printed value, ours, and a\n"
        "verdict: agrees, agrees in magnitude, differs, or by construction. A note says what else\n"
        "the verdict rests on. A row that differs is a result, not an error. DIR gets the table\n"
        "as paper.csv, paper.md and paper.tex, the data behind it as CSV, and a matrix for each\n"
        "claim in witnesses/.\n",
    .examples = "tridinv paper --out out/paper\n"
                "tridinv compare out/paper/witnesses/squared-two-way.mtx\n",
    .run = run,
};
