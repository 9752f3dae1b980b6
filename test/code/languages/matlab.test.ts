import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { buildParserFile } from "@lezer/generator";
import { check, resultIn } from "../reading";

// Statements, an expression, and what Octave 7 prints for it.
const VALUES = [
  ["a = [1 -2, 3 - 4 +5]; b = a'; c = [a' b];", "numel(a) + sum(c(:)) + b(end)", 15.0],
  ["", "-2^2 + 2^-1 + 2^3^2 + sum(1./[1 2]) + 1.e1 + ~0", 73.0],
  ["A = [1 2\n3 4]; A(3, :) = [5 6]; A(:, 1) = [];", "sum(A) + size(A, 1) + A(end, 1)", 21.0],
  ["A = [1 2; 3 4]; B = A * A' + A .^ 2 + [10 20];", "B(2, 1) + B(3) + max(B(:))", 126.0],
  ["x(3) = 5; x(end + 1) = 2; y = x; y(1) = 9; x(x > 4) = 1;", "sum(x) + y(min(end, 7))", 5.0],
  ["gamma(2) = 3; T(2, 3) = 1;", "sum(gamma) + numel(T)", 9.0],
  ["v = 0:0.1:0.3; w = 5:-2:0;", "numel(v) + sum(w) + numel(3:1) + sum(linspace(0, 1, 5))", 15.5],
  ["k = 2; f = @(x) k * x; k = 100; g = @sqrt;", "f(3) + g(16) + feval(f, 1) + sum(arrayfun(f, 1:3))", 24.0],
  [
    "s.a = 1; s.b.c = 2; s.v(2) = 4; t = s; t.a = 9; u = struct('p', 3);",
    "s.a + s.b.c + sum(s.v) + u.('p') + isfield(s, 'z')",
    10.0,
  ],
  [
    "c = {'call', 5}; c{3} = 7;",
    "c{2} + c{end} + strcmpi(c{1}, 'CALL') + any(strcmp('put', c)) + ('c' == lower('C'))",
    14.0,
  ],
  ["switch 'p', case 'c', x = 1; case {'put', 'p'}, x = 2; otherwise, x = 3; end", "x", 2.0],
  ["try, error('no'); x = 1; catch problem\nx = 2; end", "x", 2.0],
  [
    "t = 0; for c = [1 2; 3 4], t = t + c(2); end\nwhile true, t = t + 1; if (t > 9) break, end, end",
    "t",
    10.0,
  ],
  [
    "[m, i] = max([3 9 NaN 4]); [~, n] = size(zeros(2, 5));",
    "m + i + n + max(NaN, 1) + sum(min([1 5; 4 2], [], 2))",
    20.0,
  ],
  ["format long\nhold = 1; x = 1 + ... more\n 2; % it's\n%{\nx = 9;\n%}\n", "x", 3.0],
  [
    "",
    "erf(0.3) + erfc(1) + nchoosek(10, 3) + factorial(4) + mod(-7, 3) + round(-2.5) + fix(-1.5)",
    142.485925966509,
  ],
  ["", "fzero(@(x) exp(x) - 3, [0 5]) + fzero(@(x) x^3 - 2, 1)", 2.35853333856298],
  ["", "integral(@(x) exp(-x.^2 / 2), -Inf, 0.5) + integral(@(x) x.^2, 0, 3)", 10.7332393562754],
  [
    "function [a, b] = two(x, y)\nif nargin < 2, y = 10; end\na = x + y;\nif nargout > 1, b = x * y; a = -a; end\nend\n[p, q] = two(2);",
    "p + q + two(1, 2)",
    11.0,
  ],
  [
    "function y = total(varargin)\ny = nargin + max(varargin{:});\nif y > 0, return; end\ny = 0;\nend",
    "total(4, 6)",
    8.0,
  ],
  ["x = [7 7 7];\nfunction y = fresh()\nx(1) = 1;\ny = sum(x);\nend", "fresh + fresh()", 2.0],
  [
    "function P = tree(S, K, r, v, n)\nu = exp(v / sqrt(n)); p = (exp(r / n) - 1 / u) / (u - 1 / u);\nV = zeros(n + 1);\nV(n + 1, :) = max(K - S * u .^ (2 * (0:n) - n), 0);\nfor i = n:-1:1\nfor j = 1:i\nV(i, j) = max(K - S * u^(2 * j - i - 1), exp(-r / n) * (p * V(i + 1, j + 1) + (1 - p) * V(i + 1, j)));\nend\nend\nP = V(1, 1);\nend",
    "tree(100, 105, 0.05, 0.2, 500)",
    8.74162158925021,
  ],
  [
    "function y = f(a, b)\nif ~exist('b', 'var') || isempty(b), b = 3; end\ny = a + b;\nend",
    "f(1) + f(1, [])",
    8,
  ],
  ["function y = f(t)\nt = validatestring(t, {'call', 'put'}); y = length(t);\nend", "f('c')", 4],
  [
    "function varargout = f(a)\nvarargout{1} = a; varargout{2} = 2 * a;\nend\n[p, q] = f(2);",
    "p + q + f(1)",
    7,
  ],
  ["function [a, b] = f(x)\na = x; b = 2 * x;\nend\n[p, q] = feval(@f, 2);", "p + q", 6],
  [
    "function [a, b] = f(x)\na = x; b = 2 * x;\nend\n[v(1), v(2)] = f(2); [s.a, s.b] = f(3);",
    "v + s.b",
    [8, 10],
  ],
  [
    "function y = f(a, varargin)\ny = a; for i = 1:2:length(varargin), if strcmp(varargin{i}, 'k'), y = y * varargin{i+1}; end, end\nend",
    "f(2, 'k', 4)",
    8,
  ],
  ["", "sum(sum(triu(ones(3)) + 2 * tril(ones(3), -1)))", 12],
  ["[a, b] = meshgrid(1:2, 1:3);", "a .* b", [1, 2, 3, 2, 4, 6]],
  ["i = 7; for i = [], end", "numel(i)", 0],
  ["c = {1, 2};", "cellfun(@(x) x * 2, c)", [2, 4]],
  ["c = {1, 2}; [a, b] = c{:};", "a + b + sum([c{:}])", 6],
  ["o = optimset('Display', 'off');", "fzero(@(x) x^2 - 2, 1, o)", 1.41421356237309],
  ["x = [1 2 3]; if x > 0 & x < 5, y = 1; else y = 0; end", "y", 1],
  ["x = [1 2]; y = x; y(1) = 5; s.v = x; s.v(2) = 7; c = {x}; c{1}(1) = 8;", "x", [1, 2]],
  [
    "function [a, b] = f(x)\na = nargout; b = 0;\nend\n[p, q] = f(1); r = f(1); s = 1 + f(1); [t] = f(1);",
    "[p r s t]",
    [2, 1, 2, 1],
  ],
  ["function y = f(a, varargin)\ny = nargin + numel(varargin);\nend", "f(1, 2, 3) + f(1)", 6],
  ["o = {0 0 0}; v = {5}; o(1:numel(v)) = v; [a, b, c] = o{:};", "a + b + c", 5],
  [
    "",
    "[gammainc(2, 1.5), gammainc(2, 1.5, 'upper'), nthroot(8, 3), norm([3 4]), sort([3 1 2])]",
    [0.738535870050889, 0.261464129949111, 2, 5, 1, 2, 3],
  ],
  ["function y = f(a)\nerror(nargchk(1, 2, nargin)); y = a;\nend", "f(2)", 2],
  ["function y = f(t)\nif t == 'call', y = 1; else y = 2; end\nend", "f('call')", 1],
];

