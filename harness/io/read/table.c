#include "harness/io/read/table.h"

#include <stdlib.h>
#include <string.h>

bool table_row_is_bare(const table *tab, size_t k, size_t least)
{
    for (const split_head *h = tab->heads; h < tab->heads + tab->head_count; h++)
        if (h->row[k].words == 0 && h->row[k].numbers >= least)
            return true;
    return false;
}

bool table_height_fits(const table *tab, const reading *r)
{
    size_t wanted = tab->for_vectors ? tab->t->n : r->end - r->first;
    return tab->s->head_is_all ? r->height == wanted : r->height <= wanted;
}

/* Splits the held rows at the delimiter that the file announces, or else at each that they have. */
static bool split_heads(table *tab, problem *why)
{
    row_reader *s = tab->s;
    const char announced[] = {s->delimiter, '\0'};
    for (const char *d = *announced ? announced : CELLS_DELIMITERS; *d; d++) {
        if (!*announced && *d != ' ' && !memchr(s->head_text.data, *d, s->head_text.length))
            continue;
        split_head *h = &tab->heads[tab->head_count++];
        h->delimiter = *d;
        for (size_t k = 0; k < s->held; k++) {
            rows_point_at(s, k);
            if (!cells_split(&h->row[k], rows_held(s, k), *d, why))
                return rows_locate(s, why);
            cells_classify(&h->row[k]);
        }
    }
    return true;
}

/* The first reading that has survived so far, and may be taken. */
static reading *find_survivor(const table *tab)
{
    for (size_t k = 0; k < tab->count; k++)
        if (!tab->readings[k].is_refuted && tab->readings[k].rank != RANK_RIVAL)
            return &tab->readings[k];
    return NULL;
}

/* Gives row k to each reading that has survived so far, or tells it that the file has ended. Below
 * the head only the first survivor's delimiter is kept, so that a long file is split just once. */
static bool offer_row(table *tab, size_t k, const char *line, problem *why)
{
    row_reader *s = tab->s;
    const split_head *kept = find_survivor(tab)->head, *split = NULL;
    size_t number = s->line;
    bool unterminated = s->unterminated;
    for (reading *r = tab->readings; r < tab->readings + tab->count; r++) {
        if (k == s->held && line && r->head != kept) {
            r->rank = RANK_RIVAL;
            r->is_refuted = true;
        }
        if (r->is_refuted || (line && k < r->top))
            continue;
        s->delimiter = r->head->delimiter;
        if (line && r->head != split && !cells_split(&s->row, line, s->delimiter, why))
            return rows_locate(s, why);
        split = r->head;
        if (!line)
            r->is_refuted = !reading_finish(r, tab, &r->why);
        else if (s->row.count > 0)
            r->is_refuted = !reading_take_row(r, s, &r->why);
        if (r->why.kind == PROBLEM_SYSTEM)
            return fail_memory(why);
        s->line = number;
        s->unterminated = unterminated;
    }
    return true;
}

static bool check_readings(table *tab, problem *why)
{
    const char *line = "";
    for (size_t k = 0; line && find_survivor(tab); k++)
        if (!rows_next_line(tab->s, &line, why) || !offer_row(tab, k, line, why))
            return false;
    return true;
}

/* Gives the likeliest reading's reason. */
static bool refuse(const table *tab, problem *why)
{
    const reading *likeliest = NULL;
    for (size_t k = 0; k < tab->count; k++) {
        const reading *r = &tab->readings[k];
        if (r->rank != RANK_RIVAL && (!likeliest || r->likelihood > likeliest->likelihood))
            likeliest = r;
    }
    if (likeliest) {
        tab->t->has_matrix =
            likeliest->result.has_matrix && likeliest->rows == likeliest->result.rows;
        *why = likeliest->why;
        return false;
    }
    rows_point_at(tab->s, 0);
    return rows_refuse(tab->s, why,
                       "no matrix found%s: '%.*s' is not a row of numbers, and the "
                       "file has no other format that tridinv reads",
                       tab->s->head_is_all ? "" : " near the top", QUOTED(rows_held(tab->s, 0)));
}

