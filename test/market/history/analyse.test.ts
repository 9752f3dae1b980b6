import assert from "node:assert/strict";
import { evaluate } from "../../../src/library";
import { analyseHistory } from "../../../src/market/history/analyse";
import { elasticityPoints } from "../../../src/market/history/returns";
import { normalQuantile } from "../../../src/numerics/normal";
import { assertClose } from "../../language/expressions";

/** Daily prices from 2001, by Euler steps of the CEV equation. σ is the volatility at 100. */
function simulate(name, { beta = 2, sigma = () => 0.3, days = 2500, seed = 1 }) {
  let state = seed * 7919;
  const normal = () => normalQuantile((state = (state * 48271) % 2147483647) / 2147483647);
  const prices = [100];
  for (let day = 1, S = 100; day < days; day++) {
    for (let part = 0; part < 4; part++) {
      // The pull towards 100 keeps the path alive, and is far smaller than a day's noise.
      S +=
        (0.5 * (100 - S)) / 1461 + (sigma(day) * 100 * (S / 100) ** (beta / 2) * normal()) / Math.sqrt(1461);
    }
    prices.push(S);
  }
  return { name, prices, dates: prices.map((_, day) => Date.UTC(2001, 0, 1) / 86_400_000 + day) };
}

const analyse = (series, options?) => analyseHistory({ series, findings: [], warnings: [] }, options);

describe("a price history", () => {
  for (const beta of [0, 1, 2, 3]) {
    it(`gives back β = ${beta} and σ from a simulated path`, () => {
      const { series, pooled, warnings } = analyse([simulate("A", { beta, sigma: () => 0.2, days: 8000 })]);
      const [{ likelihood, lastPrice, ...regression }] = series;
      assert.ok(Math.abs(regression.beta - beta) < 0.5, `regression ${regression.beta}`);
      assert.ok(Math.abs(likelihood.beta - beta) < 3 * likelihood.betaError && likelihood.betaError < 0.15);
      assertClose(likelihood.sigma, 0.2 * (lastPrice / 100) ** (beta / 2 - 1), 0.05);
      assert.ok(evaluate(likelihood.expression).value > 0);
      assert.deepEqual([pooled, warnings], [null, []]);
    });
  }

  it("has an interval that holds the true β about 95 times in 100", () => {
    const paths = Array.from({ length: 100 }, (_, i) =>
      simulate(`S${i}`, { beta: 1, days: 300, seed: i + 1 }),
    );
    const held = analyse(paths).series.filter(({ betaInterval: [low, high] }) => low < 1 && 1 < high).length;
    assert.ok(held >= 87 && held < 100, `${held} of 100`);
  });

  it("counts an unchanged day as half a tick", () => {
    const { y } = elasticityPoints({ name: "A", prices: [50, 50] }, 0.125);
    assertClose(y[0], Math.log(Math.log(50.0625 / 50)));
  });

  it("finds normal tails in a lognormal path", () => {
    const [one, two] = analyse([simulate("A", { days: 8000 })]).series[0].fatTails;
    assertClose(one.normal, 0.3173105, 1e-6);
    assertClose(one.share, 0.3173, 0.05);
    assertClose(two.share, 0.0455, 0.15);
  });

  it("accepts one slope for like stocks, and rejects it for unlike ones", () => {
    const stocks = (betas) => betas.map((beta, i) => simulate(`S${i}`, { beta, seed: i + 1 }));
    const like = analyse(stocks([1, 1, 1])).pooled;
    assert.deepEqual(like.df, [2, 3 * 2499 - 6]);
    assert.ok(like.p > 0.01 && Math.abs(like.beta - 1) < 0.3);
    assert.ok(analyse(stocks([0.5, 2, 3])).pooled.p < 1e-6);
  });

  it("gives back the slope of variance on leverage", () => {
    const ratio = (stock, year) => 1 + stock + ((year * 7 + stock) % 4) / 2;
    const yearOf = (day) => new Date(Date.UTC(2001, 0, 1 + day)).getUTCFullYear();
    const stocks = [0, 1, 2].map((i) =>
      simulate(`S${i}`, { seed: i + 1, sigma: (day) => Math.sqrt(0.02 * ratio(i, yearOf(day))) }),
    );
    const leverage = [0, 1].flatMap((i) =>
      [1, 2, 3, 4, 5, 6].map((y) => ({ name: `s${i}`, year: 2000 + y, ratio: ratio(i, 2000 + y) })),
    );
    const report = analyse(stocks, { leverage });
    assertClose(report.leverage.slope, 0.02, 0.2);
    assert.match(report.warnings.join(), /leaves out S2/);
    assert.throws(() => analyse(stocks, { leverage: leverage.slice(0, 2) }), { code: "too-few" });
  });

  it("warns of a short series and of a split", () => {
    const series = simulate("A", { days: 100 });
    series.prices = series.prices.map((price, day) => (day < 40 ? price * 4 : price));
    assert.match(
      analyse([series]).warnings.join(" "),
      /only 100 prices.*on 2001-02-10: likely an unadjusted split/,
    );
  });

  it("refuses what cannot be regressed, unless another stock can", () => {
    const flat = { name: "Flat", prices: Array(30).fill(10.1) };
    assert.throws(() => analyse([flat]), /Flat has no moves/);
    assert.throws(() => analyse([{ name: "A", prices: [1, 2] }]), /needs 5/);
    assert.equal(analyse([flat, simulate("A", {})]).series.length, 1);
  });
});
