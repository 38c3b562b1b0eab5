% Writes the octave-* files of the current folder: octave-cli make_octave.m
save_header_format_string("# Created by Octave");
A = [4 1 0; 2 5.5 -1/8; 0 3 6];
save -ascii octave-ascii.txt A
save -ascii -double octave-double.txt A
save -ascii -double -tabs octave-tabs.txt A
save octave-default.txt A
csvwrite("octave-csvwrite.csv", A);
S = sparse(A);
save octave-sparse.txt S
F = single(A);
save octave-single.txt F
I = int32(8 * A);
save octave-int32.txt I
D = diag([4 5.5 6]);
save octave-diagonal.txt D
C = A + 1i;
save octave-complex.txt C
L = logical(A);
save octave-logical.txt L
save -v6 octave-v6.mat A
save -v7 octave-v7-sparse.mat S
save -zip octave-zip.gz A
dl = diag(A, -1);
d = diag(S);
du = diag(A, 1)';
n = 3;
save octave-vectors.txt n dl d du
save -v7 octave-vectors.mat n dl d du
save octave-workspace.txt d A n
Problem.title = "as SuiteSparse has it";
Problem.A = S;
Problem.b = [1; 2; 3];
save -v7 octave-struct.mat Problem