/* Notes a survivor that gives other numbers than the chosen one, or refuses the file. */
static bool weigh_rival(const table *tab, const reading *chosen, const reading *rival, problem *why)
{
    const reading *headed = rival->rank == RANK_HEADED ? rival : chosen;
    if (rival->rank != RANK_RIVAL && rival->rank != chosen->rank) {
        rows_point_at(tab->s, headed->top - 1);
        return rows_refuse(tab->s, why,
                           "the table is ambiguous: its shape suggests one reading, "
                           "but under the header '%.*s' it could be read %s",
                           QUOTED(rows_held(tab->s, headed->top - 1)), headed->how);
    }
    if (rival->how)
        target_note(tab->t, "the table could also be read %s", rival->how);
    else if (rival->head != chosen->head)
        target_note(tab->t, "the table could also be split at '%c'", rival->head->delimiter);
    else
        target_note(tab->t, "the table could also be read in another way from line %zu on",
                    tab->s->head[rival->top].line);
    return true;
}

/* Notes every cell that the reading does not use. */
static bool pass_over_rest(const table *tab, const reading *r, problem *why)
{
    size_t used = r->form == FORM_EIGEN ? r->top - 1 : SIZE_MAX;
    used = r->form == FORM_NAMED ? tab->names_row : used;
    if (r->form == FORM_NAMED && !tab->names_diagonals)
        target_note(tab->t, "the header '%.*s' was taken to mean --layout %s",
                    QUOTED(rows_held(tab->s, used)), matrix_layout_name(r->result.layout));
    for (size_t k = 0; k < r->top; k++)
        if (k != used && !titles_pass_over(tab->s, k, tab->t, why))
            return false;
    if (r->labelled && r->form != FORM_EIGEN)
        target_pass_over(tab->t, "the labels in column %zu", r->first);
    for (size_t k = r->first; r->form == FORM_NAMED && k < r->end; k++) {
        const char *name = cells_word(&tab->names.words, k - r->first);
        if (*name == '\0')
            target_pass_over(tab->t, "column %zu", k + 1);
        else if (k != r->column[SUB] && k != r->column[DIAG] && k != r->column[SUPER])
            target_pass_over(tab->t, "column '%.*s'", QUOTED(name));
    }
    return true;
}

static bool choose(const table *tab, problem *why)
{
    reading *chosen = find_survivor(tab);
    if (!chosen)
        return refuse(tab, why);
    for (const reading *r = tab->readings; r < tab->readings + tab->count; r++) {
        bool differs = !r->is_refuted && r != chosen && !target_equals(&r->result, &chosen->result);
        if (differs && !weigh_rival(tab, chosen, r, why))
            return false;
    }
    if (!pass_over_rest(tab, chosen, why))
        return false;
    target_take(tab->t, &chosen->result);
    if (chosen->form == FORM_SQUARE)
        diagonals_note_rivals(tab->t);
    return true;
}

bool table_read(row_reader *s, variables *vars, problem *why)
{
    table tab = {.s = s, .t = vars->t, .for_vectors = vars->t->kind == TARGET_VECTORS};
    bool ok = split_heads(&tab, why) && candidates_list(&tab, why);
    for (size_t d = 0; ok && d < tab.head_count && !tab.names_diagonals && !vars->count; d++)
        ok = named_rows_read(s, &tab.heads[d], vars, why);
    if (ok && vars->count == 0)
        ok = check_readings(&tab, why) && choose(&tab, why);
    for (size_t k = 0; k < tab.count; k++) {
        free(tab.readings[k].values);
        target_free(&tab.readings[k].result);
    }
    free(tab.readings);
    cells_free(&tab.names.words);
    for (size_t k = 0; k < tab.head_count * s->held; k++)
        cells_free(&tab.heads[k / s->held].row[k % s->held]);
    return ok;
}
