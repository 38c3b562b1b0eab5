function X = idle_octave(dl, d, du)
  % A method that does nothing, by which `tridinv bench` times the round trip.
  X = eye(numel(d));
end
