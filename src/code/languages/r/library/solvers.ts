// R's solvers stop early by default, so each takes R's own steps in order to stop where R does.
import type { Call } from "../../../interpreter/context";
import { integral, numbersOf } from "../../../libraries/arrays";
import type { Objective } from "../../../libraries/solvers";
import { raise, reserve, toNumber, unfollowed, type Value } from "../../../values/value";
import { callWith, withDots } from "./functionals";
import { type Entry, record, vector } from "../vectors";

const TOLERANCE = Number.EPSILON ** 0.25;

function objectiveOf(routine: Value | undefined, dots: Entry[], call: Call): Objective {
  return (x) => {
    reserve(4);
    const ys = numbersOf(callWith(routine, [["", x], ...dots], call));
    return ys.length === 1 && Number.isFinite(ys[0]) ? ys[0] : unfollowed();
  };
}

function endsOf(
  interval: Value | undefined,
  lower: Value | undefined,
  upper: Value | undefined,
): [number, number] {
  const a = lower === undefined ? Math.min(...numbersOf(interval).slice(0, 2)) : toNumber(lower);
  const b = upper === undefined ? Math.max(...numbersOf(interval).slice(0, 2)) : toNumber(upper);
  return a < b ? [a, b] : raise("an error");
}

/** Netlib's C zeroin. It tests an interpolation against the last step, where Brent (1973) takes the one before. */
function zeroin(f: Objective, a: number, b: number, tolerance: number, iterations: number): number {
  let [fa, fb] = [f(a), f(b)];
  if (fa === 0 || fb === 0) return fa === 0 ? a : b;
  if (fa > 0 === fb > 0) raise("an error");
  let [c, fc] = [a, fa];
  for (let i = 0; i <= iterations; i++) {
    const last = Math.abs(b - a);
    if (Math.abs(fc) < Math.abs(fb)) [a, b, c, fa, fb, fc] = [b, c, b, fb, fc, fb];
    const least = 2 * Number.EPSILON * Math.abs(b) + tolerance / 2;
    let step = (c - b) / 2;
    if (Math.abs(step) <= least || fb === 0) return b;
    if (last >= least && Math.abs(fa) > Math.abs(fb)) {
      const [s, t, r] = [fb / fa, fa / fc, fb / fc];
      const top = a === c ? (c - b) * s : s * ((c - b) * t * (t - r) - (b - a) * (r - 1));
      const bottom = a === c ? 1 - s : (t - 1) * (r - 1) * (s - 1);
      const [p, q] = [Math.abs(top), top > 0 ? -bottom : bottom];
      if (p < 0.75 * (c - b) * q - Math.abs(least * q) / 2 && p < Math.abs((last * q) / 2)) step = p / q;
    }
    [a, fa] = [b, fb];
    b += Math.abs(step) >= least ? step : step > 0 ? least : -least;
    fb = f(b);
    if (Math.sign(fb) * Math.sign(fc) > 0) [c, fc] = [a, fa];
  }
  return unfollowed();
}

/** Brent's (1973) localmin, chapter 5: parabolas, guarded by golden sections. */
function localMinimum(f: Objective, a: number, b: number, tolerance: number): number {
  const golden = (3 - Math.sqrt(5)) / 2;
  let x = a + golden * (b - a);
  let fx = f(x);
  let [v, w, fv, fw, step, earlier] = [x, x, fx, fx, 0, 0];
  for (;;) {
    const [middle, least] = [(a + b) / 2, Math.sqrt(Number.EPSILON) * Math.abs(x) + tolerance / 3];
    if (Math.abs(x - middle) <= 2 * least - (b - a) / 2) return x;
    const [r, s] = [(x - w) * (fx - fv), (x - v) * (fx - fw)];
    const [p, q] = [((x - v) * s - (x - w) * r) * (s > r ? -1 : 1), 2 * Math.abs(s - r)];
    if (
      Math.abs(earlier) > least &&
      Math.abs(p) < Math.abs((q * earlier) / 2) &&
      p > q * (a - x) &&
      p < q * (b - x)
    ) {
      [earlier, step] = [step, p / q];
      if (x + step - a < 2 * least || b - (x + step) < 2 * least) step = x < middle ? least : -least;
    } else step = golden * (earlier = (x < middle ? b : a) - x);
    const u = x + (Math.abs(step) >= least ? step : step > 0 ? least : -least);
    const fu = f(u);
    if (fu <= fx) {
      [a, b] = u < x ? [a, x] : [x, b];
      [v, w, x, fv, fw, fx] = [w, x, u, fw, fx, fu];
    } else {
      [a, b] = u < x ? [u, b] : [a, u];
      if (fu <= fw || w === x) [v, w, fv, fw] = [w, u, fw, fu];
      else if (fu <= fv || v === x || v === w) [v, fv] = [u, fu];
    }
  }
}

const uniroot = withDots(
  "f interval ... lower upper tol maxiter extendInt",
  (
    [routine, interval, lower, upper, tolerance = TOLERANCE, iterations = 1000, extend = "no"],
    dots,
    call,
  ) => {
    if (dots.some(([name]) => /^(?:f\.lower|f\.upper|check\.conv|trace)$/.test(name))) unfollowed();
    const f = objectiveOf(routine, dots, call);
    let [a, b] = endsOf(interval, lower, upper);
    if (extend !== "no" && extend !== "yes") unfollowed();
    let [down, up] = [a, b].map((end) => 0.01 * Math.max(1e-4, Math.abs(end)));
    for (; extend === "yes" && f(a) * f(b) > 0; down *= 2, up *= 2)
      [a, b] = Number.isFinite(b + up - a) ? [a - down, b + up] : unfollowed();
    const root = zeroin(f, a, b, toNumber(tolerance), toNumber(iterations));
    const untold = call.scope.unknown(call.node, "has details that VolLens does not work out");
    return record({ root, "f.root": f(root), iter: untold, "init.it": untold, "estim.prec": untold });
  },
);

const optimize = withDots(
  "f interval ... lower upper maximum tol",
  ([routine, interval, lower, upper, isMaximum, tolerance = TOLERANCE], dots, call) => {
    const f = objectiveOf(routine, dots, call);
    const [a, b] = endsOf(interval, lower, upper);
    if (!Number.isFinite(b - a) || !(toNumber(tolerance) > 0)) raise("an error");
    const best = localMinimum(isMaximum ? (x) => -f(x) : f, a, b, toNumber(tolerance));
    return record({ [isMaximum ? "maximum" : "minimum"]: best, objective: f(best) });
  },
);

const integrate = withDots(
  "f lower upper ... subdivisions rel.tol abs.tol stop.on.error",
  ([routine, lower, upper, , relative = TOLERANCE, absolute = relative], dots, call) => {
    const f = (xs: number[]): number[] => numbersOf(callWith(routine, [["", vector(xs)], ...dots], call));
    const value = integral(f, toNumber(lower), toNumber(upper), {
      relative: toNumber(relative),
      absolute: toNumber(absolute),
      pieces: 1,
    });
    const untold = call.scope.unknown(call.node, "has details that VolLens does not work out");
    return record({ value, "abs.error": untold, subdivisions: untold, message: "OK" });
  },
);

export const SOLVERS: Record<string, Value> = { uniroot, optimize, optimise: optimize, integrate };
