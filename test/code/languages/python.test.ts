import assert from "node:assert/strict";
import { joinCells } from "../../../src/code/reading/cells";
import { auditsIn, resultIn } from "../reading";

const [LOOP, BRANCH, PARAMETER] = [/loop/, /branch/, /is a parameter/];
const NUMERICAL = "import math, numpy as np\nfrom scipy.stats import norm\n";

function check(result, expected) {
  if (expected instanceof RegExp) return assert.match(String(result), expected);
  const [got, wanted] = [[result].flat(), [expected].flat()];
  const isNear = (x, i) => Math.abs(got[i] - x) <= 1e-11 * Math.abs(x) + 1e-15;
  assert.ok(got.length === wanted.length && wanted.every(isNear), `${got} is not ${wanted}`);
}

const valueOf = (statements, expression, options = {}) =>
  resultIn("python", `${statements}\ndef shown(x): return x\n▸shown(${expression})`, options);

// Statements, an expression, and what Python 3.11 gives for it with NumPy 1.24 and SciPy 1.10.
const VALUES = {
  "the language": [
    [
      "",
      "[7 // -2, -7 % 3, 7.5 // 2, 2 ** -1, -2 ** 2, 10 ** 20 // 3 % 7, True + True, 2 ^ 3, ~5, 1_0 / 4]",
      [-4, 2, 3, 0.5, -4, 5, 2, 1, -6, 2.5],
    ],
    [
      "",
      "[round(2.5), round(-3.5), round(2.675, 2), round(1250, -2), int(-2.9), int(' 12'), float('1e-2'), *divmod(-7, 2)]",
      [2, -4, 2.67, 1200, -2, 12, 0.01, -4, 1],
    ],
    [
      "a = [1, 2, 3, 4, 5]; b = a; b += [6]; a[1:3] = [0]; del a[0]; a.insert(-1, 9)",
      "[*b[::-2], a.pop(), a.index(9), len(a)]",
      [6, 5, 0, 6, 3, 4],
    ],
    ["rows = [[0] * 2] * 2; rows[0][0] = 5", "rows[1]", [5, 0]],
    [
      "a = [1, 1, 1, 1]\nfor i, v in enumerate(a[:-1]): a[i + 1] += v\nfor i, v in enumerate(a):\n  if i < 3: a[i + 1] += v",
      "a",
      [1, 3, 5, 7],
    ],
    [
      "z = zip([1, 2], (3, 4, 5)); first = sum(a * b for a, b in z)",
      "[first, len(list(z)), *map(abs, reversed([-1, 2]))]",
      [11, 0, 2, 1],
    ],
    ["k = 1; g = (k * x for x in (1, 2)); k = 10", "list(g)", [10, 20]],
    [
      "fs = [lambda: i for i in range(3)]; gs = [lambda i=i: i for i in range(3)]",
      "[f() for f in fs + gs]",
      [2, 2, 2, 0, 1, 2],
    ],
    [
      "def f(a, /, b=2, *c, d, seen=[], **e):\n  seen.append(a)\n  return a + b + sum(c) + d + e.get('x', 0) + len(seen)",
      "[f(1, d=1), f(1, 2, 3, 4, **{'d': 5, 'x': 6})]",
      [5, 23],
    ],
    ["n = 1\ndef f():\n  global n\n  n *= 10\n  return 2\nn += f()", "n", 3],
    [
      "t = 0\nfor i in range(5):\n  if i == 1: continue\n  if i == 9: break\n  t += i\nelse: t += 100\nwhile t: break\nelse: t = 0",
      "t",
      109,
    ],
    [
      "def g(n):\n  for i in range(n):\n    if i == 3: return\n    yield i * i\n  yield from (7, 8)",
      "[*g(2), sum(g(9))]",
      [0, 1, 7, 8, 5],
    ],
    [
      "d = {**{'a': 1, 'n': None}, 'b': 2, (1, 2): 3}; d.update(c=4); d.setdefault('a', 9)",
      "[d[1, 2], d.pop('b'), d.get('n', 5) or 6, len(d), *[v for k, v in d.items() if k in {'a', 'c'}]]",
      [3, 2, 6, 4, 1, 4],
    ],
    [
      "",
      "[*sorted({3, 1, 3}), *sorted([1, -3, 2], key=abs, reverse=True), max([], default=4), min('bb', 'c', key=len).find('c'), int((1, 2) < (1, 3))]",
      [1, 3, -3, 2, 1, 4, 0, 1],
    ],
    [
      "k = ' Call_Option '.strip().lower(); x = 2.675",
      "[int(k[0] == 'c' and k.split('_')[1] in 'options'), float(f'{x:.2f}'), float('%.1f' % 0.25), len('{:>8,.1%}|{n}'.format(12.5, n=1e-5))]",
      [1, 2.67, 0.2, 14],
    ],
    [
      "def f(v):\n  match v:\n    case 'c' | 'call': return 1\n    case (a, -1) if a: return a\n    case float(): return 3\n    case None: return 4\n    case _: return 5",
      "[f('call'), f([2, -1]), f(.5), f(None), f((0, -1))]",
      [1, 2, 3, 4, 5],
    ],
    [
      "def f(g):\n  try: return g()\n  except LookupError: return 1\n  except (ValueError, OverflowError): return 2\n  except ArithmeticError: return 3",
      "[f(lambda: [][0]), f(lambda: math.log(0)), f(lambda: math.exp(999)), f(lambda: 1 / 0.0), f(lambda: 9.0 ** 999)]",
      [1, 2, 2, 3, 2],
    ],
    [
      "class Bad(ValueError): pass\ndef f(g):\n  try:\n    try: g()\n    except: raise\n  except Bad: return 1\n  except ValueError: return 2\ndef bad(): raise Bad('no')",
      "[f(bad), f(lambda: math.sqrt(-1))]",
      [1, 2],
    ],
    [
      "from functools import *\ndef twice(f):\n  @wraps(f)\n  def g(*a, **k): return 2 * f(*a, **k)\n  return g\n@twice\n@lru_cache(None)\ndef f(a, b): return a - b",
      "[partial(f, b=1)(5), reduce(f, [9, 2, 1])]",
      [8, 26],
    ],
    [
      "from math import *\nimport math as m",
      "[log(8, 2), erf(.3), comb(50, 25), factorial(200) / factorial(198), ceil(-1.5), m.pow(2, .5), gamma(4.5)]",
      [3, 0.3286267594591, 126410606437800, 39800, -1, 1.414213562373, 11.63172839657],
    ],
    [
      "from statistics import NormalDist",
      "[NormalDist().cdf(.3), NormalDist(1, 2).pdf(0), NormalDist(sigma=2).inv_cdf(.9)]",
      [0.617911422189, 0.1760326633821, 2.563103131089],
    ],
    [
      "from datetime import *\na = datetime.strptime('28/02/2024', '%d/%m/%Y')",
      "[(date(2025, 1, 1) - a.date()).days, (a + timedelta(2, hours=12) - a) / timedelta(days=365), int(a.strftime('%m%d'))]",
      [308, 0.006849315068493, 228],
    ],
  ],
  classes: [
    [
      "class A:\n  n = staticmethod(lambda x: 2 * x)\n  def __init__(self, S, K):\n    '{S}'.format(**locals())\n    for k, v in locals().items(): setattr(self, k, v)",
      "[A(1, 2).K, A(1, 2).n(3), globals()['A'](4, 5).S, len({1, 2} - {1})]",
      [2, 6, 4, 1],
    ],
    [
      "def twice(f):\n  def g(*a, **k): return 2 * f(*a, **k)\n  return g\nR = 3\nclass A:\n  x = 5\n  @twice\n  def f(self, y=R): return self.x + y\n  @staticmethod\n  @twice\n  def s(y): return y\n  @property\n  @twice\n  def p(self): return self.x\n  l = lambda self: self.x\n  if R:\n    def c(self, y=0): return y\nA.late = lambda self, y=0: y\nR = 9",
      "[A().f(), A().f(1), A.f(A()), A().s(4), A().p, A().l(), A().c(7), A().late(8)]",
      [16, 12, 16, 8, 10, 5, 7, 8],
    ],
    [
      "from functools import lru_cache, cache\nk = 1\n@lru_cache(maxsize=None)\ndef v(i, j): return k * j if i == 80 else (v(i + 1, j) + v(i + 1, j + 1)) / 2\nclass A:\n  @cache\n  def f(self): return k\na = A(); v(0, 0); a.f(); k = 2",
      "[v(0, 0), a.f(), A().f()]",
      [40, 1, 2],
    ],
    [
      "from abc import *\nclass A(ABC):\n  n = 1\n  def __init__(self, x): super().__init__(); self.x = x\n  @abstractmethod\n  def f(self): ...\n  @classmethod\n  def of(cls): return cls(cls.n)\nclass B(A):\n  def __init__(self, x): A.__init__(self, x + 1)\n  def f(self): return self.g(self.x)\n  @staticmethod\n  def g(x): return 10 * x\nB.n = 5",
      "[B.of().f(), A.n]",
      [60, 1],
    ],
    [
      "class A:\n  def f(self): return 1\nclass B(A):\n  def f(self): return 2 * super().f()\nclass C(A):\n  def f(self): return 3 + super(C, self).f()\nclass D(B, C): pass",
      "D().f()",
      8,
    ],
    [
      "class A:\n  def __d(self): return 1\n  def f(self): return self.__d()\nclass B(A):\n  def __d(self): return 2\n  def g(self): return self.__d()",
      "[B().f(), B().g()]",
      [1, 2],
    ],
    [
      "from functools import cached_property\nclass A:\n  @property\n  def v(self): return self._v\n  @v.setter\n  def v(self, x): self._v = x / 100\n  @cached_property\n  def w(self): return self.v * 2\na = A(); a.v = 20; a.w; a.v += 5",
      "[a.v, a.w]",
      [0.052, 0.4],
    ],
    [
      "class V:\n  def __init__(self, **k): self.__dict__.update(k)\n  def __add__(self, o): return V(x=self.x + o.x)\n  def __rmul__(self, k): return V(x=k * self.x)\n  def __call__(self, y): return self.x * y\n  def __lt__(self, o): return self.x < o.x\nv = V(x=1); setattr(v, 'y', 4)",
      "[(3 * v + v)(2), max(v, 2 * v).x, getattr(v, 'y', 0), getattr(v, 'z', 7), int(hasattr(v, 'z'))]",
      [8, 2, 4, 7, 0],
    ],
    [
      "from dataclasses import *\nR = .05\n@dataclass\nclass P:\n  S: float\n  d: float = field(init=False)\n  r: float = R\n  xs: list = field(default_factory=list)\n  def __post_init__(self): self.d = self.S * self.r\nR = 9; P(1).xs.append(1)",
      "[P(2).d, P(2, 3).d, len(P(1).xs), P.r, int(P(1) == P(1.0))]",
      [0.1, 6, 0, 0.05, 1],
    ],
    [
      "import dataclasses, copy\n@dataclasses.dataclass(frozen=True)\nclass P:\n  S: float\n  xs: list\np = P(1, [1]); copy.copy(p).xs.append(2); copy.deepcopy(p).xs.append(3)",
      "[dataclasses.replace(p, S=5).S, *dataclasses.asdict(p)['xs']]",
      [5, 1, 2],
    ],
    [
      "from typing import NamedTuple\nfrom collections import namedtuple\nclass G(NamedTuple):\n  a: float\n  b: float = 2\nH = namedtuple('H', 'x, y')",
      "[*G(1), G(1)[-1], H(y=3, x=4)._replace(y=5).y]",
      [1, 2, 2, 5],
    ],
    [
      "from enum import *\nclass K(Enum):\n  CALL = auto()\n  PUT = auto()\n  def sign(self): return 1 if self is K.CALL else -1\nclass W(str, Enum):\n  C = 'call'\nclass N(IntEnum):\n  P = -1",
      "[K(2).sign(), K['CALL'].value, int(K.CALL == 1), int(W.C == 'call'), {W.C: 7}['call'], N.P * 3, len(list(K)), int(isinstance('call', W))]",
      [-1, 1, 0, 1, 7, -3, 2, 0],
    ],
    [
      "class M:\n  n = 0\n  def __enter__(self): M.n += 1; return 5\n  def __exit__(self, *e): M.n *= 10\nwith M() as v: M.n += v",
      "M.n",
      60,
    ],
    [
      "class A:\n  def f(self): return [int(isinstance(x, t)) for x, t in [(1, float), (True, int), (.5, (int, float)), ([], tuple), (self, A), ('a', str)]]",
      "A().f()",
      [0, 1, 1, 0, 1, 1],
    ],
  ],
  NumPy: [
    [
      "def f(x): return [type(x) == float, isinstance(x, int), x is True]\ndef g():\n  big = np.sqrt(4) > 1\n  return [*f(np.sqrt(2)), *f(2.), *f(np.arange(3)[1]), *f(x=big), *f(True), big + big]",
      "[int(x) for x in g()]",
      [0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1],
    ],
    [
      "m = np.vstack([np.roll([1, 2, 3], 1), np.roll([4, 5, 6], -4)])",
      "[*np.triu(m, 1).ravel(), *np.flipud(np.tril(m))[0], *np.fromiter((i / 2 for i in (1, 3)), int)]",
      [0, 1, 2, 0, 0, 4, 5, 6, 0, 0, 1],
    ],
    [
      "a = np.arange(5.); v = a[1:4]; v *= 2; v[::-1][0] = 9; w = a[[0, 1]]; w[0] = 7; a[a > 8] -= 1",
      "a",
      [0, 2, 4, 8, 4],
    ],
    [
      "a = np.zeros_like(np.array([1, 2])); a[0] = 2.9; a[1:] = [-1.5]",
      "[*a, *(np.array([7, -7]) // 2), (np.array([2]) ** 64)[0], *np.where([True, False], 1, .5)]",
      [2, -1, 3, -4, 0, 1, 0.5],
    ],
    [
      "t = np.zeros((3, 3)); t[:2, 1] = [1, 2]; t[2][2] = 5; t.T[0, 1] = 3; t[[0, 2], [2, 0]] = 4",
      "[*t.ravel(), *t.sum(axis=1), *(t @ [1, 2, 3]), t[..., -1].max(), (t[0][:, None] * t[1])[2, 0]]",
      [0, 1, 4, 3, 2, 0, 4, 0, 5, 5, 5, 9, 14, 7, 19, 5, 12],
    ],
    [
      "a = np.array([1., 2, 3, 4]); a[:-1] = a[1:] + a[:-1]; a[1:] += a[:-1]; np.maximum(a, 6, out=a)",
      "a",
      [6, 8, 12, 11],
    ],
    [
      "def f(S, T):\n  d = np.log(S) / (.2 * math.sqrt(T))\n  w = np.sqrt(T)\n  return norm.cdf(d) + np.exp(-1 / w)",
      "[f(2, 0), np.isnan(np.sqrt(-1)) * 1, np.isnan(np.maximum(np.nan, 0)) * 1, max(0, np.nan)]",
      [1, 1, 1, 0],
    ],
    [
      "def f(T):\n  T = np.asarray(T, dtype=float)\n  out = np.zeros_like(T)\n  live = ~(T <= 0)\n  out[live] = np.sqrt(T[live])\n  return out.item() if out.ndim == 0 else out.sum()",
      "[f(4), f(0), f([0, 9, 16])]",
      [2, 0, 7],
    ],
    [
      "x, h = np.linspace(0, 1, 5, retstep=True)",
      "[h, *np.cumsum(x), len(np.arange(1, 1.3, .1)), np.std(x, ddof=1), np.interp(.3, x, x ** 2), np.round(2.675, 2), np.clip(5, None, 2), np.argmax(-x), np.polyval([1, 2, 3], 2)]",
      [0.25, 0, 0.25, 0.75, 1.5, 2.5, 4, 0.395284707521, 0.1, 2.68, 2, 0, 11],
    ],
    [
      "a = np.concatenate(([3, 1], np.repeat(2, 2)), axis=0)",
      "[*np.sort(a), *np.unique(a), *np.diff(np.append(a, .5)), *np.insert(a, 1, 9), *np.tile([1, 2], 2)]",
      [1, 2, 2, 3, 1, 2, 3, -2, 1, 0, -1.5, 3, 9, 1, 2, 2, 1, 2, 1, 2],
    ],
    ["f = np.vectorize(lambda x: x if x > 1 else 0)", "[*f([.5, 2.5]), *f([2.5, .5])]", [0, 2, 2.5, 0]],
    [
      "from numpy import *",
      "[max(-1, 0), np.max(-1.5, 0), *exp([0, 1]), sum([[1, 2], [3, 4]]), round(pi)]",
      [0, -1.5, 1, 2.718281828459, 10, 3],
    ],
  ],
  SciPy: [
    [
      "import scipy.stats as si",
      "[si.norm.cdf(1, 0., 2.), si.norm(loc=1).pdf(0), norm.ppf(.9), norm.sf(8), norm.logcdf(-40), *norm.cdf([0, 1])]",
      [
        0.691462461274, 0.2419707245191, 1.281551565545, 6.220960574272e-16, -804.6084420138, 0.5,
        0.8413447460685,
      ],
    ],
    [
      "from scipy import stats",
      "[stats.binom.pmf(3, 10, .4), stats.binom.sf(3, 10, .4), stats.ncx2.cdf(3, 2, 1), stats.gamma.cdf(2, 3), stats.chi2.pdf(2, 3), stats.lognorm.cdf(2, .5, scale=1.5)]",
      [0.214990848, 0.6177193984, 0.6206436532195, 0.3233235838169, 0.2075537487103, 0.7174774760141],
    ],
    [
      "from scipy.special import *",
      "[ndtr(.2), erfinv(.4), comb(30, 12), comb(5, 7, exact=True), binom(6, 2), gammaln(7.5), gammaincc(2, 3), factorial(5)]",
      [0.5792597094391, 0.3708071585936, 86493225, 0, 15, 7.534364236759, 0.1991482734715, 120],
    ],
    [
      "from scipy.optimize import *\nf = lambda s, k=.6: norm.cdf(s / 2) - k",
      "[brentq(f, 0, 5), brentq(f, 0, 5, args=(.7,), xtol=1e-2), bisect(f, 0, 5, xtol=1e-3), root_scalar(f, bracket=[0, 5]).root]",
      [0.5066942062716, 1.048949703525, 0.5072021484375, 0.5066942062716],
    ],
    [
      "from scipy.optimize import *\nf = lambda s, k=.6: norm.cdf(s / 2) - k",
      "[newton(f, .2, tol=1e-2), newton(f, 2, lambda s: norm.pdf(s / 2) / 2, tol=1e-2), root_scalar(f, x0=.1, x1=.3).root]",
      [0.5066400570565, 0.5066923952434, 0.5066942062716],
    ],
    [
      "from scipy.optimize import *\nf = lambda s, k=.6: norm.cdf(s / 2) - k",
      "[fsolve(f, .2)[0], fsolve(f, 4, args=.7, xtol=1e-2)[0], root(lambda x: math.exp(x[0]) - 2, [3]).x[0], fsolve(f, 3, fprime=lambda s: norm.pdf(s / 2) / 2, xtol=1e-2)[0], fsolve(f, [1], full_output=True)[2]]",
      [0.5066942062716, 1.048801563073, 0.6931471805599, 0.5066941978214, 1],
    ],
    [
      "from scipy.optimize import *\nf = lambda s, k=.6: norm.cdf(s / 2) - k",
      "[minimize_scalar(lambda s: abs(f(s)), bounds=(.01, 3), method='bounded').x, fminbound(lambda s: f(s) ** 2, 0, 5, xtol=1e-2)]",
      [0.5066944096398, 0.506457997364],
    ],
    [
      "from scipy.optimize import *\nf = lambda s, k=.6: norm.cdf(s / 2) - k\ndef g(solve):\n  try: return solve()\n  except ValueError: return -1\n  except RuntimeError: return -2",
      "[g(lambda: brentq(f, 2, 5)), g(lambda: newton(f, .2, maxiter=1))]",
      [-1, -2],
    ],
    ["from scipy.integrate import quad", "quad(norm.pdf, -np.inf, .5)[0]", 0.691462461274],
  ],
};

