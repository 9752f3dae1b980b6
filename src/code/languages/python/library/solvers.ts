// SciPy's root finders and its quadrature. Each takes SciPy's own steps, so that it stops, and fails, where SciPy does.
import { apply } from "../../../interpreter/calls";
import type { Call } from "../../../interpreter/context";
import { isTrue, native } from "../../../interpreter/natives";
import { integral } from "../../../libraries/arrays";
import { brentRoot, type Objective } from "../../../libraries/solvers";
import { Dict } from "../../../values/collections";
import { Tensor } from "../../../values/tensor";
import { obstruct, raise, reserve, toText, unfollowed, Unknown, type Value } from "../../../values/value";
import { arrayWith } from "../numpy/arrays";
import { numbersIn } from "../numpy/methods";
import { Fixed, isList, real, Tuple } from "../values";
import { bisection, boundedMinimum, trustedSecant } from "./steps";

/** The arguments of a solver by name. One that is left out or `None` is undefined. */
type Given = Partial<Record<string, Value>>;

function solver(parameters: string, run: (given: Given, call: Call) => Value): Value {
  const names = parameters.replaceAll("?", "").split(" ");
  return native(parameters, (args, call) =>
    run(Object.fromEntries(names.map((name, i) => [name, args[i] ?? undefined])), call),
  );
}

/** `wrap` makes the first argument, where that is an array. */
function objective(
  f: Value | undefined,
  { args }: Given,
  call: Call,
  wrap = (x: number): Value => x,
): Objective {
  const extra = args === undefined ? [] : isList(args, "tuple") ? args.items : [args];
  return (x) => {
    reserve(4);
    const result = apply(f ?? null, [wrap(x), ...extra], call);
    return real(isList(result) && result.items.length === 1 ? result.items[0] : result);
  };
}

const numberOr = (value: Value | undefined, fallback: number): number =>
  value === undefined ? fallback : real(value);

/** Undefined if it runs out of iterations. */
function bracketed(method: string, given: Given, call: Call): number | undefined {
  const raw = objective(given.f, given, call);
  // What a NaN does depends on SciPy's version.
  const f: Objective = (x) =>
    [raw(x)].find((y) => !Number.isNaN(y)) ?? obstruct("meets a value that is not a number");
  const [a, b, iterations] = [real(given.a ?? null), real(given.b ?? null), numberOr(given.maxiter, 100)];
  const width = (x: number): number =>
    numberOr(given.xtol, 2e-12) + numberOr(given.rtol, 4 * Number.EPSILON) * Math.abs(x);
  if (method === "bisect") return bisection(f, a, b, width, iterations);
  // These take other steps, to the same root if the tolerance is tight.
  if (method !== "brentq" && !(/^(?:brenth|ridder|toms748)$/.test(method) && width(1) <= 1e-10)) unfollowed();
  const root = brentRoot(f, a, b, { tolerance: (x) => width(x) / 2, iterations });
  return root === "same-signs" ? raise("ValueError") : root === "unfinished" ? undefined : root;
}

/** Newton's method, Halley's, or with no derivative the secant's. Undefined if it fails. */
function newton(given: Given, call: Call): number | undefined {
  const [f, slope, bend] = [given.f, given.fprime, given.fprime2].map(
    (one) => one && objective(one, given, call),
  );
  if (!f || (given.x0 instanceof Tensor && given.x0.shape.length)) unfollowed();
  const isClose = (a: number, b: number): boolean =>
    Math.abs(a - b) <= numberOr(given.tol, 1.48e-8) + numberOr(given.rtol, 0) * Math.abs(b) &&
    Number.isFinite(b);
  const iterations = Math.min(numberOr(given.maxiter, 50), 10_000);
  let x = real(given.x0 ?? null);
  for (let i = 0; slope && i < iterations; i++) {
    const y = f(x);
    if (y === 0) return x;
    const derivative = slope(x);
    if (derivative === 0) return undefined;
    const correction = bend ? ((y / derivative) * bend(x)) / derivative / 2 : 0;
    const next = x - y / derivative / (Math.abs(correction) < 1 ? 1 - correction : 1);
    if (isClose(next, x)) return next;
    x = next;
  }
  if (slope) return undefined;
  let [p0, p1] = [x, numberOr(given.x1, x * 1.0001 + (x >= 0 ? 1e-4 : -1e-4))];
  let [q0, q1] = [f(p0), f(p1)];
  if (Math.abs(q1) < Math.abs(q0)) [p0, p1, q0, q1] = [p1, p0, q1, q0];
  for (let i = 0; i < iterations && q0 !== q1; i++) {
    const p =
      Math.abs(q1) > Math.abs(q0)
        ? ((-q0 / q1) * p1 + p0) / (1 - q0 / q1)
        : ((-q1 / q0) * p0 + p1) / (1 - q1 / q0);
    if (isClose(p, p1)) return p;
    [p0, q0, p1, q1] = [p1, q1, p, f(p)];
  }
  return undefined;
}

