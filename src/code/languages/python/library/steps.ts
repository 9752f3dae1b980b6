// Methods in one unknown, with the steps and the tests that SciPy's take.
import type { Objective } from "../../../libraries/solvers";
import { obstruct, raise } from "../../../values/value";

export function bisection(
  f: Objective,
  a: number,
  b: number,
  width: Objective,
  iterations: number,
): number | undefined {
  const [fa, fb] = [f(a), f(b)];
  if (fa === 0 || fb === 0) return fa === 0 ? a : b;
  if (fa > 0 === fb > 0) raise("ValueError");
  for (let i = 0, half = (b - a) / 2; i < Math.min(iterations, 2000); i++, half /= 2) {
    const [x, y] = [a + half, f(a + half)];
    if (y > 0 === fa > 0) a = x;
    if (y === 0 || Math.abs(half) < width(x)) return x;
  }
  return undefined;
}

/** MINPACK's hybrd in one unknown: secant steps in a trust region. Where it stalls there is no value. */
export function trustedSecant(f: Objective, x: number, tolerance: number, derivative?: Objective): number {
  let [y, radius, scale, successes, failures, slow, moves] = [f(x), 0, 0, 0, 0, 0, 0];
  for (let slope = 0, turn = 0; turn < 150 && slow < 5; turn++) {
    if (!turn || failures === 2) {
      const h = Math.sqrt(Number.EPSILON) * (Math.abs(x) || 1);
      slope = derivative ? derivative(x) : (f(x + h) - y) / h;
      scale = Math.max(moves ? scale : 0, Math.abs(slope));
      if (!moves) radius = 100 * (scale * Math.abs(x) || 1);
    }
    const step = Math.sign(-y / slope) * Math.min(Math.abs(y / slope), radius / scale);
    const [length, next] = [scale * Math.abs(step), f(x + step)];
    if (!Number.isFinite(step + next)) break;
    if (!moves) radius = Math.min(radius, length);
    const gain = (reached: number, otherwise: number): number =>
      Math.abs(reached) < Math.abs(y) ? 1 - (reached / y) ** 2 : otherwise;
    const [actual, predicted] = [gain(next, -1), gain(y + slope * step, 0)];
    const ratio = predicted > 0 ? actual / predicted : 0;
    [successes, failures] = ratio < 0.1 ? [0, failures + 1] : [successes + 1, 0];
    if (failures) radius /= 2;
    else if (Math.abs(ratio - 1) <= 0.1) radius = 2 * length;
    else if (ratio >= 0.5 || successes > 1) radius = Math.max(radius, 2 * length);
    slope = (next - y) / step;
    if (ratio >= 1e-4) [x, y, moves] = [x + step, next, moves + 1];
    slow = actual >= 0.1 ? 0 : slow + 0.5;
    if (radius <= tolerance * scale * Math.abs(x) || y === 0) return x;
  }
  return obstruct("finds no root");
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** Brent's (1973) localmin, chapter 5: parabolas through the best three points, guarded by golden sections. */
export function boundedMinimum(f: Objective, a: number, b: number, tolerance: number): number {
  const at = (x: number): [x: number, y: number] => [
    x,
    [f(x)].find(Number.isFinite) ?? obstruct("finds no minimum"),
  ];
  let best = at(a <= b ? a + GOLDEN * (b - a) : raise("ValueError"));
  let [second, third, step, earlier] = [best, best, 0, 0];
  for (let turn = 0; turn < 500; turn++) {
    const [[x, y], middle] = [best, (a + b) / 2];
    const least = Math.sqrt(2.2e-16) * Math.abs(x) + tolerance / 3;
    if (Math.abs(x - middle) <= 2 * least - (b - a) / 2) return x;
    const [r, s] = [(x - second[0]) * (y - third[1]), (x - third[0]) * (y - second[1])];
    const vertex = ((x - second[0]) * r - (x - third[0]) * s) / (2 * (s - r));
    if (
      Math.abs(earlier) > least &&
      Math.abs(vertex) < Math.abs(earlier) / 2 &&
      vertex > a - x &&
      vertex < b - x
    ) {
      const isAtEdge = x + vertex - a < 2 * least || b - x - vertex < 2 * least;
      [earlier, step] = [step, isAtEdge ? (middle < x ? -least : least) : vertex];
    } else step = GOLDEN * (earlier = (x >= middle ? a : b) - x);
    const next = at(x + (step < 0 ? -1 : 1) * Math.max(Math.abs(step), least));
    const isBetter = next[1] <= y;
    const end = isBetter ? x : next[0];
    if (next[0] >= x === isBetter) a = end;
    else b = end;
    if (isBetter) [best, second, third] = [next, best, second];
    else if (next[1] <= second[1] || second[0] === x) [second, third] = [next, second];
    else if (next[1] <= third[1] || third[0] === x || third[0] === second[0]) third = next;
  }
  return obstruct("finds no minimum");
}
