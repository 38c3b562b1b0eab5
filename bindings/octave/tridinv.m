% TRIDINV  The inverse of a tridiagonal matrix, with every entry right to 0.7 eps.
%
%   X = tridinv(A) takes a full or sparse matrix, real or complex, and returns a full one.
%   X = tridinv(dl, d, du) takes the diagonals: diag(A, -1), diag(A) and diag(A, 1).
%
%   X is single if all the input is, and otherwise double. An entry that is too large is Inf, with
%   the warning tridinv:overflow. An exactly singular matrix is the error tridinv:singular, and
%   anything but a finite, tridiagonal matrix is the error tridinv:input.
function X = tridinv(varargin)
  error('tridinv:build', 'The MEX file is not built yet; run build_tridinv.');
end
