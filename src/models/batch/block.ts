// Many European options at once. A kernel takes a block through short loops, a stage each, so that the processor
// overlaps rows that do not wait for each other. It answers the usual rows, and leaves the rest to the scalar code.
// The loops write `Number.NaN`: a bare `NaN`, in a branch not yet taken, makes V8 box the other branch's number.
import { quickLogRatio, smallGrowth } from "../../numerics/elementary";
import type { CevInputs, Contract, OptionType, Quote } from "../contract";

/** Few enough that every column stays in the first-level cache. */
export const BLOCK_ROWS = 128;

export const column = (): Float64Array => new Float64Array(BLOCK_ROWS);

/** The inputs of every kernel. `sign` is 1 for a call and -1 for a put. */
export const block = {
  sign: column(),
  S: column(),
  K: column(),
  T: column(),
  r: column(),
  q: column(),
  sigma: column(),
  beta: column(),
  price: column(),
};

export function loadRow(i: number, o: CevInputs & Quote): void {
  block.sign[i] = o.type === "call" ? 1 : -1;
  block.S[i] = o.S;
  block.K[i] = o.K;
  block.T[i] = o.T;
  block.r[i] = o.r;
  block.q[i] = o.q;
  block.sigma[i] = o.sigma;
  block.beta[i] = o.beta;
  block.price[i] = o.price;
}

/** For rows of one expiry. */
export function loadMarket({ S, T, r, q }: Omit<Contract, "type" | "K">, count: number): void {
  block.S.fill(S, 0, count);
  block.T.fill(T, 0, count);
  block.r.fill(r, 0, count);
  block.q.fill(q, 0, count);
}

export interface Struck {
  type: OptionType;
  strike: number;
}

/** Loads as many as fit, and returns their number. */
export function loadStrikes(options: readonly Struck[], from: number): number {
  const count = Math.min(BLOCK_ROWS, options.length - from);
  for (let i = 0; i < count; i++) {
    block.sign[i] = options[from + i].type === "call" ? 1 : -1;
    block.K[i] = options[from + i].strike;
  }
  return count;
}

/** What a kernel gives: NaN for a bad input, and wherever the scalar code must decide. */
export const answers = column();

/** The answer where the scalar code is sure to refuse, so that it need be asked only for its reason. */
export const NO_VALUE = -Infinity;

/** Stages, each a loop over the first `count` rows. */
export type Kernel = readonly ((count: number) => void)[];

/** Called from a list, each stage is compiled alone. Inlined in one caller, they would leave no room to inline their own calls. */
export function runKernel(kernel: Kernel, count: number): void {
  for (const stage of kernel) stage(count);
}

export const discounted = {
  /** ln(S'/K') */
  L: column(),
  /** min(S', K') */
  lesser: column(),
  /** max(S', K') */
  greater: column(),
  intrinsic: column(),
};

/** Within these limits no product in a kernel overflows or underflows. */
const LEAST_SPOT = 1e-100;
const MOST_SPOT = 1e100;
const MOST_INTEREST = 50;

function takeLogarithms(count: number): void {
  const { S, K, T, r, q } = block;
  const { L } = discounted;
  for (let i = 0; i < count; i++) {
    const isUsual = S[i] > LEAST_SPOT && S[i] < MOST_SPOT && T[i] > 0;
    L[i] = isUsual ? quickLogRatio(S[i], K[i]) + (r[i] - q[i]) * T[i] : Number.NaN;
  }
}

function discount(count: number): void {
  const { sign, S, K, T, r, q } = block;
  const { lesser, greater, intrinsic } = discounted;
  for (let i = 0; i < count; i++) {
    const spotRate = -q[i] * T[i];
    const strikeRate = -r[i] * T[i];
    let spot, strike, forward;
    if (Math.abs(spotRate) < 0.125 && Math.abs(strikeRate) < 0.125) {
      const spotChange = S[i] * smallGrowth(spotRate);
      const strikeChange = K[i] * smallGrowth(strikeRate);
      spot = S[i] + spotChange;
      strike = K[i] + strikeChange;
      forward = S[i] - K[i] + (spotChange - strikeChange);
    } else {
      spot = S[i] * Math.exp(spotRate);
      strike = K[i] * Math.exp(strikeRate);
      forward = Math.abs(spotRate) + Math.abs(strikeRate) < MOST_INTEREST ? spot - strike : Number.NaN;
    }
    // Which is the lesser is a coin's toss, and a wrongly guessed branch costs more than these products.
    const isBelow = +(forward < 0);
    lesser[i] = isBelow * spot + (1 - isBelow) * strike;
    greater[i] = isBelow * strike + (1 - isBelow) * spot;
    intrinsic[i] = 0.5 * (sign[i] * forward + Math.abs(forward));
  }
}

/** Fills `discounted`, as discounting.ts would. */
export const DISCOUNT: Kernel = [takeLogarithms, discount];
