/* Small files as people type them, each read from a file and from a pipe. tests/cli/test_files.py
 * has the files that other programs write. */
#include "tests/support/testing.h"

#include <stdio.h>
#include <string.h>

#include "common/text.h"
#include "harness/io/matrix_file.h"
#include "tests/support/memory_file.h"

#define COORDINATE "%%MatrixMarket matrix coordinate "
#define ARRAY "%%MatrixMarket matrix array "
#define GENERAL COORDINATE "real general\n"
#define OCTAVE "# name: A\n# type: "

/* Reads a matrix, or an inverse if n > 0, and spells out its rows or the refusal. */
static void describe(const char *path, size_t n, text *out)
{
    tridiag a = {0};
    dense x = {0};
    problem why;
    if (n ? matrix_file_read_inverse(path, n, &x, &why) : matrix_file_read(path, &a, &why)) {
        size_t order = n ? n : a.n;
        for (size_t i = 0; i < order; i++)
            for (size_t j = 0; j < order; j++)
                text_printf(out, "%s%g",
                            j   ? " "
                            : i ? "; "
                                : "",
                            n ? dense_entry(&x, i, j) : tridiag_entry(&a, i, j));
    } else {
        assert_int_equal(why.kind, PROBLEM_INPUT);
        assert_memory_equal(why.message, path, strlen(path));
        text_puts(out, why.message + strlen(path));
    }
    tridiag_free(&a);
    dense_free(&x);
}

/* `expected` is the rows, or the start of a refusal from the colon after the file's name. */
static bool gives(memory_file file, const char *contents, size_t n, const char *expected)
{
    text got = {0};
    describe(file.path, n, &got);
    memory_file_close(&file);
    bool same = strncmp(text_string(&got), expected, strlen(expected) + (*expected != ':')) == 0;
    if (!same)
        print_error("%.300s\n  gave     %.300s\n  expected %.300s\n", contents, got.data, expected);
    text_free(&got);
    return same;
}

typedef struct {
    const char *contents, *expected;
} file_case;

/* A case without its own `expected` has that of the one before. */
static void run_cases(const file_case *cases, size_t count, size_t n)
{
    size_t failures = 0;
    const char *expected = "";
    for (const file_case *c = cases; c < cases + count; c++) {
        size_t length = strlen(c->contents);
        expected = c->expected ? c->expected : expected;
        failures += !gives(memory_file_of(c->contents, length), c->contents, n, expected) ||
                    !gives(memory_pipe_of(c->contents, length), c->contents, n, expected);
    }
    assert_int_equal(failures, 0);
}

#define CASES(name, n, ...)                                                                        \
    TEST(name)                                                                                     \
    {                                                                                              \
        static const file_case cases[] = {__VA_ARGS__};                                            \
        run_cases(cases, sizeof cases / sizeof *cases, n);                                         \
    }
#define SAME NULL
#define THREE "4 1 0; 2 5.5 -1; 0 3 6"
#define TWO "4 1; 2 5"

// clang-format off
CASES(matrix_market_is_read, 0,
    {GENERAL "2 2 4\n2 2 5\n1 1 4\n2 1 2\n1 2 1\n", TWO},
    {"\n  %%matrixmarket MATRIX Array REAL General\r\n%\r\n\r\n 2 2\r\n4\r\n% c\r\n2\r\n1\r\n5", SAME},
    {"My matrix\n% MatrixMarket follows\n%MatrixMarket matrix array integer general\n2 2\n4\n2\n1\n5\n", SAME},
    {GENERAL "2\t2\t4\t\n1.0 1e0 4,0 % first\n2 1 2\n1 2 1\n2 2 10/2\n", SAME},
    {GENERAL "3 3 2\n1 3 0\n2 2 7\n", "0 0 0; 0 7 0; 0 0 0"},
    {COORDINATE "real symmetric\n2 2 2\n1 1 4\n2 1 2\n", "4 2; 2 0"},
    {COORDINATE "real symmetric\n2 2 2\n1 1 4\n1 2 2\n", SAME},
    {ARRAY "real symmetric\n2 2\n4\n2\n0\n", SAME},
    {COORDINATE "integer skew-symmetric\n3 3 2\n2 1 2\n3 2 -7\n", "0 -2 0; 2 0 7; 0 -7 0"},
    {ARRAY "real skew-symmetric\n3 3\n2\n0\n-7\n", SAME},
    {COORDINATE "pattern symmetric\n2 2 2\n1 1\n2 1\n", "1 1; 1 0"},
    {ARRAY "real skew-symmetric\n1 1\n", "0"})