// Each would be a wrong number if the obstacle were passed over.
const OBSTACLES = [
  ["x = 1\nlocals().update(d)", "x", /locals/],
  ["x = 1\nglobals()['x'] = 2", "x", /globals/],
  ["x = 1\nvars()[name] = 2", "x", /vars/],
  ["x = 1\nexec(text)", "x", /exec/],
  ["x = 1\n%run other.py", "x", /changed/],
  ["import sys\nx = 1\nsetattr(sys.modules[__name__], 'x', 2)", "x", /setattr/],
  ["import random\na = [1, 2]\nrandom.shuffle(a)", "a[0]", /random/],
  ["a = np.array([2., 1])\na.partition(1)", "a[0]", /cannot read/],
  ["a = np.ones(2)\nnp.exp(a, out=a, where=mask)", "a[0]", /mask/],
  ["a = np.ones(2)\nb = np.asarray(a, kind)\nb[0] = 2", "a[0]", /kind/],
  ["a = np.ones(2)\na.flat[0] = 2", "a[0]", /cannot read/],
  ["a = np.empty(2)", "a[0]", /not been set/],
  ["", "np.array([.1], dtype=np.float32)[0]", /float32/],
  ["", "list({8, 1})[0]", /cannot read/],
  ["", "(-8) ** .5", /finite|complex/],
  [
    "def f(a, b):\n  try: return a / b\n  except ZeroDivisionError: return 0\nx = np.exp(0)",
    "f(x, 0)",
    /zero|raised/,
  ],
  ["def g():\n  a = [1]\n  yield a\n  a[0] = 2", "[a[0] for a in g()]", /cannot read/],
  ["class A:\n  def __setattr__(s, k, v): s.__dict__[k] = 2\na = A(); a.x = 1", "a.x", /kind of class/],
  ["@mystery\ndef f(): return 1", "f()", /mystery/],
  ["from scipy.optimize import fsolve", "fsolve(lambda x: x * x + 1, 1)[0]", /no root/],
  ["", "len([0] * 10**10)", /budget/],
  ["", "sum(range(10**12))", /budget/],
  ["def g():\n  while True: yield 1", "next(g())", /budget/],
];

