import assert from "node:assert/strict";
import { evaluate } from "../../src/library";
import { fieldCases, paper } from "../tables";
import { assertClose, errorOf, resultOf, valueOf } from "./expressions";

describe("the published check values", () => {
  const call = (K, rest) => `bs(S=100, K=${K}, ${rest})`;
  const back = (K, method) => `iv(price=${call(K, "σ=40%")}, S=100, K=${K}, method=${method})`;
  const quotes = (...strikes) =>
    strikes.map((K, i) => `K${i + 1}=${K}, price${i + 1}=${call(K, "T=6m, σ=30%")}`);
  const chapter = "S=161.53, K=160, T=0.095238095";
  const frown = ["0.58738", "0.66695", "0.69541", "0.69147", "0.66035", "0.60054", "0.49934"];
  const claims = [
    "iv(method=chambers-nawalkha, S=95.12, K=70, price=31.9521, atm=13.21) ≈ 0.4095",
    "iv(method=brenner-subrahmanyam, S=95.12, K=95.12*exp(0.05), price=13.21) ≈ 0.348114",
    `iv(method=ang, ${chapter}, r=2.5%, price=4.111850351) ≈ 0.15487538`,
    `iv(method=ang, ${chapter}, r=2.5%, price=2.191993056, type=put) ≈ 0.15438683`,
    `iv(method=corrado-miller, ${chapter}, r=2%, price=3.37) ≈ 0.11824758`,
    `iv(method=corrado-miller-quadratic, ${chapter}, r=2%, price=3.37) ≈ 0.11178583`,
    `iv(${chapter}, r=2%, price=3.37) ≈ 0.11830461`,
    `${back(90, "li")} ≈ 0.39848971`,
    `${back(100, "li")} ≈ 0.39733967`,
    `${back(120, "li")} ≈ 0.3949021`,
    `${back(90, "stefanica-radoicic")} ≈ 0.398527298362`,
    `${back(100, "stefanica-radoicic")} ≈ 0.399739617461`,
    `${back(120, "stefanica-radoicic")} ≈ 0.398898035992`,
    `iv_two_strikes(${quotes(95, 100)}, S=100, T=6m) ≈ 0.30118163`,
    `iv_two_strikes(${quotes(115, 120)}, S=100, T=6m) ≈ 0.30030341`,
    `iv_three_strikes(${quotes(95, 100, 105)}, T=6m) ≈ 0.30082587`,
    "iv_error(method=two-strikes, S=100, K=95, T=6m, σ=30%).estimate ≈ 0.30118163",
    "iv_error(method=three-strikes, S=100, K=100, T=6m, σ=30%).estimate ≈ 0.30082587",
    "blsimpv(90, 95, 0.03, 0.25, 5, [], 0.05, [], true) ≈ 0.405402768219",
    "blsimpv(90, 95, 0.03, 0.25, blsprice(90, 95, 0.03, 0.25, 0.3).put, [], [], [], {'Put'}) ≈ 0.300000000000",
    "jump(S=50, K=50, up=58, down=42, r=12%, T=1m).probability ≈ 0.531407",
    ...frown.map((iv, i) => `jump(S=50, K=${44 + 2 * i}, up=58, down=42, r=12%, T=1m).iv ≈ ${iv}`),
    "ncx2_sf(110, 4, 100, sankaran) ≈ 0.3663401371",
    ...["exact", "series", "schroder"].map((method) => `ncx2_sf(110, 4, 100, ${method}) ≈ 0.3663991195`),
    "ncx2_sf(7, 2, 3) + ncx2_sf(3, 0, 7) ≈ 1.00000000000000",
    "cev(S=40, K=45, q=2%, σ=50%, β=5) ≈ 7.38107957775",
    "cev(S=40, K=45, q=2%, σ=50%, β=5) - cev(S=40, K=45, q=2%, σ=50%, β=5).bubble ≈ 2.70467688982",
    "cev(S=40, K=45, σ=40%) ≈ 5.077535665",
    "cev(S=40, K=45, σ=40%, method=interpolation) ≈ 5.077405268",
    "cev(S=40, K=45, δ=0.2*sqrt(40), exponent=0.5) ≈ 1.9935206070378",
    "cev(F=40*exp(0.05), K=45, scale=0.2*sqrt(40*(exp(0.05)-1)/0.05)) ≈ 1.9935206070378",
  ];
  for (const claim of claims) it(claim, () => assert.equal(evaluate(claim).error, undefined));

  it("caps blsimpv at its Limit", () => {
    assert.match(errorOf("blsimpv(90, 95, 0.03, 0.25, 5, 0.3)").message, /above the Limit of 0\.3/);
  });
});

describe("Beckers' Table II", () => {
  const rows = paper("beckers-1980-table-2");
  for (const [match, column] of [
    ["beckers", "as_printed"],
    ["variance", "corrected"],
  ]) {
    it(`gives ${column} in all 427 rows with match=${match}`, () => {
      assert.equal(rows.length, 427);
      for (const { S, K, sigma, months, beta, method, ...values } of rows) {
        const expression = `cev(${S}, ${K}, ${months}m, ln(1.05), 0, ${sigma}, ${beta}, call, ${method}, ${match})`;
        assert.ok(Math.abs(valueOf(expression) - values[column]) < 1e-7, expression);
      }
    });
  }

  it("takes vega with respect to the σ that is matched", () => {
    const at = (sigma) => `cev(S=40, K=45, β=0.5, σ=${sigma}, match=variance)`;
    assertClose(resultOf(at(0.4)).fields.vega, valueOf(`(${at(0.4001)} - ${at(0.3999)}) / 0.0002`), 1e-7);
  });
});

describe("inputs that broke other tools", () => {
  for (const { expression, outcome } of fieldCases()) {
    it(expression, () => {
      if (typeof outcome === "number") assertClose(valueOf(expression), outcome, outcome && 1e-10);
      else assert.ok(errorOf(expression).message.includes(outcome.replace("error: ", "")));
    });
  }
});
