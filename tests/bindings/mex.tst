% The MEX function, in Octave's test format. Expected values are closed forms.

%!shared A, X
%! A = [0 2 0; 1 3 1; 0 2 4];
%! X = [-10 8 -2; 4 0 0; -2 0 2] / 8;

%!assert (A * X, eye (3))
%!assert (tridinv (A), X)
%!assert (tridinv (sparse (A)), X)
%!assert (tridinv ([1 2], [0; 3; 4], [2 1]), X)
%!assert (tridinv (diag (sparse (A), -1), diag (sparse (A)), diag (sparse (A), 1)'), X)
%!assert (tridinv (single (A)), single (X))
%!assert (tridinv (single ([1 2]), [0 3 4], [2 1]), X)
%!assert (tridinv ([], single (4), []), single (0.25))
%!assert (tridinv ([]), [])
%!assert (tridinv (2 * eye (3)), full (eye (3)) / 2)
%!assert (tridinv (1:2, [0 3 4], 2:-1:1), X)

%!test
%! n = 700;
%! [i, j] = ndgrid (1:n);
%! assert (tridinv (gallery ("tridiag", n)), min (i, j) .* (n + 1 - max (i, j)) / (n + 1), -1.2 * eps);

% A matrix of determinant 2i, and its adjugate.
%!test
%! Z = [1+1i 2; 1i 2+2i];
%! Y = [2+2i -2; -1i 1+1i] / 2i;
%! assert (tridinv (Z), Y);
%! assert (tridinv (sparse (Z)), Y);
%! assert (tridinv (single (Z)), single (Y));
%! assert (tridinv (1i, [1+1i 2+2i], 2), Y);
%!assert (tridinv ([1 2], [0 3 4], [2 1] * 1i) * [0 2i 0; 1 3 1i; 0 2 4], eye (3), 4 * eps)
%!assert (tridinv (A * 1i), X / 1i)

%!warning id=tridinv:overflow assert (tridinv (single ([1e-40i 0; 0 2])), single ([complex(0, -Inf) 0; 0 0.5]));
%!warning id=tridinv:overflow assert (tridinv ([1e-310 0; 0 2]), [Inf 0; 0 0.5]);
%!error id=tridinv:singular tridinv ([22 22; 15 15])
%!error <A\(3,1\) is not zero> tridinv ([1 0 0; 0 1 0; 1 0 1])
%!error <A\(1,3\) is not zero> tridinv (sparse ([1 0 NaN; 0 1 0; 0 0 1]))
%!error <A\(1,3\) is not zero> tridinv ([1 0 1i; 0 1 0; 0 0 1])
%!error id=tridinv:singular tridinv ([1 1i; 1i -1])
%!error id=tridinv:input tridinv ([1 complex(0, NaN); 0 1])
%!error <int32> tridinv (int32 (A))
%!error <square> tridinv (ones (2, 3))
%!error <dimensions> tridinv (ones (4, 2, 2))
%!error <du must have 2> tridinv ([1 2], [1 2 3], [1 2 3])
%!error <d must be a vector> tridinv (1:3, eye (2), 1:3)
%!error id=tridinv:input tridinv ([1 NaN; 0 1])
%!error <call it as> tridinv (1, 2)
