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
#define RENDER_ERRORS_PRINTED                                                                      \
    "Errors of the naive recursion on (2.2), relative to the norm of the inverse, as printed"
#define RENDER_ERRORS_OURS "The same, computed by naive-miller"

/* An entry of the table of errors, as printed or as we find it. */
brief render_error(const study *s, bool ours, size_t i, size_t j);

#endif
