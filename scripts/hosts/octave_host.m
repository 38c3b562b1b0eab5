% Runs an Octave plug-in for tridinv. docs/protocol.md describes what the two say to each other.
function octave_host(path)
  crash_dumps_octave_core(false);
  warning("off", "backtrace");
  host = struct("path", path, "requests", fopen("/dev/fd/3", "r"),
                "replies", fopen("/dev/fd/4", "w"), "process", getpid());
  say(host, "tridinv-host 1");
  fflush(host.replies);
  try
    host = introduce(host);
  catch failure
    complain(host, failure);
  end
  fflush(host.replies);

  warning("on", "quiet");
  lastwarn("");
  shown = {};
  while !isempty(tag = read_line(host))
    words = ostrsplit(read_line(host), " ");
    try
      if strcmp(words{1}, "invert")
        answer_invert(host, words{2:end});
      else
        answer_generate(host, words{2:end});
      end
    catch failure
      if any(strcmp(failure.identifier, {"Octave:bad-alloc", "Octave:out-of-memory"}))
        say(host, "no-memory");
      else
        complain(host, failure);
      end
    end
    shown = show_warning(shown);
    fflush(stdout);
    say(host, "%s", tag);
    fflush(host.replies);
  end
end

function say(host, varargin)
  if getpid() != host.process
    exit(0);  % a child that the plug-in forked must not reply as well
  end
  fprintf(host.replies, "%s\n", strrep(sprintf(varargin{:}), "\n", " "));
end

% Reports the error, with the innermost line of the plug-in's file that it passed through.
function complain(host, failure)
  frames = failure.stack(strcmp({failure.stack.file}, host.path));
  line = max([0, frames(1:min(end, 1)).line]);
  parse_error = regexp(failure.message, '^parse error near line (\d+)', "tokens", "once");
  if !isempty(parse_error)
    line = str2double(parse_error{1});
  end
  message = regexprep(failure.message(1:min(end, 1000)), '\s+', " ");
  say(host, "error %d %s", line, message);
end

% A generator's parameters are the fields of its second argument that the file mentions. The first
% constant that is assigned to one tells its kind, and is shown as its default.
function parameters = parameters_of(source)
  parameters = struct();
  argument = regexp(source, '^\s*function[^(]*\(\s*\w+[^,)]*,\s*(\w+)', "tokens", "once",
                    "lineanchors");
  if isempty(argument)
    return;
  end
  options = ['(?<![\w.])' argument{1}];
  for mention = regexp(source, [options '(?:\.|\s*,\s*["''])([A-Za-z]\w*)'], "tokens")
    name = mention{1}{1};
    assigned = regexp(source, [options '\.' name '\s*=(?!=)\s*([^;,\s]+)'], "tokens", "once");
    default = [assigned, {""}]{1};
    if any(strcmp(default, {"true", "false"}))
      parameters.(name) = merge(strcmp(default, "true"), "flag yes", "flag no");
    elseif isfinite(str2double(default))
      parameters.(name) = ["real " default];
    elseif regexp(default, '^["''][\w-]+["'']$')
      parameters.(name) = ["word " default(2:end-1)];
    else
      parameters.(name) = "word ...";
    end
  end
end

