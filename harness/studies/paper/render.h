/* The findings as documents. */
#ifndef HARNESS_STUDIES_PAPER_RENDER_H
#define HARNESS_STUDIES_PAPER_RENDER_H

#include "harness/studies/paper/study.h"

void render_csv(const study *s, text *out);
void render_screen(const study *s, text *out);
void render_markdown(const study *s, text *out);
void render_latex(const study *s, text *out);

/* The words that the documents share. */
#define RENDER_TITLE "The figures and claims of arXiv:1509.09264, computed again"
#define RENDER_COLUMNS "place,quantity,printed,ours,verdict"

#endif
