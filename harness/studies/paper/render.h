/* The claims as documents. */
#ifndef HARNESS_STUDIES_PAPER_RENDER_H
#define HARNESS_STUDIES_PAPER_RENDER_H

#include "harness/studies/paper/study.h"

void render_csv(const study *s, text *out);
void render_answers(const study *s, text *out); /* answers.csv: the verdicts in a few sentences */
void render_screen(const study *s, text *out);
void render_markdown(const study *s, text *out);
void render_latex(const study *s, text *out);

#define RENDER_TITLE "The figures and claims of arXiv:1509.09264, computed again"
#define RENDER_EXACT                                                                               \
    "Our residuals are exact, unless the column exact is filled in: then ours was evaluated in "   \
    "binary64, and that column has the exact value for the same X."

/* The main table as every document shows it. Row 0 is the header, and row k is claim k - 1. */
enum { RENDER_COLUMNS = 7 };
#define RENDER_ALIGN "llrrrll"
const char *render_cell(const study *s, size_t row, size_t column);

#endif
