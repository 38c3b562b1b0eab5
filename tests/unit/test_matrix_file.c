/* Small files as people type them, each read from a file and from a pipe. tests/cli/test_files.py
 * has the files that other programs write. */
#include "tests/support/testing.h"

#include <stdio.h>
#include <string.h>

#include "common/text.h"
#include "harness/io/read/file.h"
#include "tests/support/memory_file.h"

#define COORDINATE "%%MatrixMarket matrix coordinate "
#define ARRAY "%%MatrixMarket matrix array "
#define GENERAL COORDINATE "real general\n"
#define OCTAVE "# name: A\n# type: "

typedef struct {
    size_t n; /* of an inverse, or of vectors; 0 for a matrix */
    bool vectors;
    matrix_layout layout;
    bool notes; /* describe the notes instead of the entries */
} request;

static void put_entry(text *out, size_t i, size_t j, double value)
{
    if (i > 0 || j > 0)
        text_puts(out, j > 0 ? " " : "; ");
    text_printf(out, "%g", value);
}

/* Spells out the rows that were read, the notes or the refusal. */
static void describe(const char *path, request r, text *out)
{
    target t = {.kind = TARGET_BAND, .n = r.n, .layout = r.layout};
    if (r.n > 0)
        t.kind = r.vectors ? TARGET_VECTORS : TARGET_FULL;
    problem why;
    if (!file_read(path, &t, &why)) {
        assert_int_equal(why.kind, PROBLEM_INPUT);
        assert_memory_equal(why.message, path, strlen(path));
        text_puts(out, why.message + strlen(path));
    } else if (r.notes) {
        target_put_notes(&t, "F", out);
    } else if (r.vectors) {
        for (size_t i = 0; i < t.array.rows; i++)
            for (size_t j = 0; j < t.array.columns; j++)
                put_entry(out, i, j, real_array_entry(&t.array, i, j));
    } else {
        for (size_t i = 0; i < t.rows; i++)
            for (size_t j = 0; j < t.rows; j++)
                put_entry(out, i, j,
                          r.n ? dense_entry(&t.full, i, j) : tridiag_entry(&t.band, i, j));
    }
    target_free(&t);
}

/* `expected` is the whole description, or the start of a refusal from the colon after the file's
 * name. */
static bool gives(memory_file file, const char *contents, request r, const char *expected)
{
    text got = {0};
    describe(file.path, r, &got);
    memory_file_close(&file);
    bool same = strncmp(text_string(&got), expected, strlen(expected) + (*expected != ':')) == 0;
    if (!same)
        print_error("%.300s\n  gave     %.300s\n  expected %.300s\n", contents, text_string(&got),
                    expected);
    text_free(&got);
    return same;
}

typedef struct {
    const char *contents, *expected;
} file_case;

/* A case without its own `expected` has that of the one before. */
static void run_cases(const file_case *cases, size_t count, request r)
{
    size_t failures = 0;
    const char *expected = "";
    for (const file_case *c = cases; c < cases + count; c++) {
        size_t length = strlen(c->contents);
        expected = c->expected ? c->expected : expected;
        failures += !gives(memory_file_of(c->contents, length), c->contents, r, expected) ||
                    !gives(memory_pipe_of(c->contents, length), c->contents, r, expected);
    }
    assert_int_equal(failures, 0);
}

#define CASES(name, r, ...)                                                                        \
    TEST(name)                                                                                     \
    {                                                                                              \
        static const file_case cases[] = {__VA_ARGS__};                                            \
        run_cases(cases, sizeof cases / sizeof *cases, r);                                         \
    }
#define SAME NULL
#define MATRIX ((request){0})
#define INVERSE(order) ((request){.n = (order)})
#define VECTORS(length) ((request){.n = (length), .vectors = true})
#define AS(name) ((request){.layout = LAYOUT_##name})
#define NOTES ((request){.notes = true})
#define FOUR "4 1 0 0; 2 5 -1 0; 0 3 6 8; 0 0 9 7"
#define THREE "4 1 0; 2 5.5 -1; 0 3 6"
#define TWO "4 1; 2 5"

// clang-format off
CASES(matrix_market_is_read, MATRIX,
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
    {GENERAL "1 1 3\n1 1 4\n1 1 2\n1 1 -1\n", "5"},
    {COORDINATE "real skew-symmetric\n2 2 2\n2 1 2\n2 1 3\n", "0 -5; 5 0"},
    {"%%Matrix Market matrix coordinate real general\n2 2 2\n1 1 4\n2 2 5\n", "4 0; 0 5"},
    {"% Matrix Market matrix no. 5\n4 1\n2 5\n", TWO},
    {ARRAY "real skew-symmetric\n1 1\n", "0"})

