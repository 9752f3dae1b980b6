import assert from "node:assert/strict";
import { auditsIn, resultIn } from "../reading";

function check(result, expected) {
  if (expected instanceof RegExp) assert.match(String(result), expected);
  else assert.ok(Math.abs(result - expected) <= 1e-12 * Math.max(Math.abs(expected), 1), String(result));
}

// Statements, an expression, and what Node gives for it once the types are stripped.
const VALUES = [
  ["let S = 1; S! += 5", "S", 6],
  ["let S = 1; const rows = [{S: 7}]; for ({S} of rows) {}", "S", 7],
  ["let S = 1; (S as any) = 5; (S)++; S!++", "S", 7],
  ["let S = 1; [S] = [4]; ({ a: S = 9 } = {} as any)", "S", 9],
  ["let S = 1; for (S of [3, 4]); for (S in {7: 1});", "+S", 7],
  [
    "const f = ({ S, K = 2, ...rest }: any = {}, [a, , b] = [1, 2, 3]) => S + K + rest.q + a + b",
    "f({ S: 1, q: 5 })",
    12,
  ],
  [
    "class A { static n = 2; #p = 3; constructor(public S: number, private K = 2) {} get d() { return this.S - this.K + this.#p } static of(x) { return new this(x * A.n) } }",
    "A.of(5).d",
    11,
  ],
  [
    "abstract class A { abstract p(): number; v() { return 2 * this.p() } } class B extends A { k = 4; p() { return this.k } v() { return super.v() + 1 } }",
    "new B().v()",
    9,
  ],
  ["function O(S) { this.S = S } O.prototype.p = function () { return this.S * 2 }", "new O(3).p()", 6],
  ["var BS = (function () { var k = 2; function p(x) { return x * k } return { p: p } })()", "BS.p(3)", 6],
  [
    "var BS = BS || {}; BS.N = function (x) { return x / 2 }; BS.p = function (x) { return this.N(x) }",
    "BS.p(3)",
    1.5,
  ],
  ["const o = { a: 1, f() { return this.a } }; const p = { a: 5, f: o.f }; const { f } = o", "p.f()", 5],
  ["function f() { return arguments.length + arguments[1] }", "f(1, 2)", 4],
  ["function f(x) { with (Math) { return sqrt(x) * PI } }", "f(4)", 6.283185307179586],
  ["const { sqrt, exp, PI, log: ln } = Math", "sqrt(4) + exp(0) + PI + ln(1)", 6.141592653589793],
  ["Math.erf = Math.erf || function (x) { return 2 * x }", "Math.erf(2)", 4],
  ["if (!Math.erf) { Math.erf = function (x) { return 2 * x } }", "Math.erf(2)", 4],
  ["const erf = (x) => (Math as any).erf ? (Math as any).erf(x) : 2 * x", "erf(2)", 4],
  ["Math.sqrt = (x) => 7", "Math.sqrt(4)", 7],
  [
    "const a = Array.from({ length: 3 }, () => new Array(3).fill(0)); a[1][1] = 2; const b = Array(2).fill([]); b[0].push(1)",
    "a[1][1] + a[0][1] + b[1].length",
    3,
  ],
  ['const s = new Set(["call", "put"])', 's.has("call") ? 1 : 2', 1],
  [
    'const T = (new Date("2024-07-01").getTime() - new Date("2024-01-01").getTime()) / 864e5 / 365',
    "T",
    0.4986301369863014,
  ],
  [
    'function f(t) { switch (t) { case "call": case "c": return 1; case "put": { return 2 } default: throw new Error("x") } }',
    'f("c") + f("put")',
    3,
  ],
  [
    'class E extends Error { constructor(m) { super(m); this.name = "E" } } function f(x) { if (x < 0) throw new E("x"); return x }',
    "f(2)",
    2,
  ],
  [
    "const o = { S: 1 }; const p = { ...o, S: o.S + 1 }; const q = Object.assign({}, o, { K: 2 })",
    "o.S + p.S + q.K",
    5,
  ],
  [
    "const memo = new Map(); function f(n) { const k = `${n}-a`; if (memo.has(k)) return memo.get(k); const v = n < 2 ? 1 : f(n - 1) + f(n - 2); memo.set(k, v); return v }",
    "f(20)",
    10946,
  ],
  ["const o: any = null", "(o?.a.b ?? 3) + (o?.[1] || 2) + (o?.() ?? 1)", 6],
  ["", '"100" * 2 + +"1" + ("1" + 1) / 1 + parseFloat("1.5x") + Number((1.005).toFixed(2)) + (5 ^ 2)', 221.5],
  ["function f() { var r = 0; for (var i = 0; i < 3; i++) { var g = () => i } return g() }", "f()", 3],
  ["function f() { return g(); function g() { return 1 } }", "f()", 1],
  ["let x = 1; function f() { try { return x } catch { return 5 } finally { x = 3 } }", "f() + x", 4],
  ["const f = <T,>(x: T): T => x; function g<T extends number>(x: T) { return x }", "f<number>(1) + g(2)", 3],
  [
    "function f(x: string): number; function f(x: number): number; function f(x: any) { return 1 }",
    "f(1)",
    1,
  ],
  ["namespace N { export const k = 2; export function p(x: number) { return k * x } }", "N.p(2)", 4],
  [
    'const T = { Call: "c", Put: "p" } as const; type X = typeof T[keyof typeof T]',
    'T.Call === "c" ? 1 : 2',
    1,
  ],
  [
    "class A { static N(x) { return x } static p(x) { return this.N(x) + A.N(x) } } class B extends A { static N(x) { return 10 } }",
    "A.p(1) + B.p(1)",
    13,
  ],
  [
    "class A { f = (x) => this.k * x; k = 2; set v(x) { this.k = x } get v() { return this.k } } const a = new A(); a.v = 3; a.v += 1; const { f } = a",
    "f(2)",
    8,
  ],
  [
    "const a = []; a[0] = 1; a[2] = 3; let s = 0; for (const i in a) s += +i; for (const [i, x] of a.entries()) s += i",
    "s",
    5,
  ],
  [
    'function f(x) { if (typeof x !== "number" || !Number.isFinite(x) || isNaN(x)) throw new TypeError(`bad ${x}`); return x }',
    "f(1)",
    1,
  ],
  [
    "function f(o) { for (const [k, v] of Object.entries(o)) if (!(v > 0)) throw new Error(k); return o.a }",
    "f({ a: 1 })",
    1,
  ],
  ["function f(a = 1, b = a * 2) { return a + b }", "f(undefined) + f(null) + f(2)", 9],
  ["let i = 0; const a = [0, 0]; a[i++] = i++; let x = 1; x += (x = 5)", "a[0] + x", 7],
  ["let a = 1, b = 2; [a, b] = [b, a]; a ||= 5; b &&= 7; let c; c ??= 1", "a + b + c", 10],
  [
    "const t0 = performance.now(); const v = [1]; console.log(v, `${v[0].toFixed(2)}`); console.table(v); (1).toLocaleString()",
    "v[0]",
    1,
  ],
  [
    "function A() {} A.prototype = { p() { return 1 } }; function B() { A.call(this) } B.prototype = Object.create(A.prototype); B.prototype.q = function () { return this.p() + 1 }",
    "new B().q()",
    2,
  ],
  ["function A() {} A.prototype = { a: 1 }; const o = new A(); A.prototype.b = 2", "o.b ?? 7", 2],
  [
    'const T = Object.freeze({ CALL: Symbol("c"), PUT: Symbol("p") }); const f = t => t === T.CALL ? 1 : 2',
    "f(T.PUT)",
    2,
  ],
  [
    '(function (root, factory) { if (typeof define === "function" && define.amd) define([], factory); else if (typeof module === "object" && module.exports) module.exports = factory(); else root.BS = factory() })(this, function () { return { p: x => 2 * x } })',
    "module.exports.p(2)",
    4,
  ],
  [
    'const d = new Date("2024-01-01"), e = new Date(d.getTime() + 864e5); d.toISOString()',
    "(e - d) + (e > d)",
    86400001,
  ],
  [
    "class A { constructor() { this.k = 2; this.f = this.f.bind(this) } f(x) { return x * this.k } } const o = { k: 9, f: new A().f }",
    "o.f(1) + o.f.call({k: 7}, 1)",
    4,
  ],
  [
    "const o = Object.freeze({ a: 1 }); const p = { ...o }; p.a = 2; const q = Object.assign({}, o); q.a = 3",
    "p.a + q.a + o.a",
    6,
  ],
  [
    "const x = 1; function f(x) { x = 5; return x } function g() { let x = 1; x++; return x }",
    "f(1) + g() + x",
    8,
  ],
  [
    "function f() { let s = 0; for (let i = 0; i < 3; i++) { const d = i; s += d; { let d = 0; d = 2; s += d } } return s }",
    "f()",
    9,
  ],
  [
    "interface P { a: number } const P = { a: 2 }; type Q = P & { b: number }; function f(p: Q) { return p.a } interface Math { erf(x: number): number }",
    "f(P) + Math.abs(-1)",
    3,
  ],
  [
    "function f() { const r = 1; interface r2 { a: number } class A { constructor({ a, b }) { this.s = a + b } } let o = { o: 1, a: 2 }, a; ({ o, a } = o); return new A({ a, b: o }).s }",
    "f()",
    3,
  ],
  ["const x = -3", "x < (-2) ? 1 : 2", 1],
  ["const a = [0]; const grow = () => a.push(0) + 5; a[a.length - 1] = grow()", "a[0]", 7],
  // What jStat 1.9, mathjs 15 and gaussian 1.3 give.
  ['const { jStat } = require("jstat")', "jStat.normal.cdf(0.3, 0, 1)", 0.6179114221889526],
  [
    'import jStat from "jstat"',
    "jStat.normal.pdf(1, 0.5, 2) + jStat.normal(0, 1).cdf(1)",
    0.1933340584014246 + 0.8413447460685429,
  ],
  ['import * as j from "jstat"', "j.normal.inv(0.9, 0, 1)", 1.2815515655446008],
  ['import { erf } from "mathjs"', "erf(0.3) + erf(-2)", 0.32862675945912734 - 0.9953222650189527],
  ['const gaussian = require("gaussian")', "gaussian(0, 1).cdf(0.3)", 0.6179114097962345],
];

