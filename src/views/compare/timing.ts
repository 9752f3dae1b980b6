import type { IvMethod } from "../../catalog/implied-volatility";
import { Inputs } from "../../models/inputs";
import { ivError } from "../../catalog/iv-error";
import type { Evaluation, Sweep } from "../../language/evaluation";
import { readDividends } from "../../language/dividends";
import { blackScholes } from "../../models/black-scholes/price";
import { matchVariance } from "../../models/cev/matching";
import { ivMethods } from "../../models/implied-volatility/methods";
import { threeStrikeVolatility, twoStrikeVolatility } from "../../models/implied-volatility/several-strikes";
import { compile } from "../../language/compile";
import { Context } from "../../language/context";
import type { SoleCall } from "../scene/sole-call";

const TIMED_CELLS = 40;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
const ROUNDS = 12;
const ROUND_MS = 0.4;
/** A method whose rounds all take this long gets only a few. */
const SLOW_ROUND_MS = 10;
const SLOW_ROUNDS = 3;

export type BareCall = () => number;

function inputsAt({ spec, sweeps }: SoleCall, { call }: Evaluation, cell: number): Inputs {
  const inputs = new Inputs(() => {});
  const width = sweeps[1].values.length;
  const place = [Math.floor(cell / width), cell % width];
  for (const parameter of spec.parameters) {
    const input = call?.inputs.find(({ name }) => name === parameter.name);
    // An optional input that was assumed is worked out again for each cell.
    if (!input || (input.assumed && parameter.optional)) continue;
    if (parameter.kind === "dividends") {
      const text = String(input.value);
      const context = new Context(text, {});
      inputs.dividends = readDividends({ text, start: 0, end: 0 }, (node) => compile(node, context).read());
      continue;
    }
    const axis = sweeps.findIndex((sweep) => sweep.parameter === parameter);
    Object.assign(inputs, { [parameter.key]: input.value ?? sweeps[axis].values[place[axis]] });
    if (parameter.kind === "number") parameter.derive?.(inputs);
  }
  return inputs;
}

/** The method is handed its prices, as it would be by a market. */
function inversion(o: Inputs): BareCall {
  const { type, S, K, T, r, q, sigma, method } = o;
  const assumed = ivError.assumes?.(o) ?? {};
  const priceAt = (strike: number): number => blackScholes({ type, S, K: strike, T, r, q, sigma });
  if (method in ivMethods) {
    const start = o.atmVol ?? Number(assumed.atm_vol);
    const atm = start
      ? blackScholes({ type: "call", S, K: S * Math.exp((r - q) * T), T, r, q, sigma: start })
      : o.atm;
    const quote = { type, S, K, T, r, q, price: priceAt(K) };
    const options = { sigma0: o.sigma0, atm, alpha: o.alpha, steps: o.steps, asPrinted: o.asPrinted };
    const invert = ivMethods[method as IvMethod];
    return () => invert(quote, options);
  }
  const spacing = o.spacing ?? Number(assumed.spacing);
  const [K2, K3] = [K + spacing, K - spacing];
  const two = { type, S, T, r, q, K1: K, price1: priceAt(K), K2, price2: priceAt(K2) };
  if (method === "two-strikes") return () => twoStrikeVolatility(two);
  const three = { ...two, K3, price3: priceAt(K3) };
  return () => threeStrikeVolatility(three);
}

/** One call of the method alone, with all that comes before it already done. */
export function bareCall(call: SoleCall, evaluation: Evaluation, cell: number): BareCall {
  const { spec } = call;
  const o = inputsAt(call, evaluation, cell);
  if (spec === ivError) return inversion(o);
  if (o.match !== "local") {
    o.sigma = matchVariance(o, o.match === "beckers");
    o.match = "local";
  }
  const { compute } = spec.fields.estimate;
  return () => compute(o);
}

/** Bare calls on a spread of the cells that have a value. */
export function sampleCalls(call: SoleCall, evaluation: Evaluation): BareCall[] {
  const { cells } = evaluation.value as Sweep;
  const valued = [...cells.keys()].filter((cell) => !Number.isNaN(cells[cell]));
  // An even stride could keep to one column, and multiples of an irrational number cannot.
  return Array.from({ length: valued.length && TIMED_CELLS }, (_, i) =>
    bareCall(call, evaluation, valued[Math.floor(((i * GOLDEN_RATIO) % 1) * valued.length)]),
  );
}

function millisecondsPerCall(calls: BareCall[]): number {
  const start = performance.now();
  let [count, elapsed] = [0, 0];
  for (; elapsed < ROUND_MS; elapsed = performance.now() - start) {
    for (const run of calls) run();
    count += calls.length;
  }
  return elapsed / count;
}

/**
 * Each method's fastest of several short rounds, since other work can only slow a round. The methods take
 * turns, so that a busy moment falls on all alike. A method with no calls has `null`.
 */
export function nanosecondsPerCall(methods: BareCall[][], checkpoint: () => void): (number | null)[] {
  const best = methods.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    methods.forEach((calls, i) => {
      checkpoint();
      const isSlow = round >= SLOW_ROUNDS && best[i] * calls.length > SLOW_ROUND_MS;
      if (calls.length && !isSlow) best[i] = Math.min(best[i], millisecondsPerCall(calls));
    });
  }
  return best.map((time) => (time < Infinity ? time * 1e6 : null));
}
