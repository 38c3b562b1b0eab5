function X = octave_inv(dl, d, du)
  % Octave's dense inv
  [X, rcond] = inv(diag(dl, -1) + diag(d) + diag(du, 1));
  if rcond == 0 && all(isinf(X(:)))
    error("tridinv:singular", "A is singular");
  end
end