// § is a call that uses x. Each case gives the value of x there, or why it has none.
const NAMES = [
  ["a = b'; x = 2^3^2 ./ ...\n 8; % it's\n§", 8],
  ["clear; a = 1, x = 2;\n%{\nx = 9;\n%}\nb = c(end);\n§", 2],
  ["[a, x] = deal(1, 2);\n§", 2],
  ["x = 1;\nf = @(a) §;\nx = 2;", 1],
  ["x = 1;\nf = @(x) §;", /is a parameter/],
  ["x = 1;\nfunction y = f(a)\n y = §;\nend", /not assigned/],
  ["function f(a)\nx = 1;\nfunction g(x)\n§", /is a parameter/],
  ["function f()\nx = 1;\ng();\n§\nfunction g()\nx = 2;\nend\nend", 2],
  ["x = f(1);\n§\nfunction y = f(a, b)\narguments\n a double\n b (1,1) double = 4\nend\ny = a + b;\nend", 5],
  ["x = 1;\nif a, x = 2; end\n§", /branch/],
  ["x = 1;\nfor x = 1:3\n §\nend", /loop/],
  ["x = 1;\nload data.mat\n§", /load/],
  ["x = 1;\ntry load x\nend\n§", /load/],
  ["x = 1;\ns = load('data.mat');\n§", 1],
  ["x = 1;\neval(text);\n§", /eval/],
  ["x = 1;\nrun('other.m');\n§", /script/],
  ["x = 1;\nsetup\n§", /setup/],
  ["x = 1;\nclose all; clc\nhold on\n§", 1],
  ["function f()\nx = 1;\ng();\n§\nend\nfunction g()\nassignin('caller', 'x', 2);\nend", /assignin/],
  ["t = \"put\";\nx = 2 + (t == 'call');\n§", 2],
  ["t = \"put\";\nx = 2 + (t(1) == 'p');\n§", /cannot read/],
  ["x = 1;\nclear x\n§", /not assigned/],
  ["global x\nx = 1;\nf();\n§", /another function/],
  ["x = 1;\n[a x] = size(b);\n§", /b/],
  ["x = max(sqrt(-1), 0);\n§", /complex/],
  ["v = [1 2];\nv(k) = 5;\nx = v(1);\n§", /k/],
  ["x = 1;\nx = 2 ? 3;\n§", /cannot read/],
  ["y = 2 ? 3;\nx = 4;\n§", 4],
  ["x = sum(ncx2cdf([2 4], 2, 0, 'upper'));\n§", Math.exp(-1) + Math.exp(-2)],
  ["x = normcdf(1.959963984540054) + norminv(0.5, 2, 3) + normpdf(0) * sqrt(2 * pi);\n§", 3.975],
];

