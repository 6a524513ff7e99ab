% The upwind scheme for -eps u'' + u' = exp(x), on a Shishkin mesh.
% Usage: octave --quiet --no-history upwind.m
while true
  try
    line = input('', 's');
  catch
    break;
  end
  request = jsondecode(line);
  n = request.n;
  tau = min(0.5, 2 * request.eps * log(n));
  x = [linspace(0, 1 - tau, n / 2 + 1), 1 - tau * (n / 2 - 1:-1:0) / (n / 2)]';
  h = diff(x);
  hl = h(1:end - 1);
  hr = h(2:end);
  before = (2 * request.eps ./ (hl + hr) + 1) ./ hl;
  after = 2 * request.eps ./ (hl + hr) ./ hr;
  % Each row is divided by its diagonal, since those differ by many powers of ten.
  diagonal = before + after;
  rows = (1:n - 1)';
  matrix = sparse([rows; rows(2:end); rows(1:end - 1)], [rows; rows(1:end - 1); rows(2:end)], ...
                  [ones(n - 1, 1); -before(2:end) ./ diagonal(2:end); -after(1:end - 1) ./ diagonal(1:end - 1)]);
  u = [0; matrix \ (exp(x(2:end - 1)) ./ diagonal); 0];
  % The nodes in a layer need all of their digits.
  list = @(values) ['[', sprintf('%.17g,', values(1:end - 1)), sprintf('%.17g]', values(end))];
  fprintf('{"x": %s, "u": %s}\n', list(x), list(u));
  fflush(stdout);
end
