import assert from "node:assert/strict";
import fc from "fast-check";
import { blackScholes } from "../../../src/models/black-scholes/price";
import { ivMethods } from "../../../src/models/implied-volatility/methods";
import {
  anySizeOrZero,
  assertClose,
  assertFiniteOrRefused,
  between,
  extremeContracts,
  forAll,
  logBetween,
} from "../contracts";

/** An option priced at σ = 40%, unless the inputs say otherwise. */
function quote(inputs) {
  const o = { type: "call", S: 100, K: 100, T: 1, r: 0.05, q: 0, sigma: 0.4, ...inputs };
  return { price: blackScholes(o), ...o };
}

const chapter = { S: 161.53, K: 160, T: 0.095238095 };
const approximations = Object.keys(ivMethods).filter((name) => name !== "exact");

describe("ivMethods", () => {
  const checks = [
    ["ang", { ...chapter, r: 0.025, price: 4.111850351 }, "0.15487538"],
    ["ang", { ...chapter, r: 0.025, price: 2.191993056, type: "put" }, "0.15438683"],
    ["corrado-miller", { ...chapter, r: 0.02, price: 3.37 }, "0.11824758"],
    ["corrado-miller-quadratic", { ...chapter, r: 0.02, price: 3.37 }, "0.11178583"],
    ["exact", { ...chapter, r: 0.02, price: 3.37 }, "0.11830461"],
    ["newton", { ...chapter, r: 0.02, price: 3.37 }, "0.11830461"],
    ["li", { K: 90 }, "0.39848971"],
    ["li", { K: 100 }, "0.39733967"],
    ["li", { K: 120 }, "0.3949021"],
    ["stefanica-radoicic", { K: 90 }, "0.398527298362"],
    ["stefanica-radoicic", { K: 100 }, "0.399739617461"],
    ["stefanica-radoicic", { K: 120 }, "0.398898035992"],
    ["brenner-subrahmanyam", { S: 95.12, price: 13.21 }, "0.348114"],
    ["chambers-nawalkha", { S: 95.12, K: 70, price: 31.9521 }, "0.4095", { atm: 13.21 }],
  ];
  for (const [name, inputs, expected, options = {}] of checks) {
    it(`${name} gives ${expected}`, () => {
      assert.equal(ivMethods[name](quote(inputs), options).toFixed(expected.length - 2), expected);
    });
  }

  it("atm-exact is exact where S' = K'", () => {
    for (const sigma of [1e-9, 0.01, 0.4, 3]) {
      assertClose(ivMethods["atm-exact"](quote({ q: 0.05, sigma }), {}) / sigma, 1, 1e-13);
    }
  });

  it("stefanica-radoicic inverts Pólya's price on both of its branches", () => {
    const polya = (x) => 0.5 + 0.5 * Math.sign(x) * Math.sqrt(-Math.expm1((-2 * x * x) / Math.PI));
    forAll(fc.tuple(logBetween(0.01, 3), between(-2, 2)), ([s, h]) => {
      const K = 100 * Math.exp(-h * s);
      const price = 100 * polya(h + s / 2) - K * polya(h - s / 2);
      fc.pre(price > Math.max(100 - K, 0));
      assertClose(ivMethods["stefanica-radoicic"](quote({ K, r: 0, price }), {}) / s, 1, 1e-7);
    });
  });

  it("corrado-miller takes α, and warns only of a negative radicand", () => {
    const codes = [];
    const warn = (code) => codes.push(code);
    const near = quote({ K: 110, r: 0 });
    const h = (Math.sqrt(2 * Math.PI) * (near.price + 5)) / 210;
    assertClose(ivMethods["corrado-miller"](near, { alpha: 0, warn }), 2 * h, 1e-15);
    assert.deepEqual(codes, []);
    ivMethods["corrado-miller"](quote({ K: 60, T: 0.25 }), { warn });
    assert.deepEqual(codes, ["negative-radicand"]);
  });

  it("newton starts from Manaster and Koehler's σ, or σ0, and stops after `steps`", () => {
    const o = quote({ K: 120, r: 0 });
    assertClose(ivMethods.newton(o, { steps: 0 }), Math.sqrt(2 * Math.log(1.2)), 1e-15);
    const d1 = -Math.log(1.2) / 0.3 + 0.15;
    const vega = (100 * Math.exp(-0.5 * d1 * d1)) / Math.sqrt(2 * Math.PI);
    const oneStep = 0.3 + (o.price - blackScholes({ ...o, sigma: 0.3 })) / vega;
    assertClose(ivMethods.newton(o, { sigma0: 0.3, steps: 1 }), oneStep, 1e-14);
  });

  it("newton converges from its own start, at the money and far into the tail", () => {
    forAll(
      fc.tuple(logBetween(1e-3, 5), fc.oneof(between(0, 30), fc.constant(0))),
      ([sigma, h]) => {
        assertClose(
          ivMethods.newton(quote({ K: 100 * Math.exp(h * sigma), r: 0, sigma }), {}) / sigma,
          1,
          1e-12,
        );
      },
      200,
    );
  });

  it("newton says when a start makes it overshoot", () => {
    assert.throws(() => ivMethods.newton(quote({}), { sigma0: 8 }), {
      code: "no-convergence",
      parameter: "sigma0",
    });
  });

  it("gives a put the σ of its call, at any scale", () => {
    for (const method of Object.values(ivMethods)) {
      const call = method(quote({ K: 105, q: 0.02 }), { sigma0: 0.35 });
      for (const scale of [1e-200, 1, 1e200]) {
        assertClose(
          method(quote({ type: "put", S: 100 * scale, K: 105 * scale, q: 0.02 }), { sigma0: 0.35 }),
          call,
          1e-13,
        );
      }
    }
  });

  it("asks for a missing or impossible start", () => {
    for (const method of [ivMethods.chance, ivMethods["chambers-nawalkha"]]) {
      assert.throws(() => method(quote({}), { sigma0: undefined, atm: undefined }), /Give σ0, or atm/);
      assert.throws(() => method(quote({}), { sigma0: 0 }), { parameter: "sigma0" });
      assert.throws(() => method(quote({}), { atm: 100 }), { parameter: "atm" });
    }
  });

  it("says where a formula has no real value", () => {
    const far = quote({ K: 150, T: 0.25 });
    for (const name of ["corrado-miller-quadratic", "ang", "li"]) {
      assert.throws(() => ivMethods[name](far, {}), { code: "no-solution", message: /no real value/ });
    }
    assert.throws(
      () => ivMethods["chambers-nawalkha"](quote({ K: 300, T: 0.1, sigma: 0.2 }), { sigma0: 0.25 }),
      /no real value/,
    );
  });

  it("refuses a price outside the bounds, but not one rounded onto them", () => {
    for (const name of approximations) {
      assert.throws(() => ivMethods[name](quote({ K: 50, price: 52 }), { sigma0: 0.3 }), /at least 52.4385/);
      assert.throws(() => ivMethods[name](quote({ price: 101 }), { sigma0: 0.3 }), /less than 100/);
    }
    const deep = quote({ K: 50, T: 0.01, r: 0 });
    assert.equal(deep.price, 50);
    assertClose(ivMethods.bharadia(deep, {}), (Math.sqrt(2 * Math.PI) * 25) / 75 / 0.1, 1e-14);
  });

  it("gives a finite σ or a DomainError for any finite input", () => {
    const maybe = fc.option(anySizeOrZero, { nil: undefined, freq: 2 });
    const options = fc.record({ sigma0: maybe, atm: maybe, alpha: maybe, steps: maybe });
    forAll(fc.tuple(extremeContracts, anySizeOrZero, options), ([o, price, given]) => {
      for (const name of approximations) {
        assertFiniteOrRefused(() => ivMethods[name]({ ...o, price }, given), 0);
        assertFiniteOrRefused(() => ivMethods[name]({ ...o, price: blackScholes(o) }, given), 0);
      }
    });
  });
});
