import assert from "node:assert/strict";
import { analyseChain, surfaceOf } from "../../../src/market/chain";
import { marketAt } from "../../../src/market/chain/surface";
import { blackScholes } from "../../../src/models/black-scholes/price";
import { normalCdf } from "../../../src/numerics/normal";
import { assertNear } from "../../near";
import { flatModel, noise, quoteOf, shift, simulatedChain, smileModel, steps } from "./simulated";

/** A calm market that may crash: each part is a weight, a multiple of the forward and a volatility. */
const parts = (T) => {
  const crash = -Math.expm1(-0.25 * T);
  return [
    [1 - crash, (1 - 0.7 * crash) / (1 - crash), 0.11],
    [crash, 0.7, 0.3],
  ];
};
const crashModel = (option) =>
  parts(option.T).reduce(
    (sum, [weight, level, sigma]) => sum + weight * blackScholes({ ...option, S: option.S * level, sigma }),
    0,
  );

const TIMES = [0.05, 0.1, 0.25, 0.5, 1];

/** Each true price lies somewhere within its spread. */
function quoted(model, seed, halfSpread = 0.01) {
  const chain = simulatedChain(model, { times: TIMES, strikes: steps(50, 130, 1), halfSpread });
  const next = noise(seed);
  for (const { quotes } of chain.expiries)
    for (const quote of quotes) shift(quote, 0.7 * halfSpread * next());
  return { ...chain, exercise: "european" };
}

/** Prices on the surface, per unit of the forward, must be convex in the strike and rise with time. */
function assertNoArbitrage(surface, times) {
  const strikes = steps(-3, 3, 0.004).map(Math.exp);
  let earlier = strikes.map(() => 0);
  for (const T of times) {
    const { forward } = marketAt(surface, T);
    const puts = strikes.map((K) =>
      blackScholes({ type: "put", S: 1, K, T, r: 0, q: 0, sigma: marketAt(surface, T, K * forward).vol }),
    );
    const slopes = puts.slice(1).map((put, i) => (put - puts[i]) / (strikes[i + 1] - strikes[i]));
    slopes.forEach((slope, i) => {
      assert.ok(slope >= (slopes[i - 1] ?? 0) - 1e-11, `butterfly at T=${T}, K/F=${strikes[i]}`);
      assert.ok(puts[i] >= earlier[i] - 1e-13, `calendar at T=${T}, K/F=${strikes[i]}`);
    });
    earlier = puts;
  }
}

describe("the spline", () => {
  it("stays within the spreads of a smile that SVI cannot follow", () => {
    const { fits, expiries } = analyseChain(quoted(crashModel, 1));
    assert.ok(fits.spline.converged && fits.spline.withinSpread > 0.99, String(fits.spline.withinSpread));
    assert.ok(expiries.at(-1).fits.svi.withinSpread < 0.7);
  });

  it("recovers the chances of the market that made the quotes", () => {
    const { T, forward, distribution } = analyseChain(quoted(crashModel, 2)).expiries[3];
    assert.equal(distribution.model, "spline");
    for (const { price, implied } of distribution.below.slice(0, 5)) {
      const chance = parts(T).reduce((sum, [weight, level, sigma]) => {
        const s = sigma * Math.sqrt(T);
        return sum + weight * normalCdf(Math.log(price / forward / level) / s + s / 2);
      }, 0);
      assertNear(implied, chance, 0.003);
    }
  });

  it("allows no arbitrage at, between or beyond the quoted strikes and between the expiries", () => {
    assertNoArbitrage(surfaceOf(quoted(crashModel, 3)), steps(0.05, 1, 0.025));
  });

  it("allows none when the quotes are full of it", () => {
    for (let seed = 1; seed <= 6; seed++) {
      const next = noise(seed * 7919);
      const ragged = smileModel((k, T) => (0.3 - 0.15 * T + 0.4 * k * k) * (1 + 0.2 * next()));
      const changes = { times: TIMES, halfSpread: seed % 3 ? 0.01 : 0, hasSpreads: seed % 2 === 0 };
      const chain = simulatedChain(ragged, { ...changes, exercise: "european", rate: 0.04 });
      assertNoArbitrage(surfaceOf(chain), TIMES);
    }
  });

  it("gives up one stale quote, and not its neighbours", () => {
    const chain = simulatedChain(flatModel(0.2), { halfSpread: 0.02 });
    shift(quoteOf(chain.expiries[0], "put", 90), 0.5);
    const { used, fits } = analyseChain(chain);
    assertNear(fits.spline.withinSpread, 1 - 1 / used, 1e-12);
  });

  it("keeps a flat market flat everywhere", () => {
    const surface = surfaceOf(simulatedChain(flatModel(0.3), { times: [0.1, 2], halfSpread: 0.001 }));
    for (const T of [0.01, 0.1, 0.7, 5])
      for (const strike of [1, 93.7, 1e4]) assertNear(marketAt(surface, T, strike).vol, 0.3, 1e-7);
  });

  it("smooths the scatter of last prices", () => {
    const next = noise(5);
    const vol = (k) => 0.2 - 0.2 * k;
    const scattered = smileModel((k) => vol(k) + 0.005 * next());
    const chain = simulatedChain(scattered, {
      types: ["put"],
      strikes: steps(60, 100, 0.5),
      hasSpreads: false,
    });
    const surface = surfaceOf({ ...chain, rate: 0.04, yield: 0.01 });
    for (const strike of steps(65, 95, 0.5))
      assertNear(marketAt(surface, 0.5, strike).vol, vol(Math.log(strike / 100) - 0.015), 0.002);
  });
});

describe("the share of quotes within their spread", () => {
  it("counts the quotes whose bid and ask hold the model's price", () => {
    const chain = simulatedChain(flatModel(0.2), { strikes: steps(91, 110, 1), halfSpread: 0.05 });
    for (const [strike, by] of [
      [93, 0.2],
      [94, -0.2],
      [96, 0.03],
      [97, -0.03],
    ])
      shift(quoteOf(chain.expiries[0], "put", strike), by);
    const { fits, errorTables } = analyseChain(chain);
    assert.deepEqual([fits.bs.withinSpread, errorTables[0].rows.at(-1).bs.withinSpread], [0.9, 0.9]);
  });

  it("is null without spreads", () => {
    const { fits } = analyseChain(simulatedChain(flatModel(0.2), { hasSpreads: false }));
    assert.deepEqual([fits.bs.withinSpread, fits.spline.withinSpread], [null, null]);
  });
});
