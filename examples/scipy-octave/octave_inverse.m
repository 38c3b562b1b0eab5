% Usage: octave-cli octave_inverse.m A.csv X.txt. Inverts the three columns of a CSV file with Octave.
[from, to] = argv(){:};
rows = dlmread(from, ",", 1, 0);  % row i holds A(i,i-1), A(i,i) and A(i,i+1)
A = diag(rows(2:end, 1), -1) + diag(rows(:, 2)) + diag(rows(1:end-1, 3), 1);
X = inv(A);
save("-ascii", "-double", to, "X");  % without -double, only 9 digits are kept
