import assert from "node:assert/strict";
import { americanVolatility } from "../../../src/models/american/implied";
import { americanPrice } from "../../../src/models/american/valuation";
import { extremeCevContracts } from "../cev/inputs";
import { assertClose, assertFiniteOrRefused, forAll } from "../contracts";
import { options, payoff, put, referenceRows } from "./inputs";

function assertReprices(quote) {
  const sigma = americanVolatility(quote);
  assertClose(americanPrice({ ...quote, sigma }), quote.price, 1e-9 * quote.K);
  return sigma;
}

describe("americanVolatility", () => {
  it("recovers σ from the reference prices", () => {
    for (const row of referenceRows.filter((row) => row.price > payoff(row) + 1e-6)) {
      assertClose(assertReprices(row), row.sigma, 1e-4);
    }
  });

  it("reprices to 1e-9·K", () => {
    forAll(
      options,
      (o) => {
        const price = americanPrice(o);
        if (price > payoff(o) + 1e-12 * o.K) assertReprices({ ...o, price });
      },
      200,
    );
  });

  it("reprices just above the payoff, and above any European price", () => {
    for (const price of [30 + 1e-8, 30.001, 97]) assertReprices({ ...put, S: 70, price });
  });

  it("says that a price at the payoff has no single implied volatility", () => {
    assert.throws(() => americanVolatility({ ...put, S: 70.1, price: 29.9 }), /no single implied volatility/);
  });

  it("gives 0 for a worthless option", () => {
    assert.equal(americanVolatility({ ...put, S: 120, price: 0 }), 0);
  });

  it("names the bound that a price breaks", () => {
    assert.throws(() => americanVolatility({ ...put, S: 70, price: 29 }), /at least 30, its payoff/);
    assert.throws(() => americanVolatility({ ...put, T: 30, q: 0.1, price: 24 }), /at least 25\./);
    assert.throws(() => americanVolatility({ ...put, price: 100 }), /less than 100/);
    assert.throws(() => americanVolatility({ ...put, T: 0, price: 1 }), /T = 0/);
  });

  it("is finite, or refused with a cause, at any inputs", () => {
    forAll(
      extremeCevContracts,
      (o) => assertFiniteOrRefused(() => americanVolatility({ ...o, price: o.K / 3 }), 0),
      200,
    );
  });
});
