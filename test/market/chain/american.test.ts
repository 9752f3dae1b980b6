import assert from "node:assert/strict";
import { analyseChain } from "../../../src/market/chain";
import { assertNear } from "../../near";
import { americanModel, flatModel, noise, quoteOf, shift, simulatedChain, steps } from "./simulated";

const skew = (K) => 0.25 - 0.2 * Math.log(K / 100) + 0.2 * Math.log(K / 100) ** 2;
const model = americanModel(skew);
const strikes = steps(70, 130, 5);
const american = (changes = {}) => simulatedChain(model, { strikes, exercise: "american", ...changes });

function assertRecovered(report, r, q) {
  for (const expiry of report.expiries) {
    assertNear(expiry.r, r, 0.001);
    assertNear(expiry.forward, 100 * Math.exp((r - q) * expiry.T), 0.05);
    for (const { type, strike, price, vol, skipped } of expiry.quotes) {
      // Far in the money or next to its payoff, a price moves less with σ than the tree errs.
      const isNear = Math.abs(Math.log(strike / 100)) < 0.35 * Math.sqrt(expiry.T);
      const timeValue = price - Math.max(type === "call" ? 100 - strike : strike - 100, 0);
      if (!skipped || (isNear && timeValue > 0.2)) assertNear(vol, skew(strike), 0.0005);
    }
  }
  assert.match(report.warnings.join(), r < 0 ? /^The rate comes out negative/ : /^$/);
  assert.ok(report.arbitrage.every(({ profit }) => profit < 0.002));
}

describe("a chain of American quotes", () => {
  for (const [r, q] of [
    [0.05, 0.015],
    [0.1, 0],
    [0.03, 0.03],
    [0.01, 0.06],
    [-0.005, 0.02],
  ])
    it(`gives back r = ${r}, q = ${q} and each volatility`, () =>
      assertRecovered(analyseChain(american({ r, q, times: [0.1, 0.5, 2] })), r, q));

  it("does so without the spot", () =>
    assertRecovered(analyseChain(american({ times: [1], spot: undefined })), 0.04, 0.01));

  it("does so from puts alone, with the rate and yield", () =>
    assertRecovered(analyseChain(american({ types: ["put"], rate: 0.04, yield: 0.01 })), 0.04, 0.01));

  it("ignores stale quotes", () => {
    const chain = american({ times: [1] });
    for (const strike of [90, 105]) shift(quoteOf(chain.expiries[0], "call", strike), 0.5);
    assertNear(analyseChain(chain).expiries[0].r, 0.04, 0.001);
  });

  it("is fitted without its premium, and keeps its quotes as they are", () => {
    const flat = americanModel(() => 0.25);
    const { expiries, notes } = analyseChain(simulatedChain(flat, { strikes, exercise: "american" }));
    const [{ fits }] = expiries;
    assertNear(fits.bs.sigma, 0.25, 1e-4);
    assertNear(fits.cev.beta, 2, 0.01);
    const option = { type: "put", S: 100, K: 100, T: 0.5, r: 0.04, q: 0.01 };
    const { price, premium } = quoteOf(expiries[0], "put", 100);
    assert.equal(price, flat(option));
    assertNear(premium, flat(option) - flatModel(0.25)(option), 0.002);
    assert.match(notes[0], /taken as American/);
  });

  it("may hold a put above its discounted strike, but none below its payoff", () => {
    const known = { types: ["put"], r: 0.1, rate: 0.1, yield: 0.01, times: [2], halfSpread: 0.01 };
    const chain = american({ ...known, strikes: [90, 100, 110, 150, 1000] });
    assert.deepEqual(analyseChain(chain).arbitrage, []);
    assert.equal(quoteOf(analyseChain(chain).expiries[0], "put", 1000).vol, null);
    shift(quoteOf(chain.expiries[0], "put", 1000), -5);
    const { arbitrage, skipped } = analyseChain(chain);
    assertNear(arbitrage.find(({ kind }) => kind === "bound")?.profit, 4.99, 1e-6);
    assert.equal(skipped["below its bound"], 1);
  });

  it("has a calendar arbitrage where a later option is cheaper at the same strike", () => {
    const chain = american({ times: [0.5, 0.51], halfSpread: 0.01 });
    shift(quoteOf(chain.expiries[0], "put", 90), 0.2);
    const [near, far] = chain.expiries.map((expiry) => quoteOf(expiry, "put", 90));
    const { profit } = analyseChain(chain).arbitrage.find(({ kind }) => kind === "calendar") ?? {};
    assertNear(profit, near.bid - far.ask, 1e-9);
  });
});

describe("the exercise of a chain", () => {
  const read = (chain) => {
    const { exercise, findings } = analyseChain(chain);
    return `${exercise}: ${findings.find(({ key }) => key === "exercise")?.basis}`;
  };
  const stock = { likelyExercise: { style: "american", basis: "a stock" } };

  it("shows in parity, whatever the name suggests", () => {
    assert.equal(read(american({ exercise: undefined })), "american: from put-call parity");
    assert.equal(read(simulatedChain(flatModel(0.25), stock)), "european: from put-call parity");
  });

  it("follows the name where the quotes do not tell, and is otherwise European", () => {
    assert.equal(read(simulatedChain(flatModel(0.25), { types: ["call"], ...stock })), "american: a stock");
    assert.match(read(simulatedChain(flatModel(0.25), { types: ["call"] })), /^european: assumed/);
  });

  it("is what the user says, with a warning if parity disagrees", () => {
    const { exercise, warnings } = analyseChain(american({ exercise: "european" }));
    assert.equal(exercise, "european");
    assert.match(warnings[0], /parity says that the quotes are American/);
  });
});

describe("a rate that the quotes barely determine", () => {
  const shaken = (times, size) => {
    const [chain, next] = [simulatedChain(flatModel(0.25), { times }), noise(5)];
    chain.expiries.forEach(({ quotes }, i) => quotes.forEach((quote) => shift(quote, size(i) * next())));
    return analyseChain(chain).warnings.join();
  };

  it("gets a warning if no expiry pins it", () =>
    assert.match(
      shaken([0.5], () => 0.2),
      /barely determine the rate: it may be off by \d\.\d points/,
    ));

  it("gets a warning if few expiries do", () =>
    assert.match(
      shaken([0.3, 0.4, 0.5, 0.6], (i) => (i ? 0.3 : 0)),
      /only 1 of 4 expiries/,
    ));
});