// Node raises an error here, or gives another number than a simple reading would.
const UNKNOWN = [
  ["const o = Object.freeze({ a: 1 }); try { o.a = 2 } catch {}", "o.a"],
  ["const T = (new Date(2024, 6, 1) - new Date(2024, 0, 1)) / 864e5", "T"],
  [
    "let n = 0; outer: for (let i = 0; i < 3; i++) { for (let j = 0; j < 3; j++) { if (j == 1) continue outer; n++ } }",
    "n",
  ],
  [
    "class A { constructor(o) { Object.assign(this, o) } } class B { constructor() { return { a: 5 } } a = 1 }",
    "new A({ a: 1 }).a + new B().a",
  ],
  ["function f(a) { arguments[0] = 5; return a }", "f(1)"],
  ["function dec(t, k, d) { d.value = () => 9; return d } class A { @dec m() { return 1 } }", "new A().m()"],
  ["const m = new Map([[1, 2]]); m.clear()", "m.get(1) ?? 5"],
  ["const a = [1, 2]; a.copyWithin(0, 1)", "a[0]"],
  ["const a = new Float64Array(2); const b = a.subarray(0, 1); b[0] = 5", "a[0]"],
  ['const d = new Date("2024-01-01"); d.setDate(5)', "d.getTime()"],
  ["const S = 2; function f() { const S = S * 2; return S }", "f()"],
  ["function f() { const c = 1; c += 1; return c }", "f()"],
  ["class A { static k = 2; f() { return this.k } }", "new A().f()"],
  ['const { jStat } = require("jstat")', "jStat.normal.cdf(1)"],
];

