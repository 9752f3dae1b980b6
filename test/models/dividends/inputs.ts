import fc from "fast-check";
import { between } from "../contracts";

export const example = { type: "put", S: 100, K: 100, T: 1, r: 0.05, q: 0, sigma: 0.3, beta: 2 };

/** Too small to matter, so that the price without dividends is the answer. */
export const vanishing = (o) => [{ amount: 1e-12, time: 0.4 * o.T }];

export const paying = (amount, ...times) => times.map((time) => ({ amount, time }));

/** An option, with either sign of rate and yield, and up to four dividends of up to 4% of the spot. */
export const payers = fc
  .record({
    type: fc.constantFrom("call", "put"),
    T: between(0.02, 2),
    r: between(-0.03, 0.1),
    q: fc.oneof(fc.constant(0), between(-0.04, 0.06)),
    sigma: between(0.1, 0.6),
    beta: fc.oneof(fc.constant(2), between(-4, 3)),
    z: between(-2, 2),
    paid: fc.array(fc.tuple(between(0.01, 4), between(0.001, 1)), { minLength: 1, maxLength: 4 }),
  })
  .map(({ z, paid, ...o }) => ({
    o: { ...o, S: 100, K: 100 * Math.exp(z * o.sigma * Math.sqrt(o.T)) },
    dividends: paid.map(([amount, share]) => ({ amount, time: share * o.T })).sort((a, b) => a.time - b.time),
  }));