CASES(bad_matrix_market_is_refused, 0,
    {COORDINATE "complex general\n1 1 1\n1 1 1 0\n", ":1: the matrix is complex"},
    {COORDINATE "real symetric\n", ":1: unknown symmetry 'symetric'"},
    {COORDINATE "real\n", ":1: the banner needs four words"},
    {ARRAY "pattern general\n", ":1: a pattern needs the coordinate format"},
    {GENERAL, ":1: the file is truncated"},
    {GENERAL "2 3 1\n1 1 1\n", ":2: the matrix is not square: it is 2 by 3"},
    {GENERAL "0 0 0\n", ":2: the matrix is empty"},
    {GENERAL "2 2 5\n", ":2: 5 entries are too many"},
    {GENERAL "3 3 1\n3 1 0.5\n", ":3: entry (3,1) is 0.5, outside the band"},
    {GENERAL "2 2 1\n0 1 1\n", ":3: the row index: '0' is not a whole number from 1 to 2"},
    {GENERAL "2 2 1\n1 3 1\n", ":3: the column index"},
    {GENERAL "2 2 2\n1 2 0\n1 2 1\n", ":4: entry (1,2) is repeated"},
    {COORDINATE "real symmetric\n2 2 2\n2 1 1\n1 2 1\n", ":4: entry (1,2) is repeated, or its mirror"},
    {COORDINATE "real skew-symmetric\n2 2 1\n1 1 1\n", ":3: entry (1,1) is not zero"},
    {COORDINATE "integer general\n1 1 1\n1 1 1.5\n", ":3: entry (1,1) is 1.5, but the header says integer"},
    {GENERAL "2 2 1\n2 1 nan\n", ":3: entry (2,1) is NaN"},
    {GENERAL "2 2 1\n2 1 -Inf\n", ":3: entry (2,1) is minus infinity"},
    {GENERAL "2 2 1\n2 1 1e999\n", ":3: entry (2,1): '1e999' overflows"},
    {GENERAL "2 2 2\n1 1 1\n", ":3: the file is truncated: it ends after 1 of 2 entries"},
    {GENERAL "2 2 2\n1 1 1\n2 2", ":4: the file is truncated: expected a row, a column and a value"},
    {GENERAL "2 2 1\n1 1 1\n2 2 1\n", ":4: more data follows the 1 entries"},
    {ARRAY "real general\n2 2\n4 1\n2 5\n", ":3: expected one value, but the line has 2 cells"})