// § is a call that uses x. Each case gives the value of x there, or why it has none.
const NAMES = [
  [">>> x = 3\n>>> def f():\n...     x = 9\n>>> §", 3],
  ["%time x = 3\n§", 3],
  ["x = 1\nwith f() as (a, x):\n    §", /depends on f/],
  ["x = 1\nfor (a, x) in b: pass\n§", LOOP],
  ["x = 1\ndel(a, x)\n§", /deleted/],
  ["x = 1\nmatch a:\n    case P(b, x): pass\n§", /case/],
  ["x = 30/365\n§", 30 / 365],
  ["import numpy as n\nx: float = n.exp(0) + 2**3**2 // 100 - -7 % 4\n§", 5],
  ["from math import sqrt as root\nx = root(16)\n§", 4],
  ["a, x = 1, 2\na, x = x, a\n§", 1],
  ["(a, (b, x)) = 1, (2, 3)\n§", 3],
  ["a = x = 4; b = 5\n§", 4],
  ["x = 1 + \\\n  2\nf(x=9)\no.x = 9\n# x = 9\ns = '''\nx = 9\n'''\n§", 3],
  ["x = 2\nx = §", 2],
  ["x = 2\ndef f(a):\n    x = 9\ndef g(a=x):\n    return §", 2],
  ["if a:\n    x = 7\n    §", 7],
  ["with a as b:\n    x = 7\n§", 7],
  ["x = 1\nfor i in a:\n    x = 3\n    §", 3],
  ["x = 1\nb = [x for x in a]\n§", 1],
  ["x = 1\nclass A:\n    x = 2\n    def f(self):\n        return §", 1],
  ["x = 5\nprint(f'{x=} {§:.2f}')", 5],
  ["x = 5\n# §", 5],
  ["x = 5\ndef f(x):\n    pass\n# §", 5],
  ["c = bs(S=100, K=100, T=0, r=0, σ=0.2)\nx = c + bs(S=9, K=2, T=0)\n§", 7],
  ["x = 2 ^ 3\n§", 1],
  ["x = 1\nx = load()\n§", /load/],
  ["x = 1\na, x = f()\n§", /depends on f/],
  ["x = 1\nx, *a = 2, 3\n§", 2],
  ["x = 1 if a else 2\n§", /depends on a/],
  ["def sqrt(a): return 9\nx = sqrt(4)\n§", 9],
  ["x = 1\ndef f(a,\n      x: float = 2):\n    return §", /is a parameter of f\(\)/],
  ["def f(a):\n    x = a / 2\n    return §", /depends on a, which is a parameter/],
  ["x = 1\nf = lambda x: §", PARAMETER],
  ["x = 1\nb = [§ for a, x in c]", LOOP],
  ["x = 1\nprint(f'{[§ for x in c]}')", LOOP],
  ["x = 1\nfor x in a:\n    pass\n§", LOOP],
  ["x = 1\nwhile a:\n    §\n    x = 2", LOOP],
  ["x = 1\nif a:\n    x = 2\n§", BRANCH],
  ["x = 1\nif a: b, x = 2, 3\n§", BRANCH],
  ["if a:\n    x = 2\nelse:\n    §", /not assigned/],
  ["try:\n    x = 2\nexcept E:\n    pass\n§", 2],
  ["try:\n    x = 2\n    f()\nexcept E:\n    x = 3\n§", BRANCH],
  ["x = 1\nx += 1\n§", 2],
  ["x = 1\nx[0] = 1\n§", /x\[0\]/],
  ["x = 1\ndel x\n§", /deleted/],
  ["x = 1\nif (x := f()):\n    §", /depends on f/],
  ["x = 1\nwith f() as x:\n    §", /depends on f/],
  ["x = 1\nmatch a:\n    case [x]:\n        §", BRANCH],
  ["x = 1\ndef f():\n    return §\nx = 2", /more than once/],
  ["x = 1\ndef f():\n    global x\n    x = 2\nf()\n§", 2],
  ["def g():\n  x = 1\n  def f():\n    nonlocal x\n    x += 2\n  h(f)\n  §", /another function/],
  ["x = 1\ndef f():\n    §\n    x = 2", /only later/],
  ["x = 1\nfrom config import *\n§", /import \*/],
  ["x = 1\nprint(a\nx = 2\n§", /cannot read/],
  ["x = 1\n# x = 2\n# §", /in this comment/],
  ["§\nx = 1", /not assigned earlier/],
  ["x = 7 / 2\nprint x\n§", 3],
  ["x = 3\ndef broken(:\n    pass\ny = 1\nx = 4\n§", 4],
  ["%matplotlib inline\n!pip install scipy\nx = 3\n%timeit -n 5 x = 9\n§", 3],
];

