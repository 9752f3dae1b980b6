import assert from "node:assert/strict";
import { evaluate } from "../../src/library";
import { sabrDensity, sabrGreeks } from "../../src/models/sabr/differences";
import { sabrPrice, sabrVolatility } from "../../src/models/sabr/expansion";
import { sabrFit } from "../../src/models/sabr/fit";
import { assertNear } from "../near";
import { reference } from "../tables";

describe("SABR", () => {
  const rows = reference("sabr");

  it("has the reference's volatility, also a hair from the money and with ρ near 1", () => {
    for (const row of rows) assertNear(sabrVolatility(row), row.iv, 1e-13 * row.iv);
  });

  it("has its price, its Greeks and its density", () => {
    for (const row of rows.filter(({ regime }) => regime === "market")) {
      assertNear(sabrPrice(row), row.price, 1e-12 * row.price);
      for (const [name, slope] of Object.entries({ ...sabrGreeks, density: sabrDensity })) {
        const expected = row[name === "rho" ? "rate_rho" : name];
        assertNear(slope(row), expected, 1e-5 * (Math.abs(expected) + row.price));
      }
    }
  });

  it("says that it is an expansion, and warns where its density is negative", () => {
    const warned = (K) =>
      evaluate(`sabr(F=0.03, K=${K}, T=10, alpha=0.04, exponent=0.4, rho=-0.3, nu=0.5)`).warnings.map(
        ({ code }) => code,
      );
    // A butterfly there has a negative price.
    const at = (K) =>
      evaluate(`sabr(F=0.03, K=${K}, T=10, alpha=0.04, exponent=0.4, rho=-0.3, nu=0.5)`).value;
    assert.ok(at(0.001) - 2 * at(0.002) + at(0.003) < 0);
    assert.deepEqual([warned(0.002), warned(0.03)], [["negative-density"], []]);
  });

  it("refuses beta, with the reason", () => {
    assert.match(
      evaluate("sabr(F=1, K=1, alpha=0.2, nu=1, beta=0.5)").error.message,
      /twice SABR's β.*exponent/,
    );
  });

  it("names a forward that needs a shift, and a correlation out of range", () => {
    assert.match(evaluate("sabr(F=-0.01, K=0.01, alpha=0.2, nu=1)").error.message, /larger shift/);
    assert.match(evaluate("sabr(F=1, K=1, alpha=0.2, nu=1, rho=1)").error.message, /between -1 and 1/);
  });

  it("is fitted back from its own smile", () => {
    const truth = { alpha: 0.25, exponent: 1, rho: -0.6, nu: 1.2 };
    const terms = { S: 100, T: 0.5, r: 0, q: 0, forward: 100, discount: 1 };
    const used = [70, 80, 90, 100, 110, 120, 130].map((K) => {
      const option = { ...terms, ...truth, type: "call", K, shift: 0 };
      return { type: "call", strike: K, price: sabrPrice(option), vol: sabrVolatility(option) };
    });
    const { parameters, problem } = sabrFit.search([{ terms, used, atmVol: 0.25 }], {
      sigma: 0.25,
      tick() {},
    });
    assert.equal(problem, undefined);
    for (const [name, value] of Object.entries(truth)) assertNear(parameters[name], value, 1e-6);
  });
});
