import assert from "node:assert/strict";
import { analyseChain } from "../../../src/market/chain";
import { assertNear } from "../../near";
import { flatModel, noise, quoteOf, shift, simulatedChain, steps } from "./simulated";

const model = flatModel(0.25);

function assertTerms({ T, forward, discount }, tolerance = 1e-9) {
  assertNear(forward, 100 * Math.exp(0.03 * T), 100 * tolerance);
  assertNear(discount, Math.exp(-0.04 * T), tolerance);
}

describe("the forward and discount of an expiry", () => {
  it("say when parity overrules a rate or a yield that was given", () => {
    const warningsAt = (given) => analyseChain(simulatedChain(model, given)).warnings.join();
    assert.match(warningsAt({ rate: 0.1, yield: 0.05 }), /rate of 4%, .* of 10%.*yield of 1%, .* of 5%/);
    assert.equal(warningsAt({ rate: 0.042, yield: 0.012 }), "");
  });

  it("come from parity, whatever rate is given", () => {
    const [expiry] = analyseChain(simulatedChain(model, { rate: 0.1 })).expiries;
    assertTerms(expiry);
    assertNear(expiry.q, 0.01, 1e-9);
    assert.deepEqual([expiry.forwardFrom, expiry.discountFrom], ["parity", "parity"]);
  });

  it("ignore stale last prices, even one that makes a far strike look at the money", () => {
    const chain = simulatedChain(model, { hasSpreads: false });
    for (const strike of [90, 98, 100, 106]) shift(quoteOf(chain.expiries[0], "call", strike), 0.7);
    quoteOf(chain.expiries[0], "put", 130).last = quoteOf(chain.expiries[0], "call", 130).last;
    assertTerms(analyseChain(chain).expiries[0]);
  });

  it("take the rate of the other expiries where the slope is noise", () => {
    const chain = simulatedChain(model, { times: [2 / 365, 1], strikes: steps(97, 103, 0.5) });
    const next = noise(3);
    for (const quote of chain.expiries[0].quotes) shift(quote, 0.01 * next());
    const [short] = analyseChain(chain).expiries;
    assert.equal(short.discountFrom, "other expiries");
    assertNear(short.r, 0.04, 1e-9);
    assertTerms(short, 1e-4);
  });

  for (const type of ["call", "put"]) {
    it(`come from the spot, rate and yield where there are only ${type}s`, () => {
      const report = analyseChain(simulatedChain(model, { types: [type], rate: 0.04, yield: 0.01 }));
      const [expiry] = report.expiries;
      assertTerms(expiry);
      assert.deepEqual(
        [expiry.forwardFrom, expiry.discountFrom, report.warnings],
        ["spot", "given rate", []],
      );
      const used = expiry.quotes.filter(({ skipped }) => !skipped).map(({ strike }) => strike);
      assert.ok(used.includes(90) && used.includes(110));
    });
  }

  it("lie between the neighbours' for a one-sided expiry among others", () => {
    const chain = simulatedChain(model, { times: [0.25, 0.5, 1, 2], spot: undefined });
    for (const i of [1, 3])
      chain.expiries[i].quotes = chain.expiries[i].quotes.filter(({ type }) => type === "call");
    const { expiries, skipped } = analyseChain(chain);
    assertTerms(expiries[1]);
    assert.deepEqual([expiries[1].forwardFrom, skipped["no forward"]], ["other expiries", 31]);
  });

  it("ask for a missing spot, and warn of a missing rate", () => {
    const calls = (changes) => analyseChain(simulatedChain(model, { types: ["call"], ...changes }));
    assert.throws(() => calls({ spot: undefined }), { code: "needs-input", question: { key: "spot" } });
    assert.match(calls().warnings[0], /rate, so it is taken as 0/);
  });

  it("overrule a spot that is far from the quotes", () => {
    const { warnings, expiries } = analyseChain(simulatedChain(model, { spot: 1000 }));
    assert.match(warnings[0], /spot 1000 is far/);
    assert.equal(expiries[0].S, expiries[0].forward);
  });

  it("warn where rounded prices lie exactly on a line that shows no rate", () => {
    const chain = simulatedChain(model, { times: [0.05], strikes: steps(96, 104, 2), hasSpreads: false });
    for (const quote of chain.expiries[0].quotes) quote.last = Math.round(10 * quote.last) / 10;
    const at = (type, strike) => quoteOf(chain.expiries[0], type, strike);
    for (const strike of steps(96, 104, 2)) at("call", strike).last = at("put", strike).last + 100.1 - strike;
    assert.match(analyseChain(chain).warnings.join(), /do not show the interest rate/);
  });

  it("warn where three noisy pairs lie near a line by luck", () => {
    const chain = simulatedChain(model, { times: [1], strikes: [90, 100, 110] });
    shift(quoteOf(chain.expiries[0], "call", 90), -0.2);
    shift(quoteOf(chain.expiries[0], "call", 110), 0.19);
    shift(quoteOf(chain.expiries[0], "call", 100), 0.005);
    assert.match(analyseChain(chain).warnings.join(), /do not show the interest rate/);
  });

  it("doubt European exercise only where it is assumed", () => {
    const note = (likelyExercise?) =>
      analyseChain(simulatedChain(model, { strikes: steps(90, 110, 5), likelyExercise })).notes[0];
    assert.match(note(), /mostly American/);
    assert.doesNotMatch(note({ style: "european", basis: "SPX is an index" }), /American/);
  });
});
