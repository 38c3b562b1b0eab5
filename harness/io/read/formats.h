/* The formats: how each is recognised and read. A reader fills vars->t itself, or adds variables
 * that its caller then finishes. */
#ifndef HARNESS_IO_READ_FORMATS_H
#define HARNESS_IO_READ_FORMATS_H

#include "harness/io/read/rows.h"
#include "harness/io/read/unpack.h"

/* The binary formats. The caller adds the file's name to a refusal. */

/* NumPy's .npy, in which a vector is a column. An array with a name may be of any type. */
bool npy_starts(const infile *in);
bool npy_read(infile *in, const char *name, variables *vars, problem *why);
bool npy_view(infile *in, binary_array *a, problem *why);              /* of a file in memory */
bool npy_read_word(infile *in, char *word, size_t size, problem *why); /* a string of ASCII */

/* An archive of .npy files, from savez or from scipy.sparse.save_npz. */
bool npz_is(const members *found);
bool npz_read(const members *found, variables *vars, problem *why);

/* A sparse matrix. Compressed, row or column k has the entries from starts[k] up to starts[k+1]. In
 * diagonals, data(k,j) is A(j - offsets[k], j), and what falls outside A is padding. */
bool sparse_begin(const binary_array *shape, const binary_array *data, target *t, problem *why);
bool sparse_put_compressed(const binary_array *data, const binary_array *indices,
                           const binary_array *starts, bool by_rows, target *t, problem *why);
bool sparse_put_coordinates(const binary_array *data, const binary_array *rows,
                            const binary_array *columns, target *t, problem *why);
bool sparse_put_diagonals(const binary_array *data, const binary_array *offsets, target *t,
                          problem *why);

/* MATLAB's MAT-files. If the file is none, no variable is added and no byte is consumed. */
bool mat_has_header(const infile *in); /* version 4 has none */
bool mat_read(infile *in, variables *vars, problem *why);

/* Refuses a MAT-file that is damaged or expands past the limit. *may_be_mat is false if the file
 * cannot be one. This exists only in a build with libmatio. */
bool mat_check(const infile *in, bool has_header, bool *may_be_mat, problem *why);
binary_type mat_type_of(size_t code); /* its size is 0 if it is no type of numbers */

/* The bytes that the sparse variable GROUP/NAME of a file of version 7.3 expands to. */
bool mat_measure_sparse(const char *path, const char *group, const char *name, double *bytes,
                        problem *why);

#define mat_refuse_damage(why, cause)                                                              \
    fail_input(why, "the MAT-file is truncated or damaged (%s)", cause)

/* Any of the text formats below. Their refusals name the file and the line. */
bool text_formats_read(infile *in, variables *vars, problem *why);

/* These two start at the source's current line, which the functions above them recognise. */
bool market_is_banner(const char *line);
bool market_read(row_reader *s, target *t, problem *why);
const char *octave_name(const char *line); /* NULL unless the line gives one */
bool octave_is_type(const char *line);     /* it follows a name */
bool octave_read(row_reader *s, const char *first_name, variables *vars, problem *why);

/* Numbers in brackets, as programs and JSON have them. *start is the held row with the first
 * bracket, or s->held if the file is not of this kind. They are read from s->replay on. */
bool literal_find(const row_reader *s, size_t *start, problem *why);
bool literal_read(row_reader *s, variables *vars, problem *why);

/* Any other text, from the first held row on: see table.h. */
bool table_read(row_reader *s, variables *vars, problem *why);

/* Notes that held row k is not used. Refuses it if it is a factor of the numbers below, as
 * "1.0e+03 *" is in MATLAB. */
bool titles_pass_over(row_reader *s, size_t k, target *t, problem *why);

/* After a refusal: if the held rows show a format that we know but do not read, names that. */
void titles_name_format(row_reader *s, problem *why);

#endif