// The first and the third are the examples in MathWorks' manual.
const KNOWN = [
  ["[c, p] = blsprice(100, 95, 0.1, 0.25, 0.5);", "13.6953"],
  ["[~, p] = blsprice(100, 95, 0.1, 0.25, 0.5);\nblsimpv(100, 95, 0.1, 0.25, p, [], 0, [], false)", "0.5000"],
  ["blsimpv(100, 95, 0.075, 0.25, 10, 'Limit', 0.5, 'Class', {'Call'}, 'Method', 'jackel2016')", "0.3130"],
  ["ncx2cdf(2, 2, 0, 'upper')", Math.exp(-1).toFixed(4)],
];

const CLASSES = {
  "Opt.m": `classdef Opt % an option
  properties
    S % spot
    K
    r = 0.05; % rate
    T = 1
    sigma = 0.2;
  end
  properties (Constant)
    DAYS = 365;
  end
  properties (Dependent)
    d1
  end
  methods
    function obj = Opt(S, K, r, T, sigma)
      obj.S = S; obj.K = K;
      if nargin > 2, obj.r = r; obj.T = T; obj = obj.withVol(sigma); end
    end
    function obj = withVol(obj, v)
      obj.sigma = v;
    end
    function d = get.d1(obj)
      d = (log(obj.S / obj.K) + (obj.r + obj.sigma^2 / 2) * obj.T) / (obj.sigma * sqrt(obj.T));
    end
    function [call, put] = price(obj)
      call = obj.S * Opt.N(obj.d1) - obj.K * exp(-obj.r * obj.T) * Opt.N(obj.d1 - obj.sigma * sqrt(obj.T));
      put = call - obj.S + obj.K * exp(-obj.r * obj.T);
    end
  end
  methods (Static)
    function y = N(x)
      y = half() * erfc(-x / sqrt(2));
    end
  end
end
function y = half()
y = 0.5;
end`,
  "Box.m": `classdef Box < handle
  properties
    v = 1;
  end
  methods
    function bump(this, k)
      this.v = this.v + k;
    end
  end
end`,
};

