import assert from "node:assert/strict";
import { analyseChain } from "../../../src/market/chain";
import { expiryDetail } from "../../../src/market/chain/detail";
import { normalCdf, normalPdf } from "../../../src/numerics/normal";
import { assertNear } from "../../near";
import { cevModel, flatModel, simulatedChain } from "./simulated";

describe("the detail of an expiry", () => {
  it("draws each fit from the first used quote to the last", () => {
    const report = analyseChain(simulatedChain(cevModel(0.25, -3)));
    const { strikes, curves } = expiryDetail(report, 0);
    const used = report.expiries[0].quotes.filter(({ skipped }) => !skipped);
    assert.deepEqual([strikes[0], strikes.at(-1), curves.length], [70, 130, 10]);
    for (const { vols } of curves.filter(({ model }) => model === "cev")) {
      assertNear(vols[0], used[0].vol, 1e-7);
      assertNear(vols.at(-1), used.at(-1).vol, 1e-7);
    }
  });

  it("finds the lognormal in a flat smile", () => {
    const report = analyseChain(simulatedChain(flatModel(0.3), { times: [1] }));
    const { deviation, below } = report.expiries[0].distribution;
    assertNear(deviation, 100 * Math.exp(0.03) * Math.sqrt(Math.expm1(0.09)), 1e-4);
    below.forEach(({ implied, lognormal }, i) => {
      assertNear(implied, normalCdf(i - 3 + 0.15), 1e-5);
      assertNear(lognormal, normalCdf(i - 3 + 0.15), 1e-5);
    });
    const { implied, lognormal } = expiryDetail(report, 0).density;
    implied.forEach((density, i) => assertNear(density, lognormal[i], 1e-6));
  });

  it("finds the normal in the absolute process", () => {
    const report = analyseChain(simulatedChain(cevModel(0.1, 0), { times: [1], r: 0.02, q: 0.02 }));
    assertNear(report.expiries[0].distribution.deviation, 10, 1e-4);
    const { prices, implied } = expiryDetail(report, 0).density;
    prices.forEach((price, i) => assertNear(implied[i], normalPdf((price - 100) / 10) / 10, 1e-6));
  });
});