// § is a call that uses x. Each case gives the value of x there, or why it has none.
const NAMES = [
  ["let x = 1;\nf(() => { [a, x] = g(); });\n§", /another function/],
  ["let x = 1;\ndo {\n  §;\n}\nwhile (x++ < 3);", /loop/],
  ["const a = 2, x: number = Math.sqrt(a * 8)\n§", 4],
  ["let x = 1\n  + 2\n{ let x = 9 }\nconst s = /'/, t = `x = ${x}`;\n§", 3],
  ["const [a, x] = [1, 2];\nfunction f() { return § }", 2],
  ["let x; x = -7 % 4 + 5; §", 2],
  ["const x = 1; for (const x of a) {} §", 1],
  ["if (a) {} else if (b) {}\nconst x = 2;\n§", 2],
  ["const x = 1; class A { x = 2; f() { return § } }", 1],
  ["const x = 1; a.map((x) => §)", /is a parameter/],
  ["const x = 1; a.map(x => { return § })", /is a parameter/],
  ["const x = 1; const f = ({ a, x = 2 }: P): number => §", /is a parameter/],
  ["const x = 1; function f(x: number): { a: number } { return § }", /is a parameter/],
  ["const x = 1; class A { f(x: number): Promise<number> {\n return § } }", /is a parameter/],
  ["const x = 1; function f() { const {\n a,\n x\n } = o; § }", /depends on o/],
  ["let x = 1; ({ x } = o); §", /depends on o/],
  ["const x = 1; for (let x = 0; x < 3; x++) §", /loop/],
  ["let x = 1; do { §; x = 2 } while (a)", /loop/],
  ["let x = 1\nif (a)\n  x = 2\n§", /branch/],
  ["let x = 1; switch (a) { case 1: x = 2; break; case 2: § }", 1],
  ["let x = 1; a && (x = 2); §", /branch/],
  ["let x = 1; x++; §", 2],
  ["let x = 1; function f() { x = 2 } f(); §", 2],
  ["let x = 1; x! += 5; §", 6],
  ["let x = 1; for ({ x } of rows) {} §", /loop/],
  ["let x = 1; eval(text); §", /eval/],
  ["const x = Math.random(); §", /random/],
  [
    'import { useState } from "react"; function App() { const [x] = useState(1); return <b>{§}</b> }',
    /reads input/,
  ],
  ["function f(a) {\n  return g(a;\n}\nconst x = 3;\n§", 3],
  ["const y = (1 +* 2];\nconst x = 3;\n§", 3],
];

