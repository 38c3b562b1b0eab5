/* Arrays in brackets, as MATLAB, Julia, NumPy, JSON and Mathematica write them. Each is a
 * variable. Nothing is evaluated, so whatever could change a value is refused. */
#include <stdlib.h>
#include <string.h>

#include "common/array.h"
#include "harness/io/read/formats.h"
#include "harness/io/read/tokens.h"

/* Outside an array, one brace is a dictionary's; "{{" starts Mathematica's matrix. */
static bool opens_array(const tokens *t, size_t depth)
{
    return t->kind == '[' || (t->kind == '{' && (depth > 0 || tokens_peek(t) == '{'));
}

static bool closes_array(const tokens *t, size_t depth)
{
    return depth > 0 && (t->kind == ']' || t->kind == '}');
}

/* Between brackets a number may be in quotes, as in some JSON. */
static bool has_number(const tokens *t)
{
    return (t->kind == TOKEN_WORD || t->kind == TOKEN_STRING) &&
           notation_is_number(text_string(&t->word));
}

static bool is_number(const tokens *t)
{
    return t->kind == TOKEN_WORD && has_number(t);
}

/* What the held rows show, from the one with the first bracket on. */
typedef struct {
    size_t depth;
    bool opened, closed;
    size_t inside, outside; /* numbers in brackets, and outside them with no name */
} survey;

static bool survey_row(tokens *t, survey *seen, problem *why)
{
    size_t parentheses = 0;
    do {
        char before = t->kind;
        bool after_operator = before == TOKEN_WORD && strspn(t->word.data, "*/") > 0;
        if (!tokens_next(t, why))
            return false;
        if (opens_array(t, seen->depth)) {
            seen->depth++;
            seen->opened = true;
        } else if (closes_array(t, seen->depth)) {
            seen->depth--;
            seen->closed |= seen->depth == 0;
        } else if (t->kind == '(' && before == '=') {
            parentheses++; /* shape=(3, 3) */
        } else if (t->kind == ')' && parentheses > 0) {
            parentheses--;
        } else if (seen->depth > 0 && has_number(t)) {
            seen->inside++;
        } else if (is_number(t) && before != '=' && parentheses == 0) {
            seen->outside += tokens_peek(t) != '*' && !after_operator;
        }
    } while (t->kind != TOKEN_END);
    return true;
}

/* A table may have brackets too, in a title or in labels such as R's [1,]. It is told from a
 * literal by its numbers outside the brackets. */
bool literal_find(const row_reader *s, size_t *start, problem *why)
{
    tokens t = {0};
    survey seen = {0};
    size_t first = s->held;
    bool ok = true;
    for (size_t k = 0; ok && k < s->held && seen.outside == 0; k++) {
        if (!seen.opened && !strpbrk(rows_held(s, k), "[{"))
            continue;
        first = seen.opened ? first : k;
        tokens_start(&t, rows_held(s, k));
        ok = survey_row(&t, &seen, why);
    }
    tokens_free(&t);
    bool found = seen.inside > 0 && seen.outside == 0 && (seen.closed || !s->head_is_all);
    *start = found ? first : s->held;
    return ok;
}

typedef struct {
    row_reader *s;
    variables *vars;
    tokens t;
    size_t depth;
    bool continues; /* the end of this line ends no row */

    /* The array that is being read. */
    char name[NAME_SIZE];
    bool begun, transposed;
    bool has_commas;        /* between its numbers, which NumPy's print has not */
    bool lists_are_columns; /* as in Julia's [[4, 2] [1, 5]] */
    double *values;         /* row by row */
    size_t count, rows, columns;
} literal;

static bool take_number(literal *l, problem *why)
{
    double *values = array_grow(l->values, l->count, sizeof *values);
    if (!values)
        return fail_memory(why);
    l->values = values;
    l->begun = true;
    const char *word = text_string(&l->t.word);
    return notation_read(&l->s->style, word, l->s->line, &values[l->count++], why);
}

static bool end_row(literal *l, problem *why)
{
    size_t length = l->count - l->rows * l->columns;
    if (length == 0)
        return true;
    if (l->rows > 0 && length != l->columns)
        return fail_input(why, "row %zu has %zu number%s, but the first has %zu", l->rows + 1,
                          length, length == 1 ? "" : "s", l->columns);
    l->columns = length;
    l->rows++;
    return true;
}

/* Adds the array that was read to the variables. */
static bool end_array(literal *l, problem *why)
{
    if (!l->begun)
        return true;
    bool by_rows = l->transposed == l->lists_are_columns;
    size_t rows = by_rows ? l->rows : l->columns, columns = by_rows ? l->columns : l->rows;
    target *into;
    if (!variables_add(l->vars, l->name, rows, columns, &into, why) ||
        !target_fill(into, l->values, rows, columns, by_rows, why))
        return variables_blame(l->name, why);
    if (l->lists_are_columns)
        target_note(l->vars->t, "lists side by side were read as columns, as in Julia");
    *l->name = '\0';
    l->begun = l->transposed = l->has_commas = l->lists_are_columns = false;
    l->count = l->rows = l->columns = 0;
    return true;
}

