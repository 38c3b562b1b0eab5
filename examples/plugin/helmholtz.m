function [dl, d, du] = helmholtz(n, options)
  % second differences for -u'' - k^2 u on (0, 1)
  if !isfield(options, "k")
    options.k = 3;
  end
  d = (2 - (options.k / (n + 1))^2) * ones(n, 1);
  dl = du = -ones(n - 1, 1);
end
