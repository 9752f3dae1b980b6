import assert from "node:assert/strict";
import { bivariateNormal } from "../../src/models/early-exercise/bivariate-normal";
import { normalCdf, normalPdf } from "../../src/numerics/normal";
import { errorOf, valueOf } from "../language/expressions";
import { assertNear } from "../near";

const american = (method, args) => valueOf(`bs(${args}, exercise=american, method=${method})`);
const assertAllNear = (actual, expected, tolerance) => {
  assert.equal(actual.flat().length, expected.length);
  actual.flat().forEach((value, i) => assertNear(value, expected[i], tolerance));
};
const FORMULAS = ["barone-adesi-whaley", "bjerksund-stensland-1993", "bjerksund-stensland-2002", "ju-zhong"];

describe("the classic approximations", () => {
  const FUTURES = "S=[90, 100, 110], σ=[15%, 25%, 35%], K=100, T=0.5, r=10%, q=10%";

  it("give Haug's (2007) Barone-Adesi-Whaley calls, to the tolerance of his critical spot", () => {
    const printed = [0.8208, 2.7437, 5.0063, 4.0842, 6.8015, 9.5106, 10.8087, 13.017, 15.5689];
    assertAllNear(american("barone-adesi-whaley", FUTURES), printed, 5e-4);
  });

  it("give Haug's Bjerksund-Stensland calls", () => {
    assertNear(american("bjerksund-stensland-1993", "S=42, K=40, T=9m, r=4%, q=8%, σ=35%"), 5.2704, 5e-5);
    const printed = [0.8099, 2.718, 4.9665, 4.0628, 6.7661, 9.4608, 10.7898, 12.9814, 15.5137];
    assertAllNear(american("bjerksund-stensland-2002", FUTURES), printed, 5e-5);
  });

  it("give Ju and Zhong's (1999) short puts and long calls", () => {
    const puts = american("ju-zhong", "S=40, K=[40, 45], T=[4m, 7m], r=4.88%, σ=20%, type=put");
    assertAllNear(puts, [1.576, 1.984, 5.084, 5.26], 6e-4);
    const calls = american("ju-zhong", "S=80..120 step 10, K=100, T=3, r=3%, q=7%, σ=20%");
    assertAllNear(calls, [2.605, 5.182, 9.065, 14.43, 21.398], 6e-4);
  });

  it("give Haug's tree, and Hull's with an escrowed dividend", () => {
    const haug = "S=100, K=95, T=0.5, r=8%, σ=30%, type=put, steps=5";
    assertNear(american("cox-ross-rubinstein", haug), 4.92, 5e-3);
    const hull = 'S=52, K=50, T=5m, r=10%, σ=40%, type=put, dividends="2.06@3.5m"';
    assertNear(american("crr", `${hull}, steps=5`), 4.44, 5e-3);
  });

  it("give Leisen and Reimer's second order, and the American put of their limit", () => {
    const [coarse, fine] = valueOf("bs_error(method=leisen-reimer, S=100, K=110, steps=[101, 201])");
    assertNear(coarse / fine, 4, 0.1);
    // Ju and Zhong's true value, from a tree of 10,000 steps.
    assertNear(
      american("leisen-reimer", "S=40, K=45, T=7m, r=4.88%, σ=20%, type=put, steps=1000"),
      5.267,
      1e-3,
    );
  });

  it("give Hull's escrowed call, and Haug's Roll-Geske-Whaley call", () => {
    assertNear(
      valueOf('bs(S=40, K=40, T=6m, r=9%, σ=30%, dividends="0.5@2m 0.5@5m", method=escrowed)'),
      3.67,
      5e-3,
    );
    const haug = 'S=80, K=82, T=4m, r=6%, σ=30%, dividends="4@3m"';
    assertNear(american("roll-geske-whaley", haug), 4.386, 5e-5);
    assertNear(american("escrowed", haug), 4.386, 5e-3);
  });

  it("make Roll-Geske-Whaley's call, with its dividend at expiry, a European one struck that much lower", () => {
    const price = american("roll-geske-whaley", 'S=100, K=100, T=1, r=0, dividends="5@1"');
    assertNear(price, valueOf("bs(S=95, K=95, T=1, r=0)"), 1e-10);
  });

  it("keep put-call symmetry, and the European price where exercise never pays", () => {
    for (const method of FORMULAS) {
      assertNear(american(method, "S=100, K=90, r=5%"), valueOf("bs(S=100, K=90, r=5%)"), 1e-12);
      const call = american(method, "S=100, K=105, r=0, q=4%");
      assertNear(
        call,
        american(method, "S=105, K=100, r=4%, q=0, type=put"),
        method.startsWith("bj") ? 1e-12 : 0.05,
      );
    }
  });

  it("keep Bjerksund and Stensland below the price, and within 1% of the spot", () => {
    for (const year of [1993, 2002]) {
      const args = "S=100, K=60..140 step 20, σ=[5%, 20%, 80%], r=6%, q=1%, type=put, exercise=american";
      for (const error of valueOf(`bs_error(method=bjerksund-stensland-${year}, ${args})`).flat())
        assert.ok(error > -2e-5 && error < 1, String(error));
    }
  });

  for (const [args, reason] of [
    ["method=ju-zhong", /Write exercise=american/],
    ['method=baw, exercise=american, dividends="1@1m"', /no cash dividends/],
    ["method=baw, exercise=american, type=put, r=-1%, q=-3%", /two boundaries/],
    ["method=bjerksund-stensland-2002, exercise=american, q=30%, σ=5%", /trigger is out of the money/],
    ["method=bjerksund-stensland-1993, exercise=american, r=-1%", /perpetual/],
    ["method=crr, steps=0", /1 to 10,000 steps/],
    ["method=crr, steps=2, σ=1%", /more steps/],
    ["method=leisen-reimer, σ=0", /σ above 0/],
    ['method=escrowed, dividends="60@1m 60@2m"', /less than the spot/],
    ['method=roll-geske-whaley, exercise=american, dividends="1@1m 1@2m"', /exactly one/],
    ['method=roll-geske-whaley, exercise=american, dividends="1@1m", type=put', /for calls/],
    ['method=roll-geske-whaley, exercise=american, dividends="1@1m", q=1%', /q = 0/],
  ] as const) {
    it(`refuse ${args}`, () => assert.match(errorOf(`bs(S=100, K=100, ${args})`).message, reason));
  }
});

describe("the bivariate normal distribution", () => {
  it("is the integral of a conditional one", () => {
    for (const rho of [0, 0.3, -0.786, 0.99, -0.999]) {
      const [a, b, count] = [0.7, -0.4, 20_000];
      const step = (a + 9) / count;
      let sum = 0;
      for (let i = 0; i <= count; i++) {
        const x = -9 + i * step;
        const weight = i === 0 || i === count ? 1 : 2 + 2 * (i % 2);
        sum += weight * normalPdf(x) * normalCdf((b - rho * x) / Math.sqrt(1 - rho * rho));
      }
      assertNear(bivariateNormal(Math.abs(rho))(a, b, rho < 0 ? -1 : 1), (sum * step) / 3, 1e-12);
    }
  });
});
