import assert from "node:assert/strict";
import { auditText } from "../../../src/code/audit/verdict";
import { auditsIn } from "../reading";
import { FORMULAS, HEAD, pricer, tree } from "./formulas";

const auditOf = async (text) => (await auditsIn("python", text)).at(-1);
const CALL = FORMULAS.call_price;

describe("the audit of a right pricer", () => {
  for (const name of Object.keys(FORMULAS))
    it(`agrees with ${name}`, async () => {
      const { verdict, model, quantity, conventions } = await auditOf(pricer(name));
      assert.deepEqual(
        [verdict, model, quantity, conventions],
        ["agrees", "bs", name.replace(/.*_/, ""), []],
      );
    });

  for (const [convention, name, parts] of [
    ["time in days", "call_price", { first: "T = T / 365" }],
    ["time in days, 252 a year", "put_price", { first: "T /= 252" }],
    [
      "rates in percent; volatility in percent",
      "call_price",
      { first: "r, q, sigma = r / 100, q / 100, sigma / 100" },
    ],
    ["time as T − t", "call_price", { parameters: "S, K, t, T, r, q, sigma", first: "T = T - t" }],
    ["on a forward", "call_price", { parameters: "F, K, T, r, sigma", first: "S, q = F, r" }],
    ["cost of carry", "call_price", { parameters: "S, K, T, r, b, sigma", first: "q = r - b" }],
    ["rates compounded yearly", "call_price", { first: "r, q = log(1 + r), log(1 + q)" }],
    ["theta per day", "call_theta", { result: `(${FORMULAS.call_theta}) / 365` }],
    ["vega per point", "vega", { result: `${FORMULAS.vega} * 0.01` }],
    ["rounds to 2 decimals", "call_price", { result: `round(${CALL}, 2)` }],
  ])
    it(`recognises "${convention}"`, async () => {
      const { verdict, conventions } = await auditOf(pricer(name, parts));
      assert.deepEqual([verdict, conventions.join("; ")], ["agrees", convention]);
    });

  it("finds the roles of parameters whose names say nothing", async () => {
    const text = pricer("call_price", {
      parameters: "a, b, c, e, f",
      first: "K, sigma, S, r, T, q = a, b, c, e, f, 0",
    });
    assert.equal((await auditOf(text)).verdict, "agrees");
  });

  it("judges each of several results, and both kinds of option", async () => {
    const result = `{"price": ${CALL} if kind == "C" else ${FORMULAS.put_price}, "vega": ${FORMULAS.vega}}`;
    const text = pricer("black_scholes", { parameters: "kind, S, K, T, r, q, sigma", result });
    const audits = await auditsIn("python", text);
    assert.deepEqual(
      audits.map(({ output, verdict, title }) => [output, verdict, title]),
      [
        ["price", "agrees", "Black-Scholes-Merton call and put"],
        ["vega", "agrees", "Black-Scholes-Merton vega"],
      ],
    );
  });

  it("makes the object that a method needs", async () => {
    const text = `${pricer("call_price")}
class Option:
    def __init__(self, spot, strike, expiry):
        self.spot, self.strike, self.expiry = spot, strike, expiry
    def call(self, rate, vol):
        return call_price(self.spot, self.strike, self.expiry, rate, 0, vol)`;
    const { name, verdict } = await auditOf(text);
    assert.deepEqual([name, verdict], ["Option.call", "agrees"]);
  });

  it("knows another model by its name", async () => {
    const text = `${HEAD}def bachelier_call(F, K, T, r, sigma):
    s = sigma * sqrt(T)
    return exp(-r * T) * ((F - K) * N((F - K) / s) + s * n((F - K) / s))`;
    const { verdict, model } = await auditOf(text);
    assert.deepEqual([verdict, model], ["agrees", "bachelier"]);
  });

  it("knows CEV by its exponent", async () => {
    const text = `from math import *
from scipy.stats import ncx2
def cev_call(S, K, T, r, sigma, gamma):
    v = sigma**2 * (exp(2 * r * (gamma - 1) * T) - 1) / (2 * r * (gamma - 1))
    a, c = [x ** (2 * (1 - gamma)) / ((1 - gamma) ** 2 * v) for x in (K * exp(-r * T), S)]
    b = 1 / (1 - gamma)
    return S * (1 - ncx2.cdf(a, b + 2, c)) - K * exp(-r * T) * ncx2.cdf(c, b, a)`;
    const { verdict, model, conventions } = await auditOf(text);
    assert.deepEqual([verdict, model], ["agrees", "cev"]);
    assert.match(conventions.join(), /exponent.*coefficient δ/);
  });
});

describe("the audit of an approximation", () => {
  it("gives a polynomial N(x) its published error", async () => {
    // Abramowitz and Stegun 26.2.16, within 1e-5.
    const polynomial = `def N(x):
    t = 1 / (1 + 0.33267 * abs(x))
    tail = n(x) * t * (0.4361836 + t * (-0.1201676 + t * 0.937298))
    return tail if x < 0 else 1 - tail`;
    const audit = await auditOf(pricer("call_price").replace(/def N.*/, polynomial));
    assert.match(auditText(audit), /approximates it, to \de-3 at worst. N\(\) is .* off by up to 1e-5/);
  });

  it("knows a tree", async () => {
    const { verdict, type, reason } = await auditOf(tree("binomial_put"));
    assert.deepEqual([verdict, type], ["approximates", "put"]);
    assert.match(reason, /numerical method/);
  });

  for (const name of ["american_put", "binomial_put"])
    it(`knows an American tree called ${name}`, async () => {
      const { verdict, title, worst } = await auditOf(tree(name, "max(v, K - S * u ** (2 * j - i))"));
      assert.deepEqual(
        [verdict, title, worst.at.exercise],
        ["approximates", "Black-Scholes American put", "american"],
      );
    });

  it("knows a solver for the volatility", async () => {
    const text = `${pricer("call_price")}
def implied_vol(price, S, K, T, r):
    low, high = 0.001, 4
    while high - low > 1e-5:
        middle = (low + high) / 2
        low, high = (middle, high) if call_price(S, K, T, r, 0, middle) < price else (low, middle)
    return low`;
    const { verdict, quantity, worst } = await auditOf(text);
    assert.deepEqual([verdict, quantity], ["approximates", "iv"]);
    assert.ok(Math.abs(worst.got - worst.expected) < 1e-5);
  });
});