const FILES = {
  "src/esm.ts":
    "export let n = 1; export const bump = () => n++; export default function (x: number) { return x * n }",
  "src/index.ts": 'export * from "./esm"; export { default as times } from "./esm.js"',
  "src/common.js":
    "exports.half = (x) => x / 2; module.exports.third = function (x) { return this.half(x) / 1.5 }",
  "src/whole.cjs": "module.exports = class { constructor(k) { this.k = k } }",
};
const IMPORTS = [
  ['import times, { bump, n } from "./src/esm"; bump()', "times(3) + n", 8],
  ['import * as all from "@/index"', "all.times(3) + all.n", 4],
  ['const m = require("./src/common"), { half } = require("./src/common.js")', "m.third(3) + half(1)", 1.5],
  ['import Whole from "./src/whole.cjs"', "new Whole(2).k", 2],
  ['import { half } from "./src/common"; jest.mock("./src/common")', "half(1)", /mock/],
];

const CALL = `(S, K, T, r, v) => {
  const d = (Math.log(S / K) + (r + (v * v) / 2) * T) / (v * Math.sqrt(T));
  return S * jStat.normal.cdf(d, 0, 1) - K * Math.exp(-r * T) * jStat.normal.cdf(d - v * Math.sqrt(T), 0, 1);
}`;

