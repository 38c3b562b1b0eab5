% Builds the MEX file of tridinv beside this file. It needs a C compiler and GMP.
%
%   octave-cli bindings/octave/build_tridinv.m
root = fullfile(fileparts(mfilename('fullpath')), '..', '..');
release = regexp(fileread(fullfile(root, 'CMakeLists.txt')), 'tridinv VERSION (\S+)', 'tokens');

% The accuracy rests on each operation rounding as written.
flags = ['-std=c11 -O3 -ffp-contract=off -fno-fast-math -fno-math-errno -fno-lto -fopenmp-simd ' ...
         '-D_GNU_SOURCE -DTRIDINV_VERSION_STRING=\"' release{1}{1} '\"'];

% Paths are relative, since mex hands them to a shell.
library = dir(fullfile(root, 'lib', '*.c'));
words = [{'-I.', '-Iinclude', '-output', 'bindings/octave/tridinv'}, ...
         {'bindings/octave/tridinv_mex.c'}, strcat('lib/', {library.name}), {'-lgmp'}];
folder = cd(root);
old_flags = getenv('CFLAGS');
try
  if exist('OCTAVE_VERSION', 'builtin')
    setenv('CFLAGS', [old_flags ' ' flags]);
    status = mex(words{:});
  else
    status = mex(['CFLAGS=$CFLAGS ' flags], words{:});
  end
catch failure
  disp(failure.message);
  status = 1;
end
setenv('CFLAGS', old_flags);
cd(folder);
if status ~= 0
  error('tridinv:build', 'The build failed. It needs a C compiler, mkoctfile in Octave, and GMP.');
end