CASES(dense_tables_are_read, 0,
    {"4 1 0\n2 5.5 -1\n0 3 6\n", THREE},
    {"\ufeff4,1,0,,\r\n2,5.5,-1,,\r\n,,,,\r\n0,3,6,,\r\n,,,,\r\n", SAME},
    {"4;1;0\r2;5,5;\u22121\r0;3;6", SAME},
    {"4\t1\t0\n2\t5,5\t-1\n0\t3\t6\n", SAME},
    {"4 1 0\n2 5,5 -1\n0 3 6\n", SAME},
    {"\t4\t\t1\t0\n  2   5.5\t-1 \n0 \t 3 6\n", SAME},
    {"4, 1, 0;\n2, 5.5, -1;\n0, 3, 6;\n", SAME},
    {"\"4\",\"1\",\"0\"\n\"2\",\"5,5\",\"-1\"\n\"0\",\"3\",\"6\"\n", SAME},
    {"sep=|\n4|1|0\n2|5.5|-1\n0|3|6\n", SAME},
    {"```\n# caf\351\n4 1 0 # one, two\n% c\n2 11/2 -1 ! c\n// c\n0 3 6\n```\n", SAME},
    {"Run 7 of 2024, case 3\nRows,3\nOrder,3\n\n4,1,0\n2,5.5,-1\n0,3,6\n", SAME},
    {"3 x 3\n4 1 0\n2 5.5 -1\n0 3 6\n", SAME},
    {"Main diagonal dominant\n4 1 0\n2 5.5 -1\n0 3 6\n", SAME},
    {"A =\n\n   4   1   0\n   2 5.5  -1\n   0   3   6\n", SAME},
    {",,Title\n,,4,1,0\n,,2,5.5,-1\n,,0,3,6\n", SAME},
    {"a,b,c\n4,1,0\n2,5.5,-1\n0,3,6\n", SAME},
    {"b,c,d\n4,1,0\n2,5.5,-1\n0,3,6\n", SAME},
    {"x,4,1,0\ny,2,5.5,-1\nz,0,3,6\n", SAME},
    {"\tcol 1\tcol 2\tcol 3\nrow 1\t4\t1\t0\nrow 2\t2\t5.5\t-1\nrow 3\t0\t3\t6\n", SAME},
    {",a,b,c\n10,4,1,0\n20,2,5.5,-1\n30,0,3,6\n", SAME},
    {",10,20,30\nx,4,1,0\ny,2,5.5,-1\nz,0,3,6\n", SAME},
    {",0,1,2\n0,4,1,0\n1,2,5.5,-1\n2,0,3,6\n", SAME},
    {"   0    1  2\n0  4  1.0  0\n1  2  5.5 -1\n2  0  3.0  6\n", SAME},
    {"0,1,2\n4,1,0\n2,5.5,-1\n0,3,6\n", SAME},
    {"0,4,1,0\n1,2,5.5,-1\n2,0,3,6\n", SAME},
    {"i\\j,1,2,3\n1,4,1,0\n2,2,5.5,-1\n3,0,3,6\n", SAME},
    {"i\\j,1,2,3\nx,4,1,0\ny,2,5.5,-1\nz,0,3,6\n", SAME},
    {"row,a,b,c\n1,4,1,0\n2,2,5.5,-1\n3,0,3,6\n", SAME},
    {"     [,1] [,2] [,3]\n[1,]    4  1.0    0\n[2,]    2  5.5   -1\n[3,]    0  3.0    6\n", SAME},
    {"Table 1\n4 1\n2 5\n", TWO},
    {"Run 1 of 3 in 2024\n4,1\n2,5\n", SAME},
    {"Size,2\n4,1\n2,5\n", SAME},
    {",0,1\n0,4,1\n1,2,5\n", SAME},
    {"\"V1\" \"V2\"\n\"1\" 4 1\n\"2\" 2 5\n", SAME},
    {"x 4 1\ny 2 5\n", SAME},
    {"0 1\n1 2\n", "0 1; 1 2"},
    {"1 2\n2 3\n", "1 2; 2 3"},
    {"1,234;0\n0;1\n", "1.234 0; 0 1"},
    {"1,234 0,5\n0 1\n", "1.234 0.5; 0 1"},
    {"1.234;0.000\n0.000;1.000\n", "1.234 0; 0 1"},
    {"2.5", "2.5"},
    {"Matrix 1\n2.5\n", SAME},
    {"\"\";\"V1\"\n\"1\";2,5\n", SAME})

