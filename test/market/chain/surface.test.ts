import assert from "node:assert/strict";
import { analyseChain } from "../../../src/market/chain";
import { lookUp } from "../../../src/market/chain/surface";
import { assertNear } from "../../near";
import { simulatedChain, smileModel } from "./simulated";

describe("lookUp", () => {
  const vol = (k, T) => 0.2 + 0.1 * T - 0.2 * k;
  const report = () => analyseChain(simulatedChain(smileModel(vol), { times: [0.5, 1] }));
  const at = (K, T) => vol(Math.log(K / 100) - 0.03 * T, T);

  it("is linear in volatility at the same strike", () => {
    const point = lookUp(report(), 90.5, 0.6, "volatility");
    const along = (T) => 0.75 * at(90, T) + 0.25 * at(92, T);
    assertNear(point.vol, 0.8 * along(0.5) + 0.2 * along(1), 1e-9);
    assert.equal(point.extrapolated, false);
  });

  it("is linear in total variance at the same K/F", () => {
    const k = Math.log(0.9) - 0.03 * 0.6;
    const variance = 0.8 * vol(k, 0.5) ** 2 * 0.5 + 0.2 * vol(k, 1) ** 2;
    assertNear(lookUp(report(), 90, 0.6, "variance").vol, Math.sqrt(variance / 0.6), 3e-5);
  });

  it("in volatility, returns a quote at its own corner, and holds it beyond", () => {
    for (const [K, T, extrapolated] of [
      [130, 1, false],
      [200, 1, true],
      [130, 3, true],
    ]) {
      const point = lookUp(report(), K, T, "volatility");
      assertNear(point.vol, at(130, 1), 1e-9);
      assert.deepEqual([point.through, point.extrapolated], ["quotes", extrapolated]);
    }
  });

  it("in variance, follows the spline, and says when it is beyond the quotes", () => {
    const [corner, beyond] = [130, 140].map((K) => lookUp(report(), K, 1, "variance"));
    assertNear(corner.vol, at(130, 1), 1e-5);
    assertNear(beyond.vol, at(140, 1), 0.005);
    assert.deepEqual([corner.through, corner.extrapolated, beyond.extrapolated], ["fit", false, true]);
  });
});
