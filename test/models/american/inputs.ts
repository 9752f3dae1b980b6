import fc from "fast-check";
import { reference } from "../../tables";
import { between, logBetween } from "../contracts";

export const put = { type: "put", S: 100, K: 100, T: 1, r: 0.05, q: 0, sigma: 0.3, beta: 2 };

export const referenceRows = reference("american")
  .filter((row) => row.regime !== "dividends")
  .map((row) => ({ ...row, T: row.days / 365 }));

export const payoff = (o) => Math.max(o.type === "call" ? o.S - o.K : o.K - o.S, 0);

export const tolerance = (o) => (o.beta === 2 ? 2e-7 : 1e-6) * o.K;

const rate = fc.oneof(between(-0.04, 0.12), between(-0.04, 0), fc.constant(0));

/** From hours to ten years, with either rate below zero too. */
export const options = fc
  .record({
    type: fc.constantFrom("call", "put"),
    S: logBetween(1, 1e4),
    T: logBetween(1e-3, 10),
    r: rate,
    q: rate,
    sigma: logBetween(0.03, 0.8),
    beta: fc.oneof(fc.constant(2), between(-8, 8)),
    z: between(-2, 2),
  })
  .map(({ z, ...o }) => ({ ...o, K: o.S * Math.exp(z * Math.min(o.sigma * Math.sqrt(o.T), 0.3)) }));