CASES(bad_tables_are_refused, 0,
    {"", ": the file is empty"},
    {"# nothing\n\n", ": the file is empty but for"},
    {"hello world\n", ":1: no matrix found"},
    {"chapter 5\n", SAME},
    {"4 1 7\n2 5 1\n0 3 6\n", ":1: entry (1,3) is 7, outside the band"},
    {"1 2 3\n4 5 6\n7 8 9\n", ":1: entry (1,3) is 3, outside the band"},
    {"1 2 0\n2 5 1\n3 1 4\n", ":3: entry (3,1) is 3, outside the band"},
    {"4,1,0\n2,5,1\n", ":2: the matrix is not square: it has 2 rows and 3 columns"},
    {"1,2,0\n2,5,1\n", SAME},
    {"1 2\n3 4\n5 6\n", ":3: the matrix is not square: it has 3 rows and 2 columns"},
    {"0,1\n4,1\n2,5\n", SAME},
    {"1\n2\n3\n", ":3: the matrix is not square: it has 3 rows and 1 column"},
    {"0,4,1\n2,5,1\n3,6,1\n1,7,0\n", ":4: the matrix is not square: it has 4 rows and 3 columns; three"},
    {"\"\",\"V1\"\n\"1\",4\n\"2\",5\n", ":3: the matrix is not square: it has 2 rows and 1 column"},
    {"4.O,1,0\n2,5,1\n0,3,6\n", ":1: entry (1,1): '4.O' is not a number"},
    {"4,l,O\n2,5,1\n0,3,6\n", ":1: entry (1,2): 'l' is not a number"},
    {"4 l\n2 5\n", SAME},
    {"4,1,x\n4,1,0\n2,5,1\n0,3,6\n", ":1: entry (1,3): 'x' is not a number"},
    {",a,b\n0,4,\n1,2,\n", ":3: the matrix is not square"},
    {"4,1,0\n2,5,1\nO,3,6\n", ":3: entry (3,1): 'O' is not a number"},
    {",1,0\n2,5,1\n0,3,6\n", ":1: entry (1,1): the cell is empty"},
    {",1\n1,4\n", SAME},
    {"4,1,\n2,5,1\n0,3,6\n", ":1: entry (1,3): the cell is empty"},
    {"4,1,0\n#DIV/0!,5,1\n0,3,6\n", ":2: entry (2,1): '#DIV/0!' is not a number"},
    {"sub,diag,super\n0,4,1\n####,5,1\n2,5,0\n", ":3: this line may be a comment, or a row"},
    {"sub diag super\n0 4 1\n#### 5 1\n2 5 0\n", SAME},
    {"sub;diag;super\n0;4;1\n#\u00a1VALOR!;5;1\n2;5;0\n", SAME},
    {"name,sub,diag,super\nin,0,4,1\n#2,1,5,1\nout,2,5,0\n", SAME},
    {"name\tdl\td\tdu\nin\t0\t4\t1\n% solids\t1\t5\t1\nout\t2\t5\t0\n", SAME},
    {"4;50 %\n2;5\n", ":1: entry (1,2): '50 %' is not a number"},
    {"4 1\n2 5 1\n0 3 6\n", ":1: the row has 2 cells of data, but others have 3"},
    {"4,1,0\n2,5,5,1\n0,3,6\n", ":2: the row has 4 cells of data, but others have 3"},
    {"4,1,0\n2,5,1\n0,3", ":3: the file is truncated"},
    {"4,1,0\n2,5,1\n0,3,", SAME},
    {"4,1\n2,\"5.2", ":2: entry (2,2), where the file ends and may be truncated"},
    {"4,1\n2,5e", SAME},
    {"4.000e+00 1.000e+00\n2.000e+00 5.000e+0", ":2: the file looks truncated"},
    {"4.000000 1.000000\n2.000000 5.12", SAME},
    {"4,1\n2,5\nthe end\n", ":3: text follows the matrix"},
    {"1,234 0\n0 1\n", ":1: '1,234' is ambiguous"},
    {"\"1,234\",0\n0,1\n", SAME},
    {"1;0\n0;1.234\n", ":2: '1.234' is ambiguous"},
    {"1,5;0\n0;1.234\n", ":2: entry (2,2): '1.234' has a point, but '1,5' on line 1 has a comma"},
    {"1;0\n0;1.234,5\n", ":2: entry (2,2): '1.234,5' has thousands separators"},
    {"1+2i 0\n0 1\n", ":1: entry (1,1): '1+2i' is complex"},
    {"1 NaN\n0 1\n", ":1: entry (1,2) is NaN"},
    {"A =\n   1.0e+03 *\n 4.0 1.0\n 2.0 5.0\n", ":2: a common scale factor"})