static bool take_inside(literal *l, problem *why)
{
    const tokens *t = &l->t;
    const char *word = text_string(&t->word);
    if (closes_array(t, l->depth)) {
        l->depth--;
        l->lists_are_columns |= l->depth == 1 && l->has_commas && tokens_peek(t) == '[';
        return end_row(l, why);
    }
    if (t->kind == ';')
        return end_row(l, why);
    if (t->kind == ',') {
        l->continues = tokens_peek(t) == '\0';
        l->has_commas = true;
        return true;
    }
    if (t->kind == TOKEN_WORD && strcmp(word, "...") == 0) {
        l->continues = true;
        if (tokens_peek(t) == '\0')
            return true;
        return fail_input(why, "'...' stands for entries that were left out of a display; write "
                               "the array with numpy.save");
    }
    if (t->kind == TOKEN_WORD || t->kind == TOKEN_STRING)
        return take_number(l, why);
    return fail_input(why, "only numbers may stand between the brackets; nothing is evaluated");
}

/* Functions that make an array of the numbers as they stand. */
static bool is_constructor(const char *word)
{
    static const char *const names[] = {"array", "asarray", "matrix", "Matrix", "sparse"};
    const char *dot = strrchr(word, '.');
    for (size_t k = 0; k < sizeof names / sizeof *names; k++)
        if (strcmp(dot ? dot + 1 : word, names[k]) == 0)
            return true;
    return false;
}

/* A name and its = or colon. NumPy's dtype=float32 is no variable. */
static bool take_name(literal *l, problem *why)
{
    tokens *t = &l->t;
    if (l->begun && strcmp(text_string(&t->word), "dtype") == 0) {
        t->rest += strcspn(t->rest, ")");
        return true;
    }
    if (!end_array(l, why))
        return false;
    copy_printable(l->name, text_string(&t->word));
    return tokens_next(t, why);
}

/* A variable that is one number, or a string. */
static bool take_scalar(literal *l, problem *why)
{
    if (is_number(&l->t))
        return take_number(l, why) && end_row(l, why) && end_array(l, why);
    bool ok = variables_add_other(l->vars, l->name, why);
    *l->name = '\0';
    return ok;
}

static bool take_outside(literal *l, problem *why)
{
    const tokens *t = &l->t;
    if (t->kind == '\'' && l->begun) {
        l->transposed = !l->transposed;
        return true;
    }
    if (strchr("(){},;", t->kind))
        return true;
    if (t->kind != TOKEN_WORD && t->kind != TOKEN_STRING)
        return fail_input(why, "a stray '%c' stands outside the brackets", t->kind);
    const char *word = text_string(&t->word);
    char next = tokens_peek(t);
    if (next == '=' || next == ':')
        return take_name(l, why);
    if (next == '(' && is_constructor(word))
        return true;
    bool is_value = *l->name && !l->begun && (next == '\0' || strchr(",;}", next));
    if (is_value && (is_number(t) || t->kind == TOKEN_STRING))
        return take_scalar(l, why);
    return fail_input(why,
                      "'%.*s' stands outside the brackets, and may be a factor or a function; "
                      "nothing is evaluated, so write the entries in full",
                      QUOTED(word));
}

/* Lists that follow each other without a name between them are rows of one array. */
static bool take_token(literal *l, problem *why)
{
    if (!opens_array(&l->t, l->depth))
        return l->depth > 0 ? take_inside(l, why) : take_outside(l, why);
    if (l->transposed && !end_array(l, why))
        return false;
    if (l->depth == 2 || l->count > l->rows * l->columns)
        return fail_input(why, "the brackets are nested more deeply than a matrix's");
    l->depth++;
    l->begun = true;
    return true;
}

/* Within one pair of brackets a line is a row, as in MATLAB; within two, NumPy has wrapped it. */
static bool read_line(literal *l, const char *line, problem *why)
{
    l->continues = false;
    tokens_start(&l->t, line);
    for (;;) {
        if (!tokens_next(&l->t, why))
            return false;
        if (l->t.kind == TOKEN_END)
            return l->depth != 1 || l->continues || end_row(l, why);
        if (!take_token(l, why))
            return false;
    }
}

static bool read_lines(literal *l, problem *why)
{
    row_reader *s = l->s;
    for (;;) {
        const char *line;
        if (!rows_next_line(s, &line, why))
            return false;
        if (!line)
            break;
        if (!read_line(l, line, why))
            return rows_locate(s, why);
    }
    if (l->depth > 0)
        return rows_refuse(s, why, "the file is truncated: a bracket is not closed");
    s->unterminated = false; /* the bracket shows that the last number is whole */
    return end_array(l, why) || rows_locate(s, why);
}

bool literal_read(row_reader *s, variables *vars, problem *why)
{
    literal l = {.s = s, .vars = vars};
    bool ok = read_lines(&l, why);
    tokens_free(&l.t);
    free(l.values);
    return ok;
}
