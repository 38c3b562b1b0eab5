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