function host = introduce(host)
  [folder, name] = fileparts(host.path);
  if !isvarname(name)
    error("Octave cannot call a function named '%s'; rename the file", name);
  end
  addpath(folder);
  if !strcmp(file_in_loadpath([name ".m"]), host.path)
    cd(folder);  % the current folder comes first, and has another file of this name
  end
  source = fileread(host.path);
  source(source > 127) = "?";  % regexp refuses text that is not UTF-8
  host.function = str2func(name);
  summary = strtrim(strtok(get_help_text_from_file(host.path), "\n"));
  try
    counts = [nargin(name), nargout(name)];
  catch
    counts = [0, 0];  % a script
  end

  say(host, "interpreter Octave %s", version());
  if counts(2) == 3 && any(counts(1) == [1, 2])
    host.parameters = parameters_of(source);
    host.takes_options = counts(1) == 2;
    say(host, "generator %s", summary);
    for [declaration, parameter] = host.parameters
      say(host, "parameter %s %s", parameter, declaration);
    end
  elseif counts(2) != 0 && (counts(1) >= 3 || counts(1) < 0)
    say(host, "method %s", summary);
    stated = regexp(source, '[%#] *tridinv assumes:([^\n]*)', "tokens");
    for word = regexp(strjoin([{}, stated{:}]), '[^\s,]+', "match")
      say(host, "assumes %s", word{1});
    end
  else
    error("it defines neither X = %s(dl, d, du) nor [dl, d, du] = %s(n, options)", name, name);
  end
  say(host, "tags");
  say(host, "ready");
end

% X is never converted: rounding a double result would flatter a method in binary32.
function answer_invert(host, precision, order)
  n = str2double(order);
  type = merge(strcmp(precision, "binary64"), "double", "single");
  a = fread(host.requests, 3 * n - 2, ["*" type]);
  start = tic();
  try
    X = host.function(a(1:n-1, 1), a(n:2*n-1, 1), a(2*n:end, 1));
  catch failure
    switch failure.identifier
      case {"tridinv:singular", "Octave:singular-matrix"}
        say(host, "singular");
      case "tridinv:not-applicable"
        say(host, "not-applicable");
      otherwise
        rethrow(failure);
    end
    return;
  end
  seconds = toc(start);
  if !issquare(X) || rows(X) != n
    error("wrong shape: X has size %s, not [%d %d]", mat2str(size(X)), n, n);
  elseif !isa(X, type) || iscomplex(X)
    error("wrong type: X is %s%s, and must be %s as d is", merge(iscomplex(X), "complex ", ""),
          class(X), type);
  end
  say(host, "ok %g", seconds);
  fwrite(host.replies, full(X), type);
end

function value = convert(word, declaration)
  value = str2double(ostrsplit(word, ":"));
  if strncmp(declaration, "flag", 4)
    value = strcmp(word, "yes");
  elseif any(isnan(value)) || iscomplex(value)
    value = word;
  end
end

function answer_generate(host, order, varargin)
  n = str2double(order(3:end));
  options = struct();
  for pair = varargin
    [name, rest] = strtok(pair{1}, "=");
    options.(name) = convert(rest(2:end), host.parameters.(name));
  end
  % The matrix must not depend on what this process made before.
  for stream = {"rand", "randn", "rande", "randg", "randp"}
    feval(stream{1}, "state", double(hash("md5", [stream{1}, order, varargin{:}])));
  end
  inputs = {n, options}(1:1 + host.takes_options);
  diagonals = cell(1, 3);
  [diagonals{:}] = host.function(inputs{:});

  names = {"dl", "d", "du"};
  lengths = [n - 1, n, n - 1];
  for k = 1:3
    v = diagonals{k};
    if numel(v) != lengths(k) || length(v) != lengths(k)
      error("wrong shape: %s has size %s, not %d numbers", names{k}, mat2str(size(v)), lengths(k));
    elseif !isreal(v) || ischar(v)
      error("wrong type: %s does not hold real numbers", names{k});
    end
  end
  say(host, "ok");
  for k = 1:3
    fwrite(host.replies, full(double(diagonals{k})), "double");
  end
end

% A study could warn a million times. Quiet mode keeps lastwarn working for the plug-in.
function shown = show_warning(shown)
  [message, identifier] = lastwarn();
  if !isempty(message) && !any(strcmp(identifier, shown))
    fprintf(stderr, "warning: %s\n", message);
    shown{end+1} = identifier;
  end
  lastwarn("");
end

% fgetl would wait for the byte after the line's end.
function line = read_line(host)
  line = fscanf(host.requests, "%[^\n]", "C");
  fread(host.requests, 1);
end