CASES(bad_matrix_market_is_refused, MATRIX,
    {COORDINATE "complex general\n1 1 1\n1 1 1 0\n", ":1: the matrix is complex"},
    {COORDINATE "real symetric\n", ":1: unknown symmetry 'symetric'"},
    {COORDINATE "real\n", ":1: the banner needs four words"},
    {ARRAY "pattern general\n", ":1: a pattern needs the coordinate format"},
    {GENERAL, ":1: the file is truncated"},
    {GENERAL "2 3 1\n1 1 1\n", ":2: the matrix is not square: it is 2 by 3"},
    {GENERAL "0 0 0\n", ":2: the matrix is empty"},
    {GENERAL "3 3 1\n3 1 0.5\n", ":3: entry (3,1) is 0.5, outside the band"},
    {GENERAL "2 2 1\n0 1 1\n", ":3: the row index: '0' is not a whole number from 1 to 2"},
    {GENERAL "2 2 1\n1 3 1\n", ":3: the column index"},
    {GENERAL "2 2 2\n1 2 1e308\n1 2 1e308\n", ":4: entry (1,2) is infinity"},
    {GENERAL "4 4 1\n4 1 -1\n", ":3: entry (4,1) is -1, outside the band: it is a corner, as a periodic"},
    {GENERAL "4 4 1\n4 2 -1\n", ":3: entry (4,2) is -1, outside the band: the matrix is not"},
    {COORDINATE "real symmetric\n2 2 2\n2 1 1\n1 2 1\n", ":4: entry (1,2) is repeated: its mirror"},
    {COORDINATE "real skew-symmetric\n2 2 1\n1 1 1\n", ":3: entry (1,1) is not zero"},
    {COORDINATE "integer general\n1 1 1\n1 1 1.5\n", ":3: entry (1,1) is 1.5, but the header says integer"},
    {GENERAL "2 2 1\n2 1 nan\n", ":3: entry (2,1) is NaN"},
    {GENERAL "2 2 1\n2 1 -Inf\n", ":3: entry (2,1) is minus infinity"},
    {GENERAL "2 2 1\n2 1 1e999\n", ":3: entry (2,1): '1e999' overflows"},
    {GENERAL "2 2 2\n1 1 1\n", ":3: the file is truncated: it ends after 1 of 2 entries"},
    {GENERAL "2 2 2\n1 1 1\n2 2", ":4: the file is truncated: expected a row, a column and a value"},
    {GENERAL "2 2 1\n1 1 1\n2 2 1\n", ":4: more data follows"},
    {ARRAY "real general\n2 2\n4 1\n2 5\n", ":3: expected one value, but the line has 2 cells"})

