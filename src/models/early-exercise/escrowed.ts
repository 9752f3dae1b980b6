// In the escrowed model σ moves only the spot less its dividends, so at the same σ options come out too cheap.
import { normalCdf } from "../../numerics/normal";
import { positiveRoot } from "../../numerics/roots";
import { blackScholes } from "../black-scholes/price";
import { logMoneyness, presentValue } from "../discounting";
import { bivariateNormal } from "./bivariate-normal";
import { refuse } from "./refusal";
import type { Terms } from "./terms";
import { escrow, leisenReimer } from "./trees";

/** Enough that the tree's error is small beside the model's. */
const STEPS = 501;

/** Black (1975). An American option has no formula in it, and takes a tree. */
export const escrowed = (o: Terms): number =>
  o.isAmerican ? leisenReimer(o, STEPS) : blackScholes(escrow(o));

/** Roll (1977), Geske (1979) and Whaley (1981): the escrowed American call, exercised if at all just before its dividend. */
export function rollGeskeWhaley(terms: Terms): number {
  const name = "Roll, Geske and Whaley's formula";
  if (terms.type !== "call") refuse(`${name} is for calls.`, "type");
  if (terms.dividends.length !== 1) refuse(`${name} needs exactly one dividend before expiry.`, "dividends");
  if (terms.q !== 0 || terms.r < 0) refuse(`${name} needs q = 0 and r of 0 or more.`, terms.q ? "q" : "r");
  const o = escrow(terms);
  const { S, K, T, r, sigma } = o;
  const [{ amount, time }] = o.dividends;
  const excess = amount - (K - presentValue(K, r, T - time));
  if (excess <= 0) return blackScholes(o);
  if (amount >= K) return terms.S - presentValue(K, r, time);
  // By parity, exercise pays once the put that it gives up is worth less than the dividend less the interest.
  const critical = positiveRoot((x) => excess - blackScholes({ ...o, type: "put", S: x, T: T - time }), K);
  if (critical === undefined) return blackScholes(o);
  const [whole, early] = [sigma * Math.sqrt(T), sigma * Math.sqrt(time)];
  const a = logMoneyness(o) / whole + whole / 2;
  const b = logMoneyness({ ...o, K: critical, T: time }) / early + early / 2;
  const jointly = bivariateNormal(Math.sqrt(time / T));
  const asset = normalCdf(b) + jointly(a, -b, -1);
  const atExpiry = presentValue(K, r, T) * jointly(a - whole, early - b, -1);
  return S * asset - atExpiry - presentValue(K - amount, r, time) * normalCdf(b - early);
}