function hybrid(given: Given, tolerance: number, call: Call): Tensor {
  const [start, ...others] = numbersIn(given.x0 ?? null);
  const ofArray = (f?: Value): Objective =>
    others.length ? unfollowed() : objective(f, given, call, (x) => arrayWith([x]));
  return arrayWith([
    trustedSecant(ofArray(given.f), start, tolerance, given.fprime ? ofArray(given.fprime) : undefined),
  ]);
}

const BRACKET = "f a b args? xtol? rtol? maxiter? full_output? disp?";
const STEPS = new Unknown("The count of a solver's steps", "is not something that VolLens knows");

const outcome = (root: Value): Fixed =>
  new Fixed({ root, x: root, converged: true, success: true, iterations: STEPS });

function reported(
  root: number | undefined,
  { full_output: isFull = false, disp = true }: Given,
  call: Call,
): Value {
  if (root === undefined) return isTrue(disp, call) ? raise("RuntimeError") : obstruct("finds no root");
  return isTrue(isFull, call) ? new Tuple([root, outcome(root)]) : root;
}

function rootScalar(given: Given, call: Call): Value {
  const [a, b] = given.bracket ? numbersIn(given.bracket) : [];
  const guessed = given.bracket
    ? "brentq"
    : given.fprime
      ? given.fprime2
        ? "halley"
        : "newton"
      : given.x1 === undefined
        ? ""
        : "secant";
  const method = toText(given.method ?? guessed).toLowerCase();
  const order = ["secant", "newton", "halley"].indexOf(method);
  if (order > 0 && !given.fprime) unfollowed();
  const [fprime, fprime2] = [given.fprime, given.fprime2].slice(0, order);
  const root =
    order < 0
      ? bracketed(method, { ...given, a, b }, call)
      : newton({ ...given, tol: given.xtol, fprime, fprime2 }, call);
  return outcome(root ?? obstruct("finds no root"));
}

export const OPTIMIZE = {
  ...Object.fromEntries(
    ["brentq", "brenth", "ridder", "bisect"].map((method) => [
      method,
      solver(BRACKET, (given, call) => reported(bracketed(method, given, call), given, call)),
    ]),
  ),
  newton: solver("func x0 fprime? args? tol? maxiter? fprime2? x1? rtol? full_output? disp?", (given, call) =>
    reported(newton({ ...given, f: given.func }, call), given, call),
  ),
  root_scalar: solver("f args? method? bracket? fprime? fprime2? x0? x1? xtol? rtol? maxiter?", rootScalar),
  fsolve: solver("func x0 args? fprime? full_output? col_deriv? xtol?", (given, call) => {
    const root = hybrid({ ...given, f: given.func }, numberOr(given.xtol, 1.49012e-8), call);
    return given.full_output ? new Tuple([root, STEPS, 1n, "The solution converged."]) : root;
  }),
  fminbound: solver("func x1 x2 args? xtol?", (given, call) =>
    boundedMinimum(
      objective(given.func, given, call),
      real(given.x1 ?? null),
      real(given.x2 ?? null),
      numberOr(given.xtol, 1e-5),
    ),
  ),
  minimize_scalar: solver("fun bracket? bounds? args? method? tol? options?", (given, call) => {
    const { bounds = null, method = "bounded", options = new Dict() } = given;
    const settings =
      options instanceof Dict && toText(method).toLowerCase() === "bounded" ? options : unfollowed();
    if (settings.entries().some(([key]) => key !== "xatol")) unfollowed();
    const [f, [a, b]] = [objective(given.fun, given, call), numbersIn(bounds)];
    const x = boundedMinimum(f, a, b, numberOr(settings.get("xatol") ?? given.tol, 1e-5));
    return new Fixed({ x, fun: f(x), success: true });
  }),
  root: solver("fun x0 args? method? jac? tol?", (given, call) =>
    (given.jac ?? (given.method ?? "hybr") !== "hybr")
      ? unfollowed()
      : outcome(hybrid({ ...given, f: given.fun }, numberOr(given.tol, 1.49012e-8), call)),
  ),
};

export const QUAD = solver("func a b args? full_output? epsabs? epsrel? limit?", (given, call) => {
  const f = given.full_output ? unfollowed() : objective(given.func, given, call);
  const tolerances = {
    absolute: numberOr(given.epsabs, 1.49e-8),
    relative: numberOr(given.epsrel, 1.49e-8),
    pieces: 1,
  };
  const area = integral((xs) => xs.map(f), real(given.a ?? null), real(given.b ?? null), tolerances);
  return new Tuple([area, new Unknown("The error of quad()", "is not something that VolLens knows")]);
});
