import assert from "node:assert/strict";
import { evaluate } from "../../src/library";
import { bachelierGreeks, bachelierPrice, bachelierVolatility } from "../../src/models/bachelier/price";
import { assertNear } from "../near";
import { reference } from "../tables";

describe("Bachelier's model", () => {
  const rows = reference("bachelier");

  it("prices every reference row within 2 floors", () => {
    for (const row of rows) assertNear(bachelierPrice(row), row.price, 2 * row.floor * row.price);
  });

  it("finds every row's volatility within 2 floors", () => {
    for (const row of rows.filter(({ iv_floor }) => iv_floor < 1e-6))
      assertNear(bachelierVolatility(row), row.sigma, 2 * row.iv_floor * row.sigma);
  });

  it("has the Greeks of the reference", () => {
    for (const row of rows.filter(({ regime }) => regime !== "tails"))
      for (const [name, greek] of Object.entries(bachelierGreeks))
        assertNear(greek(row), row[name], 1e-10 * (Math.abs(row[name]) + row.price));
  });

  it("is the discounted payoff with no volatility, and says why a price has none", () => {
    assert.equal(evaluate("bachelier(F=-1, K=-3, r=0, σ=0)").value, 2);
    assert.equal(evaluate("bachelier_iv(price=2, F=-1, K=-3, r=0)").value, 0);
    assert.match(
      evaluate("bachelier_iv(price=1, F=-1, K=-3, r=0)").error.message,
      /below the option's intrinsic value, 2/,
    );
  });

  it("takes no σ from the settings, which hold a share of the price", () => {
    assert.equal(
      evaluate("bachelier(F=100, K=100)", { defaults: { sigma: "30%" } }).error.code,
      "missing-argument",
    );
  });
});
