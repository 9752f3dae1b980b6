// The textbook's formulas with one or two of the usual mistakes, to name the one that a function has.
import { normalCdf, normalPdf } from "../../numerics/normal";
import type { Market, Quantity } from "./quantities";

/** The parts of the formulas. A slip changes one before those after it are worked out. */
interface Terms extends Market {
  /** 1 for a call, −1 for a put. */
  sign: number;
  root: number;
  logRatio: number;
  drift: number;
  convexity: number;
  d1: number;
  d2: number;
  /** What discounts the spot, and the strike. */
  carry: number;
  discount: number;
  /** N(±d1), N(±d2) and the density at d1. */
  n1: number;
  n2: number;
  density: number;
  /** The three terms of theta. */
  decay: number;
  interest: number;
  income: number;
  value: number;
}

type Step = Exclude<keyof Terms, keyof Market>;
type Formula = (terms: Terms) => number;

const VALUES: Partial<Record<Quantity, Formula>> = {
  price: (t) => t.sign * (t.S * t.carry * t.n1 - t.K * t.discount * t.n2),
  delta: (t) => t.sign * t.carry * t.n1,
  gamma: (t) => (t.carry * t.density) / (t.S * t.sigma * t.root),
  vega: (t) => t.S * t.carry * t.density * t.root,
  theta: (t) => t.decay + t.interest + t.income,
  rho: (t) => t.sign * t.K * t.T * t.discount * t.n2,
};

export const hasFormula = (quantity: Quantity): boolean => quantity in VALUES;

const STEPS: [Step, Formula][] = [
  ["sign", (t) => (t.type === "call" ? 1 : -1)],
  ["root", (t) => Math.sqrt(t.T)],
  ["logRatio", (t) => Math.log(t.S / t.K)],
  ["drift", (t) => (t.r - t.q) * t.T],
  ["convexity", (t) => (t.sigma ** 2 * t.T) / 2],
  ["d1", (t) => (t.logRatio + t.drift + t.convexity) / (t.sigma * t.root)],
  ["d2", (t) => t.d1 - t.sigma * t.root],
  ["carry", (t) => Math.exp(-t.q * t.T)],
  ["discount", (t) => Math.exp(-t.r * t.T)],
  ["n1", (t) => normalCdf(t.sign * t.d1)],
  ["n2", (t) => normalCdf(t.sign * t.d2)],
  ["density", (t) => normalPdf(t.d1)],
  ["decay", (t) => (-t.S * t.carry * t.density * t.sigma) / (2 * t.root)],
  ["interest", (t) => -t.sign * t.r * t.K * t.discount * t.n2],
  ["income", (t) => t.sign * t.q * t.S * t.carry * t.n1],
];

/** A formula sees the right value of its own step. */
export type Slip = [description: string, changes: Partial<Record<Step, Formula>>];

const top: Formula = (t) => t.logRatio + t.drift + t.convexity;
const withoutYield = { drift: (t: Terms) => t.r * t.T, carry: () => 1, income: () => 0 };