const FILES = {
  "src/pkg/__init__.py": "from .core import *\nfrom . import extra",
  "src/pkg/core.py":
    "from math import *\nfrom .sub.rates import R\ndef f(): return sqrt(R)\nif __name__ == '__main__': R = 0",
  "src/pkg/extra.py": "__all__ = ['a']\na = b = 5",
  "src/pkg/sub/rates.py": "R = 16",
  "src/pkg/sub/up.py": "from ..core import f as g",
  "loose/tools/m.py": "k = 7",
  "tests/conftest.py": "import pytest\n@pytest.fixture\ndef spot():\n  yield 3",
};

const IMPORTS = [
  ["import pkg", "pkg.f() + pkg.extra.a + pkg.sub.rates.R", 25],
  ["from src.pkg.sub.up import g", "g()", 4],
  ["from pkg.core import *", "f() + floor(pi)", 7],
  ["b = 1\nfrom pkg.extra import *", "a + b", 6],
  [
    "import sys\nsys.path.append('../loose')\nimport tools.m\nfrom tools import m as n",
    "tools.m.k + n.k",
    14,
  ],
  ["from missing import f", "f()", /missing/],
];

const TESTS = [
  "@pytest.fixture()\ndef twice(spot): return 2 * spot\n@pytest.mark.slow\ndef test_it(twice):\n  assert ▸f(twice) == pytest.approx(7)",
  "class T(unittest.TestCase):\n  def setUp(self): self.S = 6\n  def test_it(self):\n    with self.assertRaises(TypeError): f()\n    self.assertEqual(▸f(self.S), 7)",
  "class TestIt:\n  @pytest.fixture(autouse=True)\n  def prepare(self, spot): self.S = spot + 3\n  def test_it(self): ▸f(self.S)",
];

