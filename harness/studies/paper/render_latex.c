/* paper.tex: a whole document, whose tables need only booktabs and can be pasted elsewhere. */
#include <ctype.h>
#include <string.h>

#include "harness/studies/paper/render.h"

/* Mathematics, and places in short, so that the table fits. A longer phrase comes before its
 * beginning. */
static const struct {
    const char *plain, *latex;
} phrases[] = {
    {"norm2(AX-I)", "$\\|AX-I\\|_2$"},
    {"norm2(XA-I)", "$\\|XA-I\\|_2$"},
    {"cond2(A)", "$\\mathrm{cond}_2(A)$"},
    {"eps*cond^2", "$\\varepsilon\\,\\mathrm{cond}^2$"},
    {"eps*cond", "$\\varepsilon\\,\\mathrm{cond}$"},
    {"10x10", "$10\\times10$"},
    {"10x", "$10\\times$"},
    {"n^2", "$n^2$"},
    {"x(1,n)", "$x_{1,n}$"},
    {"x(6,1)", "$x_{6,1}$"},
    {"XA", "$XA$"},
    {"Section ", "\\S"},
    {"Corollary ", "Cor.~"},
    {"Remark ", "Rem.~"},
    {"Figure ", "Fig.~"},
};
enum { PHRASES = sizeof phrases / sizeof *phrases };

/* Appends the start of `rest`, a piece of `string`, and returns how many characters it took. */
static size_t put_piece(text *out, const char *string, const char *rest)
{
    for (size_t k = 0; k < PHRASES; k++)
        if (strncmp(rest, phrases[k].plain, strlen(phrases[k].plain)) == 0) {
            text_puts(out, phrases[k].latex);
            return strlen(phrases[k].plain);
        }
    if (*rest == 'e' && rest > string && isdigit((unsigned char)rest[-1])) { /* as in 6.1e8 */
        size_t length = strspn(rest + 1, "-0123456789");
        text_printf(out, "${\\cdot}10^{%.*s}$", (int)length, rest + 1);
        return 1 + length;
    }
    text_putc(out, *rest);
    return 1;
}

static void put_latex(text *out, const char *string, const char *after)
{
    for (const char *rest = string; *rest;)
        rest += put_piece(out, string, rest);
    text_puts(out, after);
}

static void put_claims(const study *s, text *out)
{
    text_puts(out, "\\begin{center}\\scriptsize\\setlength{\\tabcolsep}{2pt}\n"
                   "\\begin{tabular}{" RENDER_ALIGN "l}\n\\toprule\n");
    for (size_t row = 0; row <= s->count; row++) {
        for (size_t column = 0; column < RENDER_COLUMNS; column++)
            put_latex(out, render_cell(s, row, column), " & ");
        if (row == 0)
            text_puts(out, "rule \\\\\n\\midrule\n");
        else
            text_printf(out, "%s \\\\\n", rule_texts[s->claims[row - 1].rule].name);
    }
    text_puts(out, "\\bottomrule\n\\end{tabular}\n\\end{center}\n\n");
}

static void put_definitions(const definition *terms, size_t count, text *out)
{
    text_puts(out, "\\begin{description}\\footnotesize\\setlength{\\itemsep}{0pt}\n");
    for (size_t k = 0; k < count; k++) {
        text_printf(out, "\\item[%s:] ", terms[k].name);
        put_latex(out, terms[k].statement, "\n");
    }
    text_puts(out, "\\end{description}\n");
}

static void put_errors(const error_table *e, text *out)
{
    text_printf(out, "\\begin{center}\n%s\\\\[1ex]\n\\begin{tabular}{llllll}\n\\toprule\n",
                e->title);
    for (size_t i = 0; i < ERRORS_ORDER; i++)
        for (size_t j = 0; j < ERRORS_ORDER; j++) {
            text_puts(out, i == j ? "\\underline{" : "");
            put_latex(out, e->cells[i][j].text, i == j ? "}" : "");
            text_puts(out, j + 1 < ERRORS_ORDER ? " & " : " \\\\\n");
        }
    text_puts(out, "\\bottomrule\n\\end{tabular}\n\\end{center}\n\n");
}

void render_latex(const study *s, text *out)
{
    text_puts(out, "\\documentclass[a4paper]{article}\n\\usepackage[margin=10mm]{geometry}\n"
                   "\\usepackage{booktabs}\n\\renewcommand{\\arraystretch}{1.25}\n"
                   "\\begin{document}\n"
                   "\\section*{" RENDER_TITLE "}\n\n");
    put_claims(s, out);
    text_puts(out, "\\noindent{\\footnotesize " RENDER_EXACT "}\n");
    put_definitions(note_texts + 1, NOTE_COUNT - 1, out);
    put_definitions(rule_texts, RULE_COUNT, out);
    text_putc(out, '\n');
    for (size_t k = 0; k < ERROR_TABLES; k++)
        put_errors(&s->errors[k], out);
    text_puts(out, "\\end{document}\n");
}