// With those classes, as Octave prints them.
const OBJECTS = [
  ["p = o.withVol(0.1);", "o.price + price(p)", 8.45386794204732],
  ["[a, b] = o.price;", "b + Opt.DAYS", 375.418884187381],
  ["q = o; q.K = 90;", "q.price() - o.price()", 7.89857667660561],
  ["x = Box; y = x; y.bump(2); bump(x, 3);", "x.v + y.v", 12],
];

const marked = (code, expression) => `${code}\n▸same(${expression})\nfunction x = same(x)\nend`;

describe("MATLAB", () => {
  for (const [code, expression, expected] of VALUES)
    it(`works out ${expression}`, async () =>
      check(await resultIn("matlab", marked(code, expression)), expected));

  for (const [code, expression, expected] of OBJECTS)
    it(`works out ${expression}`, async () => {
      const text = marked(`o = Opt(100, 105, 0.03, 0.5, 0.3); ${code}`, expression);
      check(await resultIn("matlab", text, { files: CLASSES }), expected);
    });

  // Central differences of the price, by a step of 1e-4, in each input in turn.
  it("has Greeks that are the slopes of its prices", async () => {
    const code = `f = @(d) blsprice(100 + d(1) * [1 -1], 95, 0.1 + d(2) * [1 -1], 0.25 + d(3) * [1 -1], 0.5 + d(4) * [1 -1], 0.02);
      slope = @(k) -diff(f(1e-4 * ((1:4) == k))) / 2e-4; m = {100, 95, 0.1, 0.25, 0.5, 0.02};
      gaps = arrayfun(slope, 1:4) - [blsdelta(m{:}), blsrho(m{:}), -blstheta(m{:}), blsvega(m{:})];
      gaps(5) = blsgamma(m{:}) - diff(blsdelta(100 + [-1e-4 1e-4], m{2:end})) / 2e-4;
      gaps(6) = blkprice(m{1:5}) - blsprice(m{1:5}, 0.1);`;
    assert.ok((await resultIn("matlab", marked(code, "max(abs(gaps))"))) < 1e-5);
  });

  for (const [code, expected] of NAMES)
    it(`reads x in ${JSON.stringify(code)}`, async () =>
      check(await resultIn("matlab", code.replace("§", "▸bs(S=x + 1, K=1, T=0)")), expected));

  for (const [code, expected] of KNOWN)
    it(`knows ${JSON.stringify(code)}`, async () =>
      assert.equal((await resultIn("matlab", code)).toFixed(4), expected));

  it("prefers the user's function to the library's", async () => {
    assert.equal(
      await resultIn("matlab", "blsprice(1, 1, 1, 1, 1)\nfunction c = blsprice(a, b, c, d, e)\nend"),
      "silent",
    );
    assert.equal(
      await resultIn("matlab", "▸erf(3)", { files: { "erf.m": "function y = erf(x)\ny = x;" } }),
      3,
    );
  });

  it("finds a function by its file's name, and runs a script by its own", async () => {
    const files = {
      "lib/both.m":
        "% Help.\nfunction [a, b] = other(x)\na = half(x); b = 2 * x;\nfunction y = half(x)\ny = x / 2;",
      "setup.m": "k = 6;",
    };
    assert.deepEqual(await resultIn("matlab", "k = 1;\nsetup\n[p, q] = ▸both(k);", { files }), [3, 12]);
  });

  it("has the parser that its grammar gives", () => {
    const read = (file) => readFileSync(`${__dirname}/../../../src/code/languages/matlab/${file}`, "utf8");
    const { parser, terms } = buildParserFile(read("matlab.grammar"), { typeScript: true });
    assert.equal(read("parser.generated.ts"), parser);
    assert.equal(read("parser.generated.terms.ts"), terms);
  });
});