const SLIPS: Slip[] = [
  ["the result has the wrong sign", { value: (t) => -t.value }],
  ["it ignores the yield", withoutYield],
  ["d1 lacks the yield", { drift: withoutYield.drift }],
  ["the yield has the wrong sign in d1", { drift: (t) => (t.r + t.q) * t.T }],
  ["the discount e^(−qT) is missing", { carry: () => 1 }],
  ["the discount e^(−rT) is missing", { discount: () => 1 }],
  ["put-call parity lacks the discount", { value: (t) => t.value - t.sign * t.K * (1 - t.discount) }],
  [
    "put-call parity has e^(rT) for e^(−rT)",
    { value: (t) => t.value - t.sign * t.K * (1 / t.discount - t.discount) },
  ],
  ["the result is not discounted", { value: (t) => t.value / t.discount }],
  ["the result is discounted twice", { value: (t) => t.value * t.discount }],
  ["the discount has the wrong sign: e^(rT) for e^(−rT)", { discount: (t) => 1 / t.discount }],
  ["the discount has the wrong sign: e^(qT) for e^(−qT)", { carry: (t) => 1 / t.carry }],
  ["the discount lacks T", { discount: (t) => Math.exp(-t.r) }],
  ["a bracket in the discount: e^(−r)·T for e^(−rT)", { discount: (t) => Math.exp(-t.r) * t.T }],
  ["d1 has σ for σ²", { convexity: (t) => (t.sigma * t.T) / 2 }],
  ["d1 has σ² for σ²/2", { convexity: (t) => 2 * t.convexity }],
  ["d1 has (σ/2)² for σ²/2", { convexity: (t) => t.convexity / 2 }],
  ["d1 lacks σ²/2, as when 1/2 is a division of integers", { convexity: () => 0 }],
  ["σ²/2 has the wrong sign in d1", { convexity: (t) => -t.convexity }],
  ["the rate has the wrong sign in d1", { drift: (t) => -t.drift }],
  ["d1 lacks the rate", { drift: () => 0 }],
  ["a bracket in d1: T multiplies σ²/2 but not the rate", { drift: (t) => t.r - t.q }],
  ["a bracket in d1: T multiplies the rate but not σ²/2", { convexity: (t) => t.sigma ** 2 / 2 }],
  ["a bracket in d1: the rate is halved too", { drift: (t) => t.drift / 2 }],
  ["d1 lacks T in its numerator", { drift: (t) => t.r - t.q, convexity: (t) => t.sigma ** 2 / 2 }],
  ["a bracket in d1: T multiplies ln(S/K) too", { logRatio: (t) => t.logRatio * t.T }],
  ["a bracket in d1: it divides by σ and multiplies by √T", { d1: (t) => (top(t) / t.sigma) * t.root }],
  [
    "a bracket in d1: ln(S/K) is not divided by σ√T",
    { d1: (t) => t.logRatio + (t.drift + t.convexity) / (t.sigma * t.root) },
  ],
  [
    "brackets in d1: only the drift is divided, and by σ alone",
    { d1: (t) => t.logRatio + ((t.drift + t.convexity) / t.sigma) * t.root },
  ],
  ["d1 is not divided by σ√T", { d1: top }],
  ["d1 divides by σ² for σ", { d1: (t) => t.d1 / t.sigma }],
  ["it has T for √T", { root: (t) => t.T }],
  ["it lacks √T, as when 1/2 is a division of integers", { root: () => 1 }],
  ["d1 has ln(K/S) for ln(S/K)", { logRatio: (t) => -t.logRatio }],
  ["d1 has the logarithm to base 10", { logRatio: (t) => t.logRatio / Math.LN10 }],
  ["d1 has S/K for ln(S/K)", { logRatio: (t) => t.S / t.K }],
  ["d2 has the wrong sign: d1 + σ√T for d1 − σ√T", { d2: (t) => t.d1 + t.sigma * t.root }],
  ["d2 has σT for σ√T", { d2: (t) => t.d1 - t.sigma * t.T }],
  ["d2 has σ² for σ", { d2: (t) => t.d1 - t.sigma ** 2 * t.root }],
  ["a bracket in d2: (d1 − σ)√T for d1 − σ√T", { d2: (t) => (t.d1 - t.sigma) * t.root }],
  ["it has d1 where d2 belongs", { d2: (t) => t.d1 }],
  ["it has d2 where d1 belongs", { n1: (t) => normalCdf(t.sign * t.d2), density: (t) => normalPdf(t.d2) }],
  ["d1 and d2 are swapped", { n1: (t) => normalCdf(t.sign * t.d2), n2: (t) => normalCdf(t.sign * t.d1) }],
  ["d1 has the wrong sign inside N", { n1: (t) => 1 - t.n1 }],
  ["d2 has the wrong sign inside N", { n2: (t) => 1 - t.n2 }],
  ["d1 and d2 have the wrong sign inside N", { n1: (t) => 1 - t.n1, n2: (t) => 1 - t.n2 }],
  ["it has the density for the distribution N", { n1: (t) => normalPdf(t.d1), n2: (t) => normalPdf(t.d2) }],
  ["it has the distribution N(d1) for the density", { density: (t) => normalCdf(t.d1) }],
  ["the density lacks 1/√(2π)", { density: (t) => t.density * Math.sqrt(2 * Math.PI) }],
  ["the density's exponent has the wrong sign", { density: (t) => 1 / (2 * Math.PI * t.density) }],
  ["a bracket: it multiplies by σ√T, where it is to divide", { value: (t) => t.value * t.sigma ** 2 * t.T }],
  ["a bracket in the first term: it divides by 2 and multiplies by √T", { decay: (t) => t.decay * t.T }],
  ["the first term has the wrong sign", { decay: (t) => -t.decay }],
  ["the interest term has the wrong sign", { interest: (t) => -t.interest }],
  ["its terms are added, where one is to be subtracted", { n2: (t) => -t.n2 }],
  ["the interest term is missing", { interest: () => 0 }],
  [
    "the interest and yield terms have the wrong sign",
    { interest: (t) => -t.interest, income: (t) => -t.income },
  ],
  ["the yield's term has the wrong sign", { income: (t) => -t.income }],
  ["the yield's term is missing", { income: () => 0 }],
  ["only the interest term is per day", { interest: (t) => t.interest / 365 }],
  ["a factor T is missing", { value: (t) => t.value / t.T }],
];

/** Reused, since a new object for each of thousands of pairs of slips would cost more than the formula. */
const terms = Object.fromEntries(
  [..."type S K T r q sigma".split(" "), ...STEPS.map(([step]) => step), "value"].map((key) => [key, NaN]),
) as unknown as Terms;

/** The textbook's formulas, with the steps that `slips` change. */
export function withSlips(slips: Slip[]): (quantity: Quantity, market: Market) => number {
  const changesTo = (step: Step): Formula[] => slips.flatMap(([, changes]) => changes[step] ?? []);
  const steps = STEPS.flatMap(([step, formula]) =>
    [formula, ...changesTo(step)].map((one) => [step, one] as const),
  );
  const last = changesTo("value");
  return (quantity, { type, S, K, T, r, q, sigma }) => {
    Object.assign(terms, { type, S, K, T, r, q, sigma });
    for (const [step, formula] of steps) terms[step] = formula(terms);
    terms.value = VALUES[quantity]?.(terms) ?? NaN;
    for (const change of last) terms.value = change(terms);
    return terms.value;
  };
}

/** Each slip alone; or each pair of them. */
export function* slipSets(count: 1 | 2): Generator<Slip[]> {
  for (const [i, slip] of SLIPS.entries()) {
    if (count === 1) yield [slip];
    else for (const other of SLIPS.slice(i + 1)) yield [slip, other];
  }
}
