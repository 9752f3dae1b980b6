import { blackScholes } from "../../../src/models/black-scholes/price";
import { cevPrice } from "../../../src/models/cev/price";

export const steps = (from, to, step) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);

export const cevModel = (sigma, beta) => (option) => cevPrice({ ...option, sigma, beta });

/** `vol` takes ln(K/F) and T. */
export const smileModel = (vol) => (option) => {
  const { S, K, T, r, q } = option;
  return blackScholes({ ...option, sigma: vol(Math.log(K / S) - (r - q) * T, T) });
};

export const flatModel = (sigma) => smileModel(() => sigma);

/** A chain whose mids are the model's prices. */
export function simulatedChain(model, changes = {}) {
  const { S = 100, r = 0.04, q = 0.01, times = [0.5], strikes = steps(70, 130, 2), ...more } = changes;
  const { types = ["call", "put"], halfSpread = 0, ...rest } = more;
  const expiries = times.map((T) => ({
    T,
    quotes: strikes.flatMap((strike) =>
      types.map((type) => {
        const last = model({ type, S, K: strike, T, r, q });
        return { type, strike, bid: last - halfSpread, ask: last + halfSpread, last };
      }),
    ),
  }));
  return { spot: S, hasSpreads: true, expiries, unreadable: 0, findings: [], warnings: [], ...rest };
}

export const quoteOf = (expiry, type, strike) =>
  expiry.quotes.find((quote) => quote.type === type && quote.strike === strike);

export function shift(quote, by) {
  for (const side of ["bid", "ask", "last"]) quote[side] += by;
}

/** Park and Miller's generator, on (-1, 1). */
export function noise(seed) {
  return () => (2 * (seed = (seed * 16807) % 2147483647)) / 2147483647 - 1;
}

/** Broadie and Detemple's (1996) tree: Black-Scholes at the last step, and Richardson's extrapolation. */
export function americanModel(vol) {
  function tree({ type, S, K, T, r, q }, sigma, n) {
    const [sign, dt] = [type === "call" ? 1 : -1, T / n];
    const up = Math.exp(sigma * Math.sqrt(dt));
    const [p, discount] = [(Math.exp((r - q) * dt) - 1 / up) / (up - 1 / up), Math.exp(-r * dt)];
    const values = new Float64Array(n);
    for (let i = n - 1; i >= 0; i--) {
      for (let j = 0, spot = S / up ** i; j <= i; j++, spot *= up * up) {
        const held =
          i === n - 1
            ? blackScholes({ type, S: spot, K, T: dt, r, q, sigma })
            : discount * (p * values[j + 1] + (1 - p) * values[j]);
        values[j] = Math.max(held, sign * (spot - K));
      }
    }
    return values[0];
  }
  return (option) => {
    const [sigma, count] = [vol(option.K), Math.ceil(50 + 300 * option.T)];
    return 2 * tree(option, sigma, 2 * count) - tree(option, sigma, count);
  };
}
