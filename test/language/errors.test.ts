import assert from "node:assert/strict";
import fc from "fast-check";
import { bs, cev, DomainError, evaluate, iv, ncx2Sf } from "../../src/library";
import { assertClose, errorOf, valueOf } from "./expressions";

describe("bad input", () => {
  const cases = [
    ["cev(S=-1,K=45)", "out-of-domain", "-1", /^S .* above 0, not -1\. Use/],
    ["cev(S=40)", "missing-argument", "cev(S=40)", /needs K .* Add/],
    ["cev(S=40,K=45,bta=1)", "unknown-parameter", "bta", /Did you mean beta\?/],
    ["cev(S=40,K=45,vols=1)", "unknown-parameter", "vols", /Did you mean vol\?/],
    ["cev(S=40,K=45,z=1)", "unknown-parameter", "z", /It takes S, K, T/],
    ["cev(S=40,K=45", "syntax", "cev(S=40,K=45", /never closed\. Add \) after K=45/],
    ["cev(S=40,K=45))", "syntax", ")", /closes no bracket/],
    ["cev(S=40 K=45)", "syntax", "K", /Expected a comma/],
    ["cev(S=,K=45)", "syntax", "S=", /S has no value/],
    ["cev(S=40, 45)", "syntax", "45", /needs a name/],
    ["cev(S=40; K=45)", "syntax", ";", /commas/],
    ["cev(S=$40, K=45)", "syntax", "$", /currency/],
    ["cev(S=40, K=45, σ=0,2)", "syntax", "0,2", /Write 0\.2\./],
    ["cev(S=1,234,567.5, K=45)", "syntax", "1,234,567.5", /Write 1234567\.5\./],
    ["cev(S=40, K=[4,000, 4,100])", "syntax", "4,000", /Write 4000\./],
    ["cev(S=40, K=45k)", "syntax", "k", /not a unit/],
    ["cev(S=40, K=45) = 2", "syntax", "=", /written with ≈/],
    ["iv_error(method=exact, S=100, K=10, T=1d)", "no-solution", "10", /no time value/],
    ["cev(S=40, K=5m)", "wrong-type", "5m", /is a time/],
    ["cev(S=40, K=45, spot=3)", "conflicting-arguments", "spot=3", /S is given twice/],
    ["cev(S=40, K=45, F=3)", "conflicting-arguments", "F=3", /F takes the place of S/],
    ["cev(S=spot, K=45)", "unknown-name", "spot", /spot has no value/],
    ["cev(S=40, K=45, type=cal)", "unknown-choice", "cal", /Did you mean call\?/],
    ["cev(S=40, K=45, type=[c, p])", "wrong-type", "[c, p]", /Only numbers/],
    ["cev(S=40, K=45).detla", "unknown-field", "detla", /Did you mean delta\?/],
    ["cev(S=40, K=45).constructor", "unknown-field", "constructor", /It has delta/],
    ["cve(S=40, K=45)", "unknown-function", "cve", /Did you mean cev\?/],
    ["iv(price=9, S=99, K=99, method=corado-miller)", "unknown-choice", "corado-miller", /corrado-miller\?/],
    ["iv(price=11.73, S=85.37, K=75, T=0.6767, r=0.043)", "no-solution", "11.73", /at least 12\.5209/],
    ["iv_error(S=1, K=1)", "missing-argument", "iv_error(S=1, K=1)", /method= with exact/],
    ['years("2027-02-30")', "wrong-type", '"2027-02-30"', /real date/],
    ["1 / 0", "out-of-domain", "1 / 0", /divides by zero/],
    ["sqrt(-1)", "out-of-domain", "sqrt(-1)", /0 or more/],
    ["exp(1000)", "out-of-range", "exp(1000)", /too large/],
    ["1..5 step 0", "out-of-domain", "1..5 step 0", /never reaches 5/],
    ["[1] + [2] + [3]", "limit", "[3]", /two sweeps/],
    ["0..1e6", "limit", "0..1e6", /1,000,000 cells/],
    ["(1..1001) * (1..1000)", "limit", "1..1000", /1,000,000 cells/],
    ["", "syntax", "", /empty/],
  ];
  for (const [expression, code, at, message] of cases) {
    it(`explains ${expression}`, () => {
      const error = errorOf(expression);
      assert.deepEqual([error.code, error.at], [code, at]);
      assert.match(error.message, message);
    });
  }

  it("works up to each limit, and refuses just past it", () => {
    const nest = (levels) => "(".repeat(levels) + "1" + ")".repeat(levels);
    assert.equal(valueOf(nest(100)), 1);
    assert.match(errorOf(nest(101)).message, /100 levels/);
    assert.match(errorOf("-".repeat(5000) + "1").message, /100 levels/);
    assert.equal(valueOf("1".padEnd(10_000)), 1);
    assert.match(errorOf("1".padEnd(10_001)).message, /10,000 characters/);
    assert.equal(valueOf("1..1e6").length, 1e6);
  });

  it("gives any text a value or a typed error inside the text", () => {
    const pieces =
      "cev( bs( iv( iv_error( years( min( ln( S= K= T= σ= β= price= method= type= li put F= ) ) ( [ ] { } , , .. step count . .delta + - * / ^ 0 1 40 1e308 1e-320 20% 3d ≈ ' \" 𝜎".split(
        " ",
      );
    const text = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map((parts) => parts.join("")),
    );
    fc.assert(
      fc.property(text, (expression) => {
        const { value, error } = evaluate(expression);
        if (!error) return [value].flat(2).every((cell) => cell === null || Number.isFinite(cell));
        assert.doesNotMatch(error.message, /NaN|Infinity|undefined/);
        return 0 <= error.start && error.start <= error.end && error.end <= expression.length;
      }),
      { seed: 1, numRuns: 20_000 },
    );
  });
});

describe("the library's pricing functions", () => {
  const market = { S: 40, K: 45, T: 1, r: 0.05 };

  it("price without an expression", () => {
    assertClose(cev({ ...market, sigma: 0.2, beta: 1 }), 1.993520607037812);
    assertClose(bs({ S: 36, K: 40, T: 1, r: -0.012, sigma: 0.2, type: "put" }), 5.7950756960396, 1e-10);
    assertClose(iv({ price: 11.73, S: 85.37, K: 75, T: 0.6767, r: 0.043, q: 0.04 }), 0.19738890840352, 1e-10);
    assertClose(ncx2Sf(2000, 2, 1000), 1.9965295615897e-39, 1e-10);
  });

  it("throw a DomainError that names the argument", () => {
    for (const bad of [{ S: -1 }, { K: "45" }, { sigma: undefined }, { r: NaN }, { type: "c" }]) {
      assert.throws(
        () => bs({ ...market, sigma: 0.2, ...bad }),
        (error) => error instanceof DomainError && error.parameter === Object.keys(bad)[0],
      );
    }
  });
});