CASES(three_columns_are_read, 0,
    {"sub,diag,super\n0,4,1\n2,5.5,-1\n3,6,0\n", THREE},
    {"DL, D, DU\n,4,1\n2,5.5,-1\n3,6,", SAME},
    {"Lower;Main;Upper\n;4;1\n2;5,5;-1\n3;6\n", SAME},
    {"sub\tdiag\tsuper\n\t4\t1\n2\t5.5\t-1\n3\t6\t\n", SAME},
    {"sub diag super\n    4    1\n2   5.5  -1\n3   6\n", SAME},
    {"super diag sub\n1 4\n-1 5.5 2\n6 3\n", SAME},
    {"# sub diag super\n0,4,1\n2,5.5,-1\n3,6,0\n", SAME},
    {"# columns: dl, d, du\n0 4 1\n2 5.5 -1\n3 6 0\n", SAME},
    {"Order,3\n2024\nsub,diag,super\nN/m,N/m,N/m\n0,4,1\n2,5.5,-1\n3,6,0\n", SAME},
    {"i,Super-diagonal,note,Diagonal,Sub-diagonal\n1,1,a b,4,\n2,-1,,5.5,2\n3,,c,6,3\n", SAME},
    {"sub,diag,super\n0,4,1\n#9,9,9\n2,5.5,-1\n# 9,9,9\n# rows 1, 2\n3,6,0\n", SAME},
    {",sub,diag,super\n0,,4,1\n1,2,5.5,-1\n2,3,6,\n", SAME},
    {"\"sub\" \"diag\" \"super\"\n\"1\" 0 4 1\n\"2\" 2 5.5 -1\n\"3\" 3 6 0\n", SAME},
    {"sub,diag,super\n0,4,1\n2,5,0\n", TWO},
    {"sub diag super\n4 1\n2 5", SAME},
    {"sub diag super (N/m)\n0 4 1\n2 5 0\n", SAME},
    {"sub,diag,super\n0,0,0\n0,5,0\n0,0,0\n", "0 0 0; 0 5 0; 0 0 0"},
    {"sub,diag,super\n,7,\n", "7"},
    {"sub diag super\n7\n", SAME})

CASES(bad_columns_are_refused, 0,
    {"dl,d,du\n2,4,1\n3,5,1\n0,6,0\n", ":2: the first row's sub cell is '2'"},
    {"dl\td\tdu\n2\t4\t\n\t5\t1\n", SAME},
    {"sub,diag,super\nNA,4,1\n2,5,NA\n", ":2: the first row's sub cell is 'NA'"},
    {"sub,diag,super\n0,4,1\n2,5,1\n", ":3: the last row's super cell is '1'"},
    {"sub,diag,super\n0,4,1\n2,5.2", ":3: the file looks truncated"},
    {"sub,diag,super\n,4,1\n2,5.2", SAME},
    {"sub,diag,super\n0,4,1\n2,5,", SAME},
    {"sub,diag,super\n0,4,\n2,5,0\n", ":2: entry (1,2): the super cell is empty"},
    {"sub,diag,super\n0,4,1\n,5,0\n", ":3: entry (2,1): the cell is empty"},
    {"sub,diag,super\n0,4,1\n#N/A,5,1\n1,5,0\n", ":3: entry (2,1): '#N/A' is not a number"},
    {"sub,diag,super\n0,4x,l\n0,5,0\n", ":2: entry (1,1): '4x' is not a number"},
    {"sub,diag,super\n0,2,1\n1,2,1\n1,NaN,0\n", ":4: entry (3,3) is NaN"},
    {"sub,diag,super\n0,4,1\n2,5,5,1\n3,6,0\n", ":3: the row has 4 cells, but the header has 3"},
    {"sub,diag,super\n", ":1: no rows follow the header"},
    {"sub,diag\n0,4\n2,5\n", ":1: the header names two diagonals, but no column super"},
    {"sub,diag,supper\n0,4,0\n2,5,1\n0,6,0\n", SAME},
    {"dl,d,du,du2\n0,4,0,0\n", ":1: the header names more than three diagonals"})

