function X = backslash(dl, d, du)
  % Octave's backslash on a sparse A, which exists only in binary64
  if isa(d, "single")
    error("tridinv:not-applicable", "there are no sparse singles");
  end
  n = numel(d);
  X = spdiags([[dl; 0], d, [0; du]], -1:1, n, n) \ eye(n);
end