const PRICER = `${NUMERICAL}
def call(S, K, T, r, sigma):
    d1 = (np.log(S / K) + (r + sigma**2 / 2) * T) / (sigma * np.sqrt(T))
    return S * norm.cdf(d1) - K * np.exp(-r * T) * norm.cdf(d1 - sigma * np.sqrt(T))
def tree_call(S, K, T, r, sigma, N=500):
    u, growth = np.exp(sigma * np.sqrt(T / N)), np.exp(r * T / N)
    p = (growth - 1 / u) / (u - 1 / u)
    V = np.zeros((N + 1, N + 1))
    V[:, N] = np.maximum(S * u ** np.arange(-N, N + 1, 2) - K, 0)
    for i in range(N - 1, -1, -1):
        for j in range(i + 1):
            V[j, i] = (p * V[j + 1, i + 1] + (1 - p) * V[j, i + 1]) / growth
    return V[0, 0]
`;

describe("Python", () => {
  for (const [group, cases] of Object.entries(VALUES)) {
    const imports = /Py/.test(group) ? NUMERICAL : "import math\n";
    for (const [statements, expression, expected] of cases)
      it(`${group}: ${expression}`, async () =>
        check(await valueOf(imports + statements, expression), expected));
  }

  for (const [statements, expression, expected] of OBSTACLES)
    it(`gives no number for ${JSON.stringify(statements)}, ${expression}`, async () =>
      check(await valueOf(NUMERICAL + statements, expression), expected));

  for (const [code, expected] of NAMES)
    it(`names: ${JSON.stringify(code)}`, async () =>
      check(await resultIn("python", code.replace("§", "▸bs(S=x + 1, K=1, T=0)")), expected));

  for (const [statements, expression, expected] of IMPORTS)
    it(JSON.stringify(statements), async () =>
      check(await valueOf(statements, expression, { files: FILES, path: "tests/main.py" }), expected),
    );

  for (const test of TESTS)
    it(`sets up ${JSON.stringify(test)}`, async () => {
      const code = `import pytest, unittest\ndef f(x): return x + 1\n${test}`;
      check(await resultIn("python", code, { files: FILES, path: "tests/test_it.py" }), 7);
    });

  it("passes over a cell whose assignments do not last", async () => {
    for (const [middle, expected] of [
      ["%%bash\nx=9", 2],
      ["%%timeit\nx = 9", 2],
      ["%%time\nx = 9", 8],
    ]) {
      const cells = ["x = 3", middle, "bs(S=x, K=1, T=0)"].map((text) => ({ text, languageId: "python" }));
      const { text, ...options } = joinCells(cells);
      check(await resultIn("python", text, options), expected);
    }
  });

  it("holds a tree of 500 steps", async () =>
    check(await resultIn("python", `${PRICER}▸tree_call(100, 105, 1, .05, .2)`), 8.02317599186365));

  it("gives the audit pricers that nothing calls", async () => {
    const verdicts = async (text) => (await auditsIn("python", text)).map(({ verdict }) => verdict);
    assert.deepEqual(await verdicts(PRICER.replace("500", "50")), ["agrees", "approximates"]);
    assert.equal((await verdicts(PRICER.replace("500", "50").replace("sigma**2", "sigma")))[0], "differs");
  });
});
