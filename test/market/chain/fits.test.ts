import assert from "node:assert/strict";
import { MODELS } from "../../../src/market/chain/fits";
import { evaluate } from "../../../src/library";
import { analyseChain } from "../../../src/market/chain";
import { assertNear } from "../../near";
import { cevModel, flatModel, noise, shift, simulatedChain, smileModel, steps } from "./simulated";

const rawSvi = ({ a, b, rho, m, s }, k) => a + b * (rho * (k - m) + Math.hypot(k - m, s));

describe("the fits to a chain", () => {
  for (const [sigma, beta, T] of [
    [0.3, 1, 1],
    [0.25, 2, 0.5],
    [0.16, -7, 0.5],
    [0.1, -80, 4 / 365],
    [0.1, -200, 1 / 365],
    [0.3, 5, 0.5],
    [0.9, 0, 3],
    [0.2, 40, 0.02],
  ]) {
    it(`recover σ = ${sigma} and β = ${beta}, per expiry and for the chain`, () => {
      const strikes = steps(-2, 2, 0.125).map((n) => 100 * Math.exp(n * sigma * Math.sqrt(T)));
      const report = analyseChain(simulatedChain(cevModel(sigma, beta), { times: [T, 2 * T], strikes }));
      for (const { cev } of [report.fits, ...report.expiries.map(({ fits }) => fits)]) {
        assert.ok(cev.converged, cev.problem);
        assertNear(cev.sigma, sigma, 1e-6);
        assertNear(cev.beta, beta, 1e-4);
      }
    });
  }

  it("recover σ and β through noise and stale quotes in the money", () => {
    const chain = simulatedChain(cevModel(0.2, -4), { halfSpread: 0.05, strikes: steps(70, 125, 1) });
    const next = noise(7);
    for (const quote of chain.expiries[0].quotes) {
      const isStale = quote.type === "call" && quote.strike < 100 && quote.strike % 4 === 0;
      shift(quote, 0.02 * next() + (isStale ? 1.5 : 0));
    }
    const { cev } = analyseChain(chain).expiries[0].fits;
    assertNear(cev.sigma, 0.2, 0.001);
    assertNear(cev.beta, -4, 0.1);
  });

  for (const spot of [100, undefined]) {
    it(`give the error that cev(…) gives from the reported inputs, ${spot ? "with" : "without"} a spot`, () => {
      const model = smileModel((k) => 0.2 - 0.3 * k + 0.5 * k * k);
      const report = analyseChain(simulatedChain(model, { spot }));
      const [{ S, T, r, q, forward, fits, quotes }] = report.expiries;
      const inputs = `S=${S}, T=${T}, r=${r}, q=${q}, σ=${fits.cev.sigma}, β=${fits.cev.beta}`;
      const squares = quotes
        .filter(({ skipped }) => !skipped)
        .map(
          ({ type, strike, price }) =>
            (evaluate(`cev(${inputs}, K=${strike}, type=${type})`).value - price) ** 2,
        );
      assertNear(Math.sqrt(squares.reduce((a, b) => a + b) / squares.length), fits.cev.rmse, 1e-12);
      assert.ok(fits.cev.rmse > 1e-3 && fits.cev.rmse < fits.bs.rmse / 5);
      assert.deepEqual([report.spot, S], spot ? [100, 100] : [null, forward]);
      assert.equal(/forward stands for S/.test(report.notes.join()), !spot);
    });
  }

  it("recover a flat volatility with every model", () => {
    const { bs, cev, svi } = analyseChain(simulatedChain(flatModel(0.3))).expiries[0].fits;
    assertNear(bs.sigma, 0.3, 1e-9);
    assertNear(cev.beta, 2, 1e-6);
    assertNear(svi.rmse, 0, 1e-4);
  });

  it("recover an SVI smile", () => {
    const truth = { a: 0.01, b: 0.08, rho: -0.6, m: 0.03, s: 0.12 };
    const chain = simulatedChain(smileModel((k, T) => Math.sqrt(rawSvi(truth, k) / T)));
    const { svi } = analyseChain(chain).expiries[0].fits;
    assert.ok(svi.converged);
    for (const name of Object.keys(truth)) assertNear(svi[name], truth[name], 1e-5);
  });

  it("recover a surface SVI", () => {
    const model = smileModel((k, T) => {
      const theta = 0.04 * T;
      const x = (k * 0.9) / (theta ** 0.4 * (1 + theta) ** 0.6);
      return Math.sqrt(((theta / 2) * (1 - 0.6 * x + Math.sqrt((x - 0.6) ** 2 + 0.64))) / T);
    });
    const { svi } = analyseChain(simulatedChain(model, { times: [0.1, 0.5, 2], q: 0.04 })).fits;
    for (const [name, value] of Object.entries({ rho: -0.6, eta: 0.9, gamma: 0.4 }))
      assertNear(svi[name], value, 1e-4);
  });

  it("keep SVI positive and within Lee's limit when the quotes are not", () => {
    const chain = simulatedChain(
      smileModel((k) => 0.1 + 25 * k * k),
      { times: [1] },
    );
    const { a, b, rho, s } = analyseChain(chain).expiries[0].fits.svi;
    assert.ok(b * (1 + Math.abs(rho)) <= 2 + 1e-12);
    assert.ok(a + b * s * Math.sqrt(1 - rho * rho) > 0);
  });

  it("say so when β runs to its limit", () => {
    const chain = simulatedChain(cevModel(0.05, -900), {
      times: [1 / 365],
      strikes: steps(99.5, 100.3, 0.05),
    });
    const { converged, problem } = analyseChain(chain).expiries[0].fits.cev;
    assert.deepEqual([converged, problem], [false, "β ran to the limit of the search."]);
  });

  it("give no parameters from too few quotes", () => {
    const { bs, cev, svi } = analyseChain(simulatedChain(flatModel(0.3), { strikes: [95, 105] })).fits;
    assert.ok(bs.converged);
    assert.deepEqual(cev, { converged: false, problem: "CEV needs 3 quotes, and has 2." });
    assert.deepEqual(svi, { converged: false, problem: "SVI needs 6 quotes, and has 2." });
  });
});

describe("a pricer", () => {
  const terms = {
    S: 100,
    T: 0.1,
    r: 0.03,
    q: 0.01,
    forward: 100 * Math.exp(0.002),
    discount: Math.exp(-0.003),
  };
  const values = {
    bs: { sigma: 0.2 },
    cev: { sigma: 0.2, beta: -20 },
    sabr: { alpha: 0.2, exponent: 1, rho: -0.5, nu: 1 },
    svi: { a: 0.002, b: 0.02, rho: -0.5, m: 0, s: 0.1 },
    spline: { scale: 0.1, coefficients: [-2, -2.3, -2.7, -2.8, -2.6] },
  };
  // Several blocks, with wings that only the scalar code reaches.
  const quotes = Array.from({ length: 300 }, (_, i) => ({ type: i % 3 ? "put" : "call", strike: 10 + i }));

  for (const { name, fit } of MODELS) {
    it(`of ${name} gives many quotes at once what it gives each`, () => {
      const pricer = fit.pricer(terms, values[name]);
      const prices = new Float64Array(quotes.length + 1);
      pricer.all(quotes, prices, 1);
      quotes.forEach(({ type, strike }, i) => {
        const expected = pricer(type, strike);
        assert.ok(Math.abs(prices[i + 1] - expected) <= 1e-11 * expected, `${type} at ${strike}`);
      });
    });
  }
});