// Each holds one right pricer, which is built on `formula`.
const SHAPES = {
  "an options object": "function price({ S, K, T = 1, r, sigma }) { return formula(S, K, T, r, sigma) }",
  "an object that it takes apart":
    "function price(o) { const { S, K, T, r, sigma } = o; return formula(S, K, T, r, sigma) }",
  "an interface": `interface Market { spot: number; rate: number }
    interface Inputs extends Market { strike: number; expiry: number; vol: number; label?: string }
    const all = (p: Inputs) => [p.spot, p.strike, p.expiry, p.rate, p.vol];
    const price = (given: Readonly<Inputs>) => formula(...all(given))`,
  "a class": `class Call { constructor({ S, K, T, r, v }) { Object.assign(this, { S, K, T, r, v }) }
    get price() { return formula(this.S, this.K, this.T, this.r, this.v) } }`,
  "an object's method":
    "const model = { formula, price(S, K, T, r, v) { return this.formula(S, K, T, r, v) } }",
  "a prototype": `function Call(S, K, T, r, v) { this.all = [S, K, T, r, v] }
    Call.prototype.price = function () { return formula(...this.all) }`,
  "a React component": `import { useCallback } from "react";
    function App() { const price = useCallback((S, K, T, r, v) => formula(S, K, T, r, v), []); return <b /> }`,
};

describe("JavaScript and TypeScript", () => {
  const seen = (code, expression, options = {}) =>
    resultIn("typescript", `function seen(x) { return x }\n${code};\n▸seen(${expression})`, options);

  for (const [code, expression, expected] of VALUES)
    it(`${JSON.stringify(code).slice(0, 70)}: ${expression}`, async () =>
      check(await seen(code, expression), expected));

  for (const [code, expression] of UNKNOWN)
    it(`has no number for ${expression} after ${JSON.stringify(code)}`, async () =>
      check(await seen(`${code};\nlet result = ${expression}`, "result"), /^(?:result |It gives)/));

  for (const [code, expected] of NAMES)
    it(`reads x in ${JSON.stringify(code)}`, async () =>
      check(await resultIn("typescript", code.replace("§", "▸bs(S=x + 1, K=1, T=0)")), expected));

  for (const [code, expression, expected] of IMPORTS)
    it(code, async () => check(await seen(code, expression, { files: FILES }), expected));

  it("reads shorthand properties inside our calls", async () =>
    assert.equal(await resultIn("javascript", "const S = 9, K = 2; vollens.bs({ S, K, T: 0 })"), 7));

  for (const header of [
    "",
    'import { describe, it, expect, beforeEach } from "vitest"',
    'const { describe, it, expect, beforeEach } = require("@jest/globals")',
  ])
    it(`runs a test after its hooks: ${header}`, async () => {
      const text = `${header}
        const twice = (o) => 2 * o.S;
        describe("a", () => {
          let o;
          it.only("b", async () => { expect(o).toEqual(o); expect(▸twice(o)).toBe(8) });
          beforeEach(() => { o = { S: 4 } });
        });`;
      assert.equal(await resultIn("javascript", text), 8);
    });

  for (const [shape, code] of Object.entries(SHAPES))
    it(`audits a pricer of ${shape}`, async () => {
      const audits = await auditsIn("typescript", `import { formula } from "./formula";\n${code}`, {
        "formula.js": `export const formula = ${CALL}`,
      });
      assert.deepEqual(
        audits.map(({ name, verdict }) => `${name.replace(/.*\./, "")} ${verdict}`),
        ["price agrees"],
      );
    });
});