CASES(the_eigensolver_format_is_read, 0,
    {"3\n1 4 1\n2 5 -2\n3 6 0\n", "4 1 0; 1 5 -2; 0 -2 6"},
    {"Test 7\n   3 ! n\n   1  4.0D+00  1.0D+000\n   2  5.0D+00 -2.0D+000\n   3  6.0D+00\n", SAME},
    {"3\n1 4.00e0 1.00e0\n2 5.00e0 -2.00e0\n3 6.00e0 0", SAME},
    {"3;;\n1;4;1,0\n2;5;-2\n3;6;\n", SAME},
    {"2\n1,4,1\n2,5,0\n", "4 1; 1 5"},
    {"1\n1 4 0\n", "4"},
    {"1\n1 4\n", SAME},
    {"3\n1 4 1\n2 5 1\n", ":3: the file is truncated: it ends after 2 of 3 rows"},
    {"2\n1 4 1\n2 5 7\n", ":3: the last row's e is 7"},
    {"2\n1 4 1\n3 5 0\n", ":3: expected the index 2, not '3'"},
    {"3\n4 1 0\n2 5 1\n0 3 6\n", ":2: expected the index 1, not '4'"},
    {"2\n1 4\n2 5 0\n", ":2: expected 'i d e'"},
    {"1\n1 4 0\n2 5 0\n", ":3: more data follows"},
    {"2.5\n1 4 0\n2 5 0\n", ":1: the order"})

CASES(octave_headers_are_obeyed, 0,
    {OCTAVE "sparse matrix\n# nnz: 3\n# rows: 2\n# columns: 2\n1 1 4\n2 1 2\n2 2 5\n", "4 0; 2 5"},
    {OCTAVE "matrix\n# rows: 2\n# columns: 2\n 4 1\n", ":5: the file is truncated"},
    {OCTAVE "matrix\n# rows: 2\n", ":3: expected '# columns:'"},
    {OCTAVE "scalar\n2\n" OCTAVE "scalar\n3\n", ":6: more data follows"},
    {OCTAVE "cell\n", ":2: Octave's type 'cell' is not supported"},
    {OCTAVE "tridiagonal\n4 1\n2 5\n", TWO})

CASES(an_inverse_may_hold_anything, 3,
    {"1 2 3\n4 5 6\n7 8 9\n", "1 2 3; 4 5 6; 7 8 9"},
    {"0,1,2\n1,2,3\n4,5,6\n7,8,9\n", SAME},
    {",0,1,2\n0,1,2,3\n1,4,5,6\n2,7,8,9\n", SAME},
    {ARRAY "real general\n3 3\n1\n4\n7\n2\n5\n8\n3\n6\n9\n", SAME},
    {"1 2 3\n2 2 3\n3 3 3\n", "1 2 3; 2 2 3; 3 3 3"},
    {COORDINATE "real symmetric\n3 3 2\n3 1 Inf\n2 2 NaN\n", "0 0 inf; 0 nan 0; inf 0 0"},
    {GENERAL "3 3 2\n3 1 1\n3 1 1\n", ":4: entry (3,1) is repeated"},
    {"1 2\n3 4\n", ":1: the inverse has order 2, but the matrix has order 3"},
    {"sub,diag,super\n0,1,0\n", ":2: the inverse has order 1"},
    {GENERAL "99999 99999 1\n", ":2: the inverse has order 99999"})