CASES(dense_tables_are_read, MATRIX,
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
    {"4,1,\n2,5.5,-1\n,3,6\n", SAME},
    {"3\n4 1 0\n2 5.5 -1\n0 3 6\n", SAME},
    {"ARMA_MAT_TXT_FN008\n3 3\n4 1 0\n2 5.5 -1\n0 3 6\n", SAME},
    {"3\u00d73 Tridiagonal{Float64, Vector{Float64}}:\n 4 1 \u22c5\n 2 5.5 -1\n \u22c5 3 6\n", SAME},
    {"3 x 3 sparse Matrix\n[1,] 4 1 .\n[2,] 2 5.5 -1\n[3,] . 3 6\n", SAME},
    {"x in [0, 1]\na 4 1 0\nb 2 5.5 -1\nc 0 3 6\n", SAME},
    {"2024 results *\n4 1 0\n2 5.5 -1\n0 3 6\n", SAME},
    {"*** Case 1 ***\n4 1 0\n2 5.5 -1\n0 3 6\n", SAME},
    {"4,1,,\n2,5,-1,\n,3,6,8\n,,9,7\n", FOUR},
    {"4;1\n2;5;-1\n;3;6;8\n;;9;7", SAME},
    {",1,2,3,4\n1,4,1,,\n2,2,5,-1,\n3,,3,6,8\n4,,,9,7\n", SAME},
    {"Title\na\t4\t1\t\t\nb\t2\t5\t-1\t\nc\t\t3\t6\t8\nd\t\t\t9\t7\n", SAME},
    {"Table 1\n4 1\n2 5\n", TWO},
    {"     [,1] [,2]\n[1,] 4 1\n[2,] 2 5\n", SAME},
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

CASES(bad_tables_are_refused, MATRIX,
    {"2\n1 4 1\nx 5 0\n", ":3: expected the index 2, not 'x'"},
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
    {"0,4,1\n2,5,1\n3,6,1\n1,7,0\n", ": the matrix is not square: it has 4 rows and 3 columns; three"},
    {"\"\",\"V1\"\n\"1\",4\n\"2\",5\n", ":3: the matrix is not square: it has 2 rows and 1 column"},
    {"4.O,1,0\n2,5,1\n0,3,6\n", ":1: entry (1,1): '4.O' is not a number"},
    {"4,l,O\n2,5,1\n0,3,6\n", ":1: entry (1,2): 'l' is not a number"},
    {"4 l\n2 5\n", SAME},
    {"4,1,x\n4,1,0\n2,5,1\n0,3,6\n", ":1: entry (1,3): 'x' is not a number"},
    {",a,b\n0,4,\n1,2,\n", ":3: the matrix is not square"},
    {"4,1,0\n2,5,1\nO,3,6\n", ":3: entry (3,1): 'O' is not a number"},
    {",1,0\n2,5,1\n0,3,6\n", ":1: entry (1,1): the cell is empty"},
    {",1\n1,4\n", SAME},
    {"4,,0\n2,5,1\n0,3,6\n", ":1: entry (1,2): the cell is empty"},
    {"4,1,,\n2,5,x,\n,3,6,8\n,,9,7\n", ":2: entry (2,3): 'x' is not a number"},
    {"4 . .\n2 5 1\n. 3 6\n", ":1: entry (1,2): '.' is not a number"},
    {"4,1,,\n2,5,-1,\n,3,6,8\n", ":1: entry (1,3): the cell is empty"},
    {"4,1,0\n#DIV/0!,5,1\n0,3,6\n", ":2: entry (2,1): '#DIV/0!' is not a number"},
    {"sub,diag,super\n0,4,1\n####,5,1\n2,5,0\n", ":3: this line may be a comment, or a row"},
    {"sub diag super\n0 4 1\n#### 5 1\n2 5 0\n", SAME},
    {"sub;diag;super\n0;4;1\n#\u00a1VALOR!;5;1\n2;5;0\n", SAME},
    {"name,sub,diag,super\nin,0,4,1\n#2,1,5,1\nout,2,5,0\n", SAME},
    {"name\tdl\td\tdu\nin\t0\t4\t1\n% solids\t1\t5\t1\nout\t2\t5\t0\n", SAME},
    {"4;50 %\n2;5\n", ":1: entry (1,2): '50 %' is not a number"},
    {"4 1\n2 5 1\n0 3 6\n", ":1: the row has 2 cells of data, but others have 3"},
    {"a 4 0 \nb 2 5 1 \nc 0 3 6 \n", ":1: the row has 2 cells of data, but others have 3"},
    {"row 0,4,1,0\nrow 1,2,5,1\nrow 2,1", ":3: the file is truncated"},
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
    {"A =\n   1.0e+03 *\n 4.0 1.0\n 2.0 5.0\n", ":2: a common scale factor"},
    {"A = 10^3 *\n4 1\n2 5\n", ":1: a common scale factor, 'A = 10^3 *'"},
    {"1.0D+03 *,\n4,1\n2,5\n", ":1: a common scale factor"},
    {"(1/6) \u00d7\nsub,diag,super\n0,4,1\n2,5,0\n", SAME},
    {"1e3 *\n2\n1 4 1\n2 5 0\n", SAME},
    {"  (0, 0)\t4.0\n  (1, 1)\t5.0\n", ":1: this is the screen display of a sparse matrix"},
    {"A =\n Columns 1 and 2:\n4 1\n2 5\n0 3\n Column 3:\n0\n1\n6\n", ":2: this is MATLAB's or Octave's"},
    {"Title\n3 1 1 1\nRUA 1 1 1 0\n(26I3) (40I2) (3E25.16)\n1 2\n1\n4.0\n", ":3: this is the Harwell-Boeing"},
    {"4\n4 1 0 0\n2 5 -1 0\n0 3 6 8\n", ":1: the row has 1 cell of data, but others have 4"})

CASES(three_columns_are_read, MATRIX,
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
    {"\"\",sub,diag,super\n\"1\",NA,4,1\n\"2\",2,5.5,-1\n\"3\",3,6,NA\n", SAME},
    {"dl,d,du\n2,4,1\n3,5.5,-1\n,6,\n", SAME},
    {"dl\td\tdu\n2\t4\t\n3\t5.5\t1\n\t6\t-1\n", SAME},
    {"dll,dl,d,du,d_im,dim\n0,0,4,1,0,3\n0,2,5.5,-1,0,3\n0,3,6,0,0,3\n", SAME},
    {"sub,diag,super\n0,4,1\n2,5,0\n", TWO},
    {"sub diag super\n4 1\n2 5", SAME},
    {"sub diag super (N/m)\n0 4 1\n2 5 0\n", SAME},
    {"sub,diag,super\n0,0,0\n0,5,0\n0,0,0\n", "0 0 0; 0 5 0; 0 0 0"},
    {"sub\tdiag\tsuper\n\t7,5\t\n", "7.5"},
    {"sub,diag,super\n,7,\n", "7"},
    {"sub diag super\n7\n", SAME})

CASES(bad_columns_are_refused, MATRIX,
    {"dl,d,du\n2,4,1\n3,5,1\n0,6,0\n", ":2: the first sub is 2, but it lies outside the matrix and must be empty or zero: in the layout 'rows', place k holds A(k,k-1), A(k,k), A(k,k+1); it would fit --layout padded"},
    {"dl,d,du\n2,4,1\n3,5,1\n", ":2: the first sub is 2, but it lies outside the matrix and must be empty or zero: in the layout 'rows', place k holds A(k,k-1), A(k,k), A(k,k+1); both corners are filled, as in a periodic"},
    {"sub,diag,super\n0,4,1\n2,5,1\n", ":3: the last super is 1"},
    {"sub,diag,super\n0,4,1\nNA,5,1\n2,5,0\n", ":3: the sub cell is empty or NaN"},
    {"sub,diag,Im(diag),super\n0,4,1,0\n", ":1: the matrix is complex"},
    {"sub,diag,super,super_imag\n0,4,1,0\n2,5,0,7\n", SAME},
    {"sub-sub,sub,diag,super\n0,0,4,1\n0,2,5,1\n1,3,6,0\n", ":1: the column 'sub-sub' is not zero"},
    {"sub,diag,super\n0,4,1\n2,5.2", ":3: the file looks truncated"},
    {"sub,diag,super\n,4,1\n2,5.2", SAME},
    {"sub,diag,super\n0,4,1\n2,5,", SAME},
    {"sub,diag,super\n0,4,\n2,5,0\n", ":2: entry (1,2): the super cell is empty"},
    {"sub,diag,super\n0,4,1\n,5,0\n", ":3: entry (2,1): the sub cell is empty"},
    {"sub,diag,super\n0,4,1\n#N/A,5,1\n1,5,0\n", ":3: entry (2,1): '#N/A' is not a number"},
    {"sub,diag,super\n0,4x,l\n0,5,0\n", ":2: entry (1,1): '4x' is not a number"},
    {"sub,diag,super\n0,2,1\n1,2,1\n1,NaN,0\n", ":4: entry (3,3) is NaN"},
    {"sub,diag,super\n0,4,1\n2,5,5,1\n3,6,0\n", ":3: the row has 4 cells, but the header has 3"},
    {"sub,diag,super\n", ":1: no rows follow the header"},
    {"sub,diag\n0,4\n2,5\n", ":1: the header names two diagonals, but no column super"},
    {"sub,diag,supper\n0,4,0\n2,5,1\n0,6,0\n", SAME},
    {"dl,d,du,du2\n0,4,0,0\n", ":1: the header names more than three diagonals"})

CASES(the_eigensolver_format_is_read, MATRIX,
    {"3\n1 4 1\n2 5 -2\n3 6 0\n", "4 1 0; 1 5 -2; 0 -2 6"},
    {"Test 7\n   3 ! n\n   1  4.0D+00  1.0D+000\n   2  5.0D+00 -2.0D+000\n   3  6.0D+00\n", SAME},
    {"3\n1 4.00e0 1.00e0\n2 5.00e0 -2.00e0\n3 6.00e0 0", SAME},
    {"3;;\n1;4;1,0\n2;5;-2\n3;6;\n", SAME},
    {"2\n1,4,1\n2,5,0\n", "4 1; 1 5"},
    {"1\n1 4 0\n", "4"},
    {"1\n1 4\n", SAME},
    {"3\n1 4 1\n2 5 1\n", ":3: the file is truncated: it ends after 2 of 3 rows"},
    {"2\n1 4 1\n2 5 7\n", ":3: the last row's e lies outside"},
    {"2\n1 4 1\n3 5 0\n", ":3: expected the index 2, not '3'"},
    {"4\n4 1 0\n2 5 1\n0 3 6\n", ":2: expected the index 1, not '4'"},
    {"3\n1 4\n2 5 0\n", ":3: the file is truncated: it ends after 2 of 3"},
    {"1\n1 4 0\n2 5 0\n", ":3: the file has more data"},
    {"2.5\n1 4 0\n2 5 0\n", ":1: the row has 1 cell"})

CASES(octave_headers_are_obeyed, MATRIX,
    {OCTAVE "sparse matrix\n# nnz: 3\n# rows: 2\n# columns: 2\n1 1 4\n2 1 2\n2 2 5\n", "4 0; 2 5"},
    {OCTAVE "matrix\n# rows: 2\n# columns: 2\n 4 1\n", ":5: the file is truncated"},
    {OCTAVE "matrix\n# rows: 2\n", ":3: expected '# columns:'"},
    {OCTAVE "scalar\n2\n3\n", ":4: more data follows"},
    {OCTAVE "scalar\n2\n" OCTAVE "scalar\n3\n", ": the file holds 'A' (1 by 1), 'A' (1 by 1)"},
    {"# name: z\n# type: complex scalar\n(1,2)\n" OCTAVE "matrix\n# rows: 2\n# columns: 2\n4 1\n2 5\n", TWO},
    {OCTAVE "cell\n", ":2: Octave's type 'cell' is not supported"},
    {OCTAVE "tridiagonal\n4 1\n2 5\n", TWO})

CASES(an_inverse_may_hold_anything, INVERSE(3),
    {"1 2 3\n4 5 6\n7 8 9\n", "1 2 3; 4 5 6; 7 8 9"},
    {"0,1,2\n1,2,3\n4,5,6\n7,8,9\n", SAME},
    {",0,1,2\n0,1,2,3\n1,4,5,6\n2,7,8,9\n", SAME},
    {ARRAY "real general\n3 3\n1\n4\n7\n2\n5\n8\n3\n6\n9\n", SAME},
    {"1 2 3\n2 2 3\n3 3 3\n", "1 2 3; 2 2 3; 3 3 3"},
    {COORDINATE "real symmetric\n3 3 2\n3 1 Inf\n2 2 NaN\n", "0 0 inf; 0 nan 0; inf 0 0"},
    {GENERAL "3 3 2\n3 1 1\n3 1 1\n", "0 0 0; 0 0 0; 2 0 0"},
    {"1,2,\n4,5,6\n7,8,9\n", ":1: entry (1,3): the cell is empty"},
    {"1 2\n3 4\n", ":1: the inverse has order 2, but the matrix has order 3"},
    {"sub,diag,super\n0,1,0\n", ":2: the inverse has order 1"},
    {GENERAL "99999 99999 1\n", ":2: the inverse has order 99999"})

CASES(named_rows_are_read, MATRIX,
    {"super,1,-1,0\ndiag,4,5.5,6\nsub,0,2,3\n", THREE},
    {"Case 7\ndl 2 3\nd 4 5.5 6\ndu 1 -1", SAME},
    {",0,1,2\nlower,,2,3\nmain,4,5.5,6\nupper,1,-1,\nrhs,1,1,1\n", SAME},
    {"supr,1,-1,0\ndiag,4,5.5,6\nsub,0,2,3\n", ":3: the rows name two diagonals, but none is called super"},
    {"a,0,2,3,9\nb,4,5,6,7\nc,1,-1,8,0\n", ":3: the matrix is not square: it has 3 rows and 4 columns; the file may be truncated, or its rows need"},
    {"upper,4,1,0\nmiddle,2,5.5,-1\nlower,0,3,6\n", THREE},
    {"sub,2\ndiag,4,5.5,6\nsuper,1,-1\n", ": diag has 3 numbers, but sub has 1"},
    {"sub,2,3,0\ndiag,4,5.5,6\nsuper,1,-1,0\n", ": the first sub is 2"},
    {"sub,2,3\ndiag,4,x,6\nsuper,1,-1\n", ":2: cell 3: 'x' is not a number"},
    {"sub,2,3\ndiag,4,5.5,6\nsuper,1,-1\n7,8\n", ":4: this row has no name"},
    {"sub,2,3\ndiag,4,5.5,6\nsuper,1,-1\nduu,1\n", ": the row 'duu' is not zero"},
    {"sub,2,3\ndiag,4,5.5,6\nsuper,1,-1\ndl,1,1\n", ": the row 'dl' names the diagonal sub a second"},
    {"super,1,-1,0\ndiag,4,5.5,6\nsub,0,2", ":3: the file looks truncated"})

CASES(content_may_show_the_layout, MATRIX,
    {"0 1 -1 8\n4 5 6 7\n2 3 9 0\n", FOUR},
    {"1 1 4\n1 2 1\n2 1 2\n2 2 5\n", TWO},
    {"i,j,v\n0,0,4\n1,1,5\n1,0,2\n0,1,1\n", SAME},
    {"0 1 0 0 0\n4 0 2 0 0\n0 3 0 3 0\n", ": the matrix is not square: it has 3 rows and 5 columns; the file may be truncated"},
    {"1 1 -1 8\n4 5 6 7\n2 3 9 0\n", ": the matrix is not square"},
    {"0 0 1\n1 1 1\n2 2 1\n3 3 0\n", SAME},
    {"1 2 1\n1 2 1\n1 2 1\n1 2 1\n", SAME},
    {"1 1 4\n1 1 1\n2 1 2\n2 2 5\n", ": if these are triplets, number 2 repeats"},
    {"2 2 3\n1 1 4\n1 2 1\n2 1 2\n", ": the first row gives sizes"},
    {"1 1 4\n2 2 5\n3 3 6\n4 4 7\n1 4 1\n", ": triplet 5: entry (1,4) is 1, outside the band: it is a corner"},
    {"1 1 4\n#### 2 1\n2 2 5\n3 3 6\n4 4 7\n", ":2: this line may be a comment"})

CASES(the_layout_rows_is_obeyed, AS(ROWS),
    {"a,b,c\n0,4,1\n2,5.5,-1\n3,6,0\n", THREE},
    {"0 4 1\n2 5 -1\n3 6 8\n9 7 0\n", FOUR},
    {"0 2 3 9\n4 5 6 7\n1 -1 8 0\n", SAME},
    {"4 1 0 0\n2 5 -1 0\n0 3 6 8\n0 0 9 7\n", SAME},
    {"0 4 1\n2 5 0\n", TWO},
    {"0,1,2\n0,4,1\n2,5,0\n", ":1: the table is ambiguous"},
    {"dl,d,du\n2,4,1\n,5,\n", ":3: entry (2,1): the sub cell is empty"})

CASES(the_layout_banded_is_obeyed, AS(BANDED),
    {"0 1 -1\n4 5.5 6\n2 3 0\n", THREE},
    {"lower,main,upper\n2,4,0\n3,5.5,1\n0,6,-1\n", SAME},
    {"dl = [2 3 0]; d = [4 5.5 6]; du = [0 1 -1];\n", SAME},
    {"0 4 2\n1 5 3\n-1 6 9\n8 7 0\n", FOUR},
    {"0 1 -1 8\n1 5 6 7\n2 3 9 0\n", "1 1 0 0; 2 5 -1 0; 0 3 6 8; 0 0 9 7"},
    {"0 1 2 3\n9 8 7 6\n4 5 1 0\n", "9 1 0 0; 4 8 2 0; 0 5 7 3; 0 0 1 6"},
    {"0 1 2\n0 0 0\n2 1 0\n", "0 1 0; 2 0 2; 0 1 0"},
    {"7 1 -1\n4 5.5 6\n2 3 0\n", ": the first super is 7"})

CASES(the_layout_padded_is_obeyed, AS(PADDED),
    {"dl,d,du\n2,4,1\n3,5.5,-1\n0,6,0\n", THREE},
    {"2 4 1\n3 5.5 -1\n0 6 0\n", SAME},
    {"dl,d,du\n2,4,1\n3,5,0\n", ":3: the last sub is 3"})

CASES(the_layout_spdiags_is_obeyed, AS(SPDIAGS),
    {"2 4 0\n3 5.5 1\n0 6 -1\n", THREE},
    {"sub,diag,super\n2,4,0\n3,5.5,1\n0,6,-1\n", SAME},
    {"2 3 9 0\n4 5 6 7\n0 1 -1 8\n", FOUR},
    {"2 4 0\n0 5 1\n", TWO},
    {"0 4 1\n2 5 0\n", ": the last sub is 2, but it lies outside the matrix and must be empty or zero: in the layout 'spdiags', place k holds A(k+1,k), A(k,k), A(k-1,k); it would fit --layout rows"})

CASES(a_header_is_evidence, MATRIX,
    {"a,b,c\n0,4,1\n2,5.5,-1\n3,6,0\n", THREE},
    {"i,a,b,c\n1,0,4,1\n2,2,5.5,-1\n3,3,6,0\n", SAME},
    {"i,j,k\n4,1,0\n2,5.5,-1\n0,3,6\n", SAME},
    {"value,column,row\n4,1,1\n1,2,1\n2,1,2\n5,2,2\n", TWO},
    {"# c b a\n1 4 0\n0 5 2\n", SAME},
    {",col,row,weight\n0,0,0,4\n1,1,0,1\n2,0,1,2\n3,1,1,5\n", SAME},
    {"row,col,value,remark\n1,1,4,a\n1,2,1,\n2,1,2,b\n2,2,5,c\n", SAME},
    {"# j i v\n1 1 4\n2 1 1\n1 2 2\n2 2 5\n", SAME},
    {"A;B;C\n0;1;0\n2;3;4\n0;5;0\n", ":1: the table is ambiguous: its shape suggests one reading, but under the header 'A;B;C'"},
    {",0.5,0.25,1\n0.5,4,1,0\n1,2,5,1\n2,0,3,6\n", ":1: entry (1,1): the cell is empty"})

CASES(the_layout_triplets_is_obeyed, AS(TRIPLETS),
    {"1 1 4\n2 2 5\n3 3 6\n", "4 0 0; 0 5 0; 0 0 6"},
    {"1 1 4\n1 1 1\n2 2 0\n", "5 0; 0 0"},
    {"1.5 1 4\n", ": triplets need three columns"},
    {"99999999 99999999 4\n", ": the file claims order"},
    {"dl,d,du\n0,4,0\n", ":2: the file names three diagonals"})

CASES(literals_are_read, MATRIX,
    {"A = [4 1 0; 2 5.5 -1; 0 3 6];", THREE},
    {"clear\nA = [ % comment\n4, 1, 0\n2 ...\n 11/2 -1;\n0 3 6\n];\n", SAME},
    {"[4 2 0; 1 5.5 3; 0 -1 6]'\n", SAME},
    {"[[ 4.  1.\n  0. ]\n [ 2.  5.5 -1. ]\n [ 0.  3.  6. ]]\n", SAME},
    {"np.array([[4, 1, 0],\n [2, 5.5, -1],\n [0, 3, 6]], dtype=float32)\n", SAME},
    {"[\n [\n  4,\n  1,\n  0\n ],\n [2, 5.5, -1],\n [0, 3, 6]\n]\n", SAME},
    {"[4, 1, 0]\n[2, 5.5, -1]\n[0, 3, 6]\n", SAME},
    {"{{4, 1, 0}, {2, 11/2, -1}, {0, 3, 6}}\n", SAME},
    {"{\"name\": \"my A\", \"dl\": [2, 3], \"n\": 3,\n \"d\": [4,\n 5.5, 6], \"du\": [1, -1]}", SAME},
    {"dl = [2; 3];\nd = [4 5.5 6]';\ndu = [1 -1];\n", SAME},
    {"[[4, 2, 0] [1, 5.5, 3] [0, -1, 6]]", SAME},
    {"A = [4 1 0; 2 5.5 -1; 0 3 6]; dl = [2 3]; d = [4 5.5 6]; du = [1 -1]", SAME},
    {"[[5]]", "5"},
    {"[[\"5\"]]", SAME},
    {"dl = []; d = [5]; du = [];", SAME})

CASES(bad_literals_are_refused, MATRIX,
    {"A = 1e3 * [4 1; 2 5]\n", ":1: '1e3' stands outside the brackets"},
    {"A = -[4 1; 2 5]\n", ":1: '-' stands outside"},
    {"A = inv([4 1; 2 5])\n", ":1: 'inv' stands outside"},
    {"A = [4 1\n2 5] / 6\n", ":2: '/' stands outside"},
    {"np.array([[4, 1], [2, 5]]).T\n", ":1: '.T' stands outside"},
    {"[4 1 - 1; 2 5 1]\n", ":1: '-' is not a number"},
    {"[4 (1); 2 5]\n", ":1: only numbers may stand"},
    {"[[4 1 ... 0]\n [2 5 ... 0]]\n", ":1: '...' stands for entries"},
    {"[[4, 1],\n [2]]\n", ":2: row 2 has 1 number, but the first has 2"},
    {"[[[4]]]\n", ":1: the brackets are nested"},
    {"[[4+1j]]\n", ":1: '4+1j' is complex"},
    {"b = [1 2]; A = [4 1; 2 5", ":1: the file is truncated"},
    {"A = [4 1; 2 5]\nB = [4 1; 2 5]\n", ":2: variable 'B': it could be meant as well as 'A'"})

CASES(nothing_is_dropped_without_a_note, NOTES,
    {"# a comment\n4,1\n2,5\n", ""},
    {"sub,diag,super\n0,4,0\n0,5,0\n", SAME},
    {"2\n1 4 1\n2 5 0\n", SAME},
    {"4 0 0\n0 4 0\n0 0 0\n", "note: F: read as a 3 by 3 matrix; if it holds three diagonals, give --layout padded or --layout spdiags\n"},
    {"Stiffness\nV1,V2\n4,1\n2,5\n", "note: F: not used: line 1 ('Stiffness'), line 2 ('V1,V2')\n"},
    {",0,1\n0,4,1\n1,2,5\n", "note: F: not used: line 1 (',0,1'), the labels in column 1\n"},
    {"2\n4 1\n2 5\n", "note: F: not used: line 1 ('2')\n"},
    {"i,sub,diag,super,remark\n1,0,4,1,a\n2,2,5,0,b\n", "note: F: not used: column 'i', column 'remark'\n"},
    {",sub,diag,super\n,N,N,N\n7,0,4,0\n", "note: F: not used: line 2 (',N,N,N'), column 1\n"},
    {"sub diag super x\n1 0 4 1 0\n2 2 5 0 0\n", "note: F: not used: the labels in column 1, column 'x'\n"},
    {"sub diag super\n1 0 4 1\nb 2 5 0\n", "note: F: not used: the labels in column 1\n"},
    {"sub diag super rhs\n0 1 7\n2 5 0 8\n", "note: F: the table could also be read with a short row lacking its last cell; write every cell\nnote: F: not used: column 'rhs'\n"},
    {"a,b,c\n0,4,1\n2,5,0\n", "note: F: the header 'a,b,c' was taken to mean --layout rows\n"},
    {"scaled x1000\n4 1\n2 5\n", "note: F: not used: line 1 ('scaled x1000')\n"},
    {"scaled x1000\nsub,diag,super\n0,4,0\n", SAME},
    {"scaled x1000\n" GENERAL "1 1 0\n", SAME},
    {"scaled x1000\n[4 1; 2 5]\n", SAME},
    {",10,20\nx,4,1\ny,2,5\n", "note: F: not used: line 1 (',10,20'), the labels in column 1\n"},
    {",a,b\n10,4,1\n20,2,5\n", "note: F: not used: line 1 (',a,b'), the labels in column 1\n"},
    {"x,sub,diag,super,rhs\n0.5,0,4,1,7\n1,2,5,0,8\n", "note: F: not used: column 'x', column 'rhs'\n"},
    {"A = [4 1; 2 5]; h = 0.1;\n", "note: F: not used: variable 'h'\n"},
    {"sub,2\ndiag,4,5\nsuper,1\nrhs,1,1\n", "note: F: not used: row 'rhs'\n"},
    {GENERAL "1 1 2\n1 1 4\n1 1 2\n", "note: F: repeated entries were summed (1 of them)\n"},
    {"dl,d,du\n0,1,1\n2,2,1\n0,3,0\n", "note: F: read in the layout 'rows', where place k holds A(k,k-1), A(k,k), A(k,k+1); it would also fit --layout padded\n"})

CASES(vectors_are_read, VECTORS(3),
    {"1\n2\n3\n", "1; 2; 3"},
    {"1 2 3\n", SAME},
    {"b\n1\n2\n3", SAME},
    {",0\n0,1\n1,2\n2,3\n", SAME},
    {"\"\",\"x\"\n\"1\",1\n\"2\",2\n\"3\",3\n", SAME},
    {"[1. 2. 3.]\n", SAME},
    {"Index;b\n1;1\n2;2\n3;3\n", SAME},
    {"a, 1\nb, 2\nc, 3\n", SAME},
    {"b = [1 2 3]; A = [4 1 0; 2 5 1; 0 3 6]", SAME},
    {"dl = [1 1]; d = [4 5 6]; du = [1 1]; b = [1 2 3]", SAME},
    {"b\n1\n2,5\n3\n", "1; 2.5; 3"},
    {"1, 5\n2, 6\n4, 7\n", "1 5; 2 6; 4 7"},
    {"1,5\n2,6\n4,7\n", SAME},
    {"b = [1 2 3]; c = [4 5 6]", ": variable 'c': it could be meant as well as 'b'"},
    {ARRAY "real general\n3 1\n1\n2\n3\n", "1; 2; 3"},
    {GENERAL "1 3 1\n1 2 7\n", "0; 7; 0"},
    {"1,2,3,4\n2,0,0,1\n3,5,6,7\n", "1 2 3 4; 2 0 0 1; 3 5 6 7"},
    {ARRAY "real general\n3 2\n1\n2\n3\n4\n5\n6\n", "1 4; 2 5; 3 6"},
    {"b,index\n5,0\n6,1\n8,2\n", ": the column 'index' numbers the rows"},
    {"1\n2\n", ": the array is 2 by 1, but the matrix has order 3"},
    {"1\n2\n3\n4\n", ":4: the table has more than the 3 rows"},
    {"1\nNaN\n3\n", ": entry (2,1) is NaN; a vector must be finite"},
    {ARRAY "real symmetric\n3 1\n1\n2\n3\n", ":2: an array that is not square"})

CASES(huge_claims_are_refused, MATRIX,
    {GENERAL "100000001 100000001 300000001\n", ":2: the order 100000001 is above the limit"},
    {GENERAL "1e19 1e19 1\n", ":2: the order 10000000000000000000 is above the limit"},
    {GENERAL "1e30 1e30 1\n", ":2: the number of rows"},
    {GENERAL "2000000 2000000 1\n1 1 1\n", ":2: the file claims order 2000000 with only 1 entries"},
    {ARRAY "real general\n2000000 2000000\n", ":2: the "},
    {"999999999999\n1 2 3\n", ":2: the file is truncated: it ends after 1 of 999999999999 rows"})
// clang-format on

TEST(a_claim_is_weighed_against_the_size_of_the_file)
{
    static const file_case cases[] = {{GENERAL "2000000 2000000 5999998\n",
                                       ":2: the header claims 5999998 entries, but the file"},
                                      {"2000000\n1 2 3\n", ":2: the file is truncated"}};
    for (const file_case *c = cases; c < cases + 2; c++)
        assert_true(gives(memory_file_of(c->contents, strlen(c->contents)), c->contents, MATRIX,
                          c->expected));
}

TEST(a_line_without_end_is_refused)
{
    static char line[17 << 20];
    size_t size = sizeof line;
    memset(line, '1', size);
    assert_true(
        gives(memory_file_of(line, size), "111", MATRIX, ":1: the line is longer than 16 MiB"));
    memset(line + 1, ',', 2 << 20);
    assert_true(gives(memory_file_of(line, 3 << 20), "1,,", MATRIX, ":1: the line has more than"));
}

/* T(-1, 2, 3), with the rows and columns numbered as asked, as a file and as `describe` has it. */
static void put_large_table(size_t n, size_t rows, bool index, bool header, bool blank, text *file,
                            text *plain)
{
    for (size_t j = 0; header && j < n; j++)
        text_printf(file, "%s%zu%s", j || index ? "," : "", j, j + 1 < n ? "" : "\n");
    for (size_t i = 0; i < rows; i++) {
        if (index)
            text_printf(file, "%zu,", i);
        for (size_t j = 0; j < n; j++) {
            int entry = i == j ? 2 : i == j + 1 ? -1 : j == i + 1 ? 3 : 0;
            if (entry != 0 || !blank)
                text_printf(file, "%d", entry);
            text_putc(file, j + 1 < n ? ',' : '\n');
            text_printf(plain, "%s%d", j ? " " : i ? "; " : "", entry);
        }
    }
}

/* Around this order the rows that settle the layout stop being the whole file. */
TEST(labels_are_found_at_every_size)
{
    for (size_t n = 126; n <= 130; n++)
        for (unsigned style = 0; style < 32; style++) {
            bool index = style & 1, header = style & 2, inverse = style & 4, cut = style & 8;
            bool blank = style & 16;
            text file = {0}, plain = {0};
            put_large_table(n, cut ? n - 2 : n, index, header, blank, &file, &plain);
            assert_true(gives(memory_file_of(file.data, file.length), file.data,
                              INVERSE(inverse ? n : 0),
                              cut || (blank && inverse) ? ":" : plain.data));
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
        cmocka_unit_test(named_rows_are_read),
        cmocka_unit_test(content_may_show_the_layout),
        cmocka_unit_test(the_layout_rows_is_obeyed),
        cmocka_unit_test(the_layout_banded_is_obeyed),
        cmocka_unit_test(the_layout_padded_is_obeyed),
        cmocka_unit_test(the_layout_spdiags_is_obeyed),
        cmocka_unit_test(a_header_is_evidence),
        cmocka_unit_test(the_layout_triplets_is_obeyed),
        cmocka_unit_test(literals_are_read),
        cmocka_unit_test(bad_literals_are_refused),
        cmocka_unit_test(nothing_is_dropped_without_a_note),
        cmocka_unit_test(vectors_are_read),
        cmocka_unit_test(huge_claims_are_refused),
        cmocka_unit_test(a_claim_is_weighed_against_the_size_of_the_file),
        cmocka_unit_test(a_line_without_end_is_refused),
        cmocka_unit_test(labels_are_found_at_every_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