describe("the audit of a wrong pricer", () => {
  for (const [name, right, wrong, slip] of [
    ["call_price", "/ (sigma * sqrt(T))", "/ sigma * sqrt(T)", /divides by σ and multiplies by √T/],
    ["call_price", "sigma**2 / 2", "sigma / 2", /σ for σ²/],
    ["call_price", "K * exp(-r * T)", "K", /e\^\(−rT\) is missing/],
    ["call_price", "r - q +", "r +", /d1 lacks the yield/],
    ["put_price", "d1 - sigma", "d1 + sigma", /d2 has the wrong sign/],
    ["put_price", FORMULAS.put_price, CALL, /it is the call/],
    ["put_delta", "-exp(-q", "exp(-q", /wrong sign/],
    ["vega", "n(d1) * sqrt", "N(d1) * sqrt", /distribution N\(d1\) for the density/],
    ["call_theta", "- r * K", "+ r * K", /interest term has the wrong sign/],
    ["call_price", "erfc(-x / sqrt(2))", "erfc(-x)", /N\(\) is not N\(x\)/],
  ])
    it(`catches ${wrong} in ${name}`, async () => {
      const { verdict, reason } = await auditOf(pricer(name).replace(right, wrong));
      assert.equal(verdict, "differs");
      assert.match(reason, slip);
    });

  it("quotes what the function gives, and the textbook's value", async () => {
    // Without the discount: 100·(N(0.35) − N(0.15)).
    const audit = await auditOf(pricer("call_price").replace("K * exp(-r * T)", "K"));
    assert.match(
      auditText(audit),
      /differs: at S=100, K=100, T=1, r=0.05, σ=0.2 it gives 7.72, and the model 10.5/,
    );
  });

  it("catches a tree that does not discount", async () => {
    assert.equal((await auditOf(tree("binomial_put", "v * g"))).verdict, "differs");
  });

  it("catches an American tree that never exercises, or does so at the wrong node", async () => {
    assert.match(auditText(await auditOf(tree("american_put"))), /differs.*never exercises early/);
    assert.equal(
      (await auditOf(tree("american_put", "max(v, K - S * u ** (2 * j - steps))"))).verdict,
      "differs",
    );
  });

  it("finds the kind of option by the words that it is compared with", async () => {
    const result = `${FORMULAS.put_price} if contract == "call" else ${CALL}`;
    assert.equal(
      (await auditOf(pricer("price", { parameters: "contract, S, K, T, r, q, sigma", result }))).verdict,
      "differs",
    );
  });

  it("is not excused by a default kind of option that is right", async () => {
    const result = `${CALL} if option_type == "call" else K * exp(-r * T) / N(-d2) - S * N(-d1)`;
    const { verdict, worst } = await auditOf(
      pricer("price", { parameters: 'S, K, T, r, q, sigma, option_type="call"', result }),
    );
    assert.deepEqual([verdict, worst.at.type], ["differs", "put"]);
  });

  it("is silenced by a comment", async () => {
    const wrong = pricer("call_price", { result: `-(${CALL})` });
    assert.equal((await auditOf(wrong)).isSilenced, false);
    assert.equal((await auditOf(wrong.replace("def call", "# vollens: ignore\ndef call"))).isSilenced, true);
  });
});

describe("the audit, in doubt", () => {
  for (const [what, text, reason] of [
    ["a digital", pricer("digital_call", { result: "exp(-r * T) * N(d2)" }), /digital/],
    ["another model", pricer("bachelier_call", { result: "S * sigma * sqrt(T) * n(d1)" }), /bachelier/],
    [
      "time in seconds",
      pricer("call_price", { first: "T /= 31536000" }),
      /unit that is not known|does not change/,
    ],
    ["a unit of its own", pricer("call_price", { result: `37 * (${CALL})` }), /37 times/],
    [
      "an input of unknown meaning",
      pricer("call_price", { parameters: "S, K, T, r, q, sigma, fee", result: `${CALL} + fee` }),
      /fee/,
    ],
    [
      "a simulation",
      `import random\n${pricer("call_price", { result: "max(S * random.random() - K, 0)" })}`,
      /random/,
    ],
    ["an endless loop", pricer("call_price", { first: "while S > 0: S += 1" }), /budget/],
  ])
    it(`does not accuse ${what}`, async () => {
      const audit = await auditOf(text);
      assert.equal(audit.verdict, "unrecognised");
      assert.match(audit.reason, reason);
    }).timeout(30_000);

  it("says nothing of a function that is no pricer", async () => {
    assert.deepEqual(
      await auditsIn("python", `${HEAD}def area(a, b, c, d, e): return a * b + c * d * e`),
      [],
    );
  });
});