CASES(huge_claims_are_refused, 0,
    {GENERAL "100000001 100000001 300000001\n", ":2: the order 100000001 is above the limit"},
    {GENERAL "1e19 1e19 1\n", ":2: the order 10000000000000000000 is above the limit"},
    {GENERAL "1e30 1e30 1\n", ":2: the number of rows"},
    {GENERAL "2000000 2000000 1\n1 1 1\n", ":2: the header claims order 2000000 with only 1 entries"},
    {ARRAY "real general\n2000000 2000000\n", ":2: the order 2000000 is too large"},
    {"999999999999\n1 2 3\n", ":1: the order 999999999999 is above the limit"})
// clang-format on

TEST(a_claim_is_weighed_against_the_size_of_the_file)
{
    static const file_case cases[] = {{GENERAL "2000000 2000000 5999998\n",
                                       ":2: the header claims 5999998 entries, but the file"},
                                      {"2000000\n1 2 3\n", ":1: the order 2000000 cannot fit"}};
    for (const file_case *c = cases; c < cases + 2; c++)
        assert_true(
            gives(memory_file_of(c->contents, strlen(c->contents)), c->contents, 0, c->expected));
}

TEST(a_line_without_end_is_refused)
{
    static char line[17 << 20];
    size_t size = sizeof line;
    memset(line, '1', size);
    assert_true(gives(memory_file_of(line, size), "111", 0, ":1: the line is longer than 16 MiB"));
    memset(line + 1, ',', 2 << 20);
    assert_true(gives(memory_file_of(line, 3 << 20), "1,,", 0, ":1: the line has more than"));
}

/* T(-1, 2, 3), with the rows and columns numbered as asked, as a file and as `describe` has it. */
static void put_large_table(size_t n, size_t rows, bool index, bool header, text *file, text *plain)
{
    for (size_t j = 0; header && j < n; j++)
        text_printf(file, "%s%zu%s", j || index ? "," : "", j, j + 1 < n ? "" : "\n");
    for (size_t i = 0; i < rows; i++) {
        if (index)
            text_printf(file, "%zu,", i);
        for (size_t j = 0; j < n; j++) {
            int entry = i == j ? 2 : i == j + 1 ? -1 : j == i + 1 ? 3 : 0;
            text_printf(file, "%d%c", entry, j + 1 < n ? ',' : '\n');
            text_printf(plain, "%s%d", j ? " " : i ? "; " : "", entry);
        }
    }
}

/* Around this order the rows that settle the layout stop being the whole file. */
TEST(labels_are_found_at_every_size)
{
    for (size_t n = 126; n <= 130; n++)
        for (unsigned style = 0; style < 16; style++) {
            bool index = style & 1, header = style & 2, inverse = style & 4, cut = style & 8;
            text file = {0}, plain = {0};
            put_large_table(n, cut ? n - 2 : n, index, header, &file, &plain);
            assert_true(gives(memory_file_of(file.data, file.length), file.data, inverse ? n : 0,
                              cut ? ":" : plain.data));
            text_free(&file);
            text_free(&plain);
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matrix_market_is_read),
        cmocka_unit_test(bad_matrix_market_is_refused),
        cmocka_unit_test(dense_tables_are_read),
        cmocka_unit_test(bad_tables_are_refused),
        cmocka_unit_test(three_columns_are_read),
        cmocka_unit_test(bad_columns_are_refused),
        cmocka_unit_test(the_eigensolver_format_is_read),
        cmocka_unit_test(octave_headers_are_obeyed),
        cmocka_unit_test(an_inverse_may_hold_anything),
        cmocka_unit_test(huge_claims_are_refused),
        cmocka_unit_test(a_claim_is_weighed_against_the_size_of_the_file),
        cmocka_unit_test(a_line_without_end_is_refused),
        cmocka_unit_test(labels_are_found_at_every_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
