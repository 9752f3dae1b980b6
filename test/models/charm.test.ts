import assert from "node:assert/strict";
import { assertClose, errorOf, valueOf } from "../language/expressions";

const AT_THE_MONEY = -0.065667060710464;

describe("charm", () => {
  it("is the change in delta as a year passes", () =>
    assertClose(valueOf("bs(S=100, K=100).charm"), AT_THE_MONEY));

  it("is Black-Scholes' in each model that reduces to it", () => {
    assertClose(valueOf("cev(S=100, K=100, β=2).charm"), AT_THE_MONEY, 1e-10);
    assertClose(valueOf("bs(S=100, K=100, exercise=american).charm"), AT_THE_MONEY, 1e-10);
    assertClose(valueOf("sabr(S=100, K=100, alpha=0.2, nu=0).charm"), AT_THE_MONEY, 1e-6);
  });

  it("is the slope of theta in the spot", () => {
    for (const [call, step, tolerance] of [
      ["bs(K=110, q=3%, T=2m, type=put", 1e-3, 1e-7],
      ["cev(K=90, δ=3, β=1, q=1%", 1e-3, 1e-7],
      ["bachelier(K=110, σ=15, q=2%", 1e-3, 1e-7],
      ["bs(K=105, type=put, exercise=american", 0.2, 2e-3],
      ['bs(K=105, exercise=american, dividends="3@3m"', 0.2, 2e-3],
      ['bs(K=95, type=put, dividends="3@1d 3@6m"', 0.2, 2e-3],
    ]) {
      const [down, up] = valueOf(`${call}, S=100 + [-${step}, ${step}]).theta`);
      assertClose(valueOf(`${call}, S=100).charm`), (up - down) / (2 * step), tolerance, call);
    }
  });

  it("holds CEV's δ, whatever σ was matched to", () => {
    const call = "cev(S=40, K=45, σ=40%, match=variance)";
    assertClose(valueOf(`${call}.charm`), valueOf(`cev(S=40, K=45, δ=${call}.scale).charm`), 1e-9);
  });

  it("says where it has no value", () => {
    assert.match(errorOf("bs(S=100, K=100, T=0).charm").message, /infinite/);
    assert.match(errorOf("cev(S=100, K=90, T=0).charm").message, /At expiry/);
    assert.match(errorOf("bachelier(S=100, K=100*exp(5%), σ=0).charm").message, /jumps/);
  });
});
