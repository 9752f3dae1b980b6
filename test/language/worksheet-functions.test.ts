import assert from "node:assert/strict";
import { insightInto } from "../../src/language/assist/insight";
import { evaluateWorksheet, scopeOf } from "../../src/language/worksheet/evaluate";
import { standaloneOf } from "../../src/language/worksheet/standalone";
import { assertClose, valueOf } from "./expressions";

const rowsOf = (lines) => [...evaluateWorksheet(lines.join("\n"))];
const last = (...lines) => rowsOf(lines).at(-1).result;

const F = "f(k) = bs(S=100, K=k)";
const [CALL, PUT] = [10.450583572186, 5.573526022257];

describe("a worksheet's function", () => {
  it("is called by position or by name, and has its body's fields", () => {
    assertClose(last(F, "f(100)").value, CALL);
    assertClose(last("g(s, k) = bs(S=s, K=k)", "g(k=100, s=100)").value, CALL);
    assertClose(last(F, "f(100).delta").value, 0.6368306511756191);
    assert.equal(last(F, "f(100)").assumed.r, 0.05);
    assert.equal(last("two() = 2", "two() * 3").value, 6);
  });

  it("reads the names above its own line, and its parameters hide them", () => {
    assert.equal(last("a = 1", "x = 1/0", "g(x) = x + a", "a = 50", "g(10) + a").value, 61);
    assert.equal(last("g = 3", "g(x) = g * x", "g(g)").value, 9);
  });

  it("takes words, dates, sweeps and prices", () => {
    assertClose(last("g(w) = bs(S=100, K=100, type=w)", "h(w) = g(w)", "put = 3", "h(put)").value, PUT);
    assertClose(
      last("g(d) = bs(S=100, K=100, T=d, today=2026-12-22)", "g(2027-03-19)").value,
      4.4919250711238,
    );
    assert.deepEqual([...last("g(x) = x * x - x", "g(1..3)").value.cells], [0, 2, 6]);
    assertClose(last(F, "slope(p) = (2 * p).delta / p.delta", "slope(f(100))").value, 2);
  });

  it("makes positions", () => {
    const fly = "fly(k, w) = f(k - w) - 2*f(k) + f(k + w)";
    assertClose(last(F, fly, "fly(100, 5).delta").value, -0.0035354887073944, 1e-11);
    assertClose(last(F, fly, "p = fly([90, 100], 5)", "p.delta").value.cells[1], -0.0035354887073944, 1e-11);
  });

  it("may take another library's name, but not one of ours", () => {
    assertClose(last("put(k) = bs(S=100, K=k, type=put)", "put(100)").value, PUT);
    assert.match(last("bs(k) = 2 * k").error.message, /built in/);
  });

  it("leaves a claim with the wrong sign as it was", () => {
    assert.equal(last("S = 100", "bs(S, S) = 10.45").error.fix.text, "≈");
    assert.equal(last(F, "f(100) = 10.45").error.fix.text, "≈");
  });

  it("reports on its own line what no argument can mend", () => {
    for (const [line, reason] of [
      ["g(x) = x * g(x - 1)", /calls itself/],
      ["g(x) = later(x)", /only earlier ones/],
      ["g(x) = x + zeta", /zeta has no value/],
      ["g(x) = bs(S=x)", /needs K/],
      ["g(x) = bs(S=x, K=1).wrong", /no field wrong/],
      ["g(x, x) = x", /two parameters/],
      ["g(x, t=1) = x", /plain names/],
      ["g(x) = x ≈ 1", /claim/],
      ["g(x) = x +", /Expected/],
    ])
      assert.match(last(line).error?.message ?? line, reason);
    assert.equal(last("g(k) = bs(S=100, K=k, σ=20)").warnings[0].code, "likely-slip");
    assert.equal(last("g(n, w) = bs(S=100, K=1..n, type=w)").error, undefined);
  });

  it("places a call's problems at the call", () => {
    const { message, start, end } = last(F, "1 + f(-1)").error;
    assert.deepEqual([message.slice(0, 7), start, end], ["In f: K", 4, 5]);
    assert.match(last(F, "f([-1, 1])").value.gaps.get(0).message, /^In f: K/);
    assert.match(last("g(v) = bs(S=100, K=100, σ=v)", "g(20)").warnings[0].message, /^In g: σ=20/);
    assert.equal(last("g(t) = bs(S=100, K=100, T=t/365)", "g(30d)").warnings[0].code, "likely-slip");
    assert.match(last(F, "f()").error.message, /f\(k\) needs k/);
    assert.match(last(F, "f(1, 2)").error.message, /too many/);
    assert.match(last(F, "f").error.message, /is a function/);
    assert.equal(last("spread(x) = x", "sprad(1)").error.fix.text, "spread");
  });

  it("ends when each doubles the last", () => {
    const doubling = Array.from({ length: 60 }, (_, i) => `g${i + 1}(x) = g${i}(x) + g${i}(x)`);
    assert.ok(rowsOf(["g0(x) = x", ...doubling]).some(({ result }) => result.error?.code === "limit"));
    const nested = `${"g(".repeat(40)}1..2${")".repeat(40)}`;
    assert.equal(last("g(x) = x + x", nested).value.cells[1], 2 ** 41);
  });

  it("has the hover of its body", () => {
    const [{ result }, { line }] = rowsOf([F, "f(100)"]);
    const { outcome, curve } = insightInto(line.source, { scope: scopeOf(line, () => result) });
    assert.equal(outcome.call.name, "bs");
    assertClose(curve.mark.y, CALL);
  });

  it("is written out for the playground", () => {
    for (const [lines, expected] of [
      [[F, "f(90..110)"], "bs(S=100, K=90..110)"],
      [[F, "s = 5", "(f(100 - s) - f(k=100)).delta"], "(bs(S=100, K=100 - 5) - bs(S=100, K=100)).delta"],
      [["g(x, y) = x - y", "h(y) = 2 * g(y, g(1, y))", "h(-3)^2"], "(2 * ((-3) - (1 - (-3))))^2"],
      [[F, "a = f(90)", "p = a - f(95)", "(p).vega"], "(bs(S=100, K=90) - bs(S=100, K=95)).vega"],
      [["g(w) = bs(S=100, K=100, type=w)", "g(put).rho"], "bs(S=100, K=100, type=put).rho"],
    ]) {
      const rows = new Map(rowsOf(lines).map(({ line, result }) => [line, result]));
      const line = [...rows.keys()].at(-1);
      assert.equal(
        standaloneOf(line, (one) => rows.get(one)),
        expected,
      );
      if (typeof rows.get(line).value === "number") assertClose(valueOf(expected), rows.get(line).value);
    }
  });
});
