import assert from "node:assert/strict";
import { insightInto } from "../../src/language/assist/insight";
import { evaluateWorksheet } from "../../src/language/worksheet/evaluate";
import { bs, cev, iv } from "../../src/library";
import { hoverContent } from "../../src/views/hover/expression";
import { assertNear } from "../near";
import { drawn, faultOf } from "../views/drawn";
import { assertClose, errorOf, resultOf, valueOf } from "./expressions";

const PUT = "S=100, K=105, T=9m, r=5%, σ=25%, type=put, exercise=american";
const TWO = "S=100, K=100, T=1, r=-1%, q=-3%, σ=10%, type=put, exercise=american";
const paying = (text) => `bs(S=100, K=100, dividends="${text}")`;

describe("exercise", () => {
  it("gives the prices of two public reports", () => {
    const put = "S=292.75, K=200, T=316d, r=1.6%, q=1.8%, σ=26.39%, type=put";
    assertNear(valueOf(`bs(${put}, exercise=american)`), 1.54098, 5e-5);
    assertNear(
      valueOf('bs(S=2900, K=2800, T=28d, r=0, exercise=american, dividends="40@27d")'),
      124.303,
      3e-3,
    );
  });

  it("leaves a European result as it was", () => {
    const { fields, assumed } = resultOf("bs(S=100, K=100)");
    assert.equal(Object.keys(fields).join(), "delta,gamma,vega,theta,rho,vanna,volga,dual_delta,charm");
    assert.equal(Object.keys(assumed).join(), "T,r,q,σ,type");
    assert.deepEqual(
      resultOf("cev(S=100, K=100, exercise=european)").fields,
      resultOf("cev(S=100, K=100)").fields,
    );
  });

  it("has the European Greeks where exercise never pays", () => {
    for (const call of ["bs(S=100, K=110", "cev(S=100, K=110, β=0.5, match=variance"]) {
      const { fields } = resultOf(`${call}, exercise=american)`);
      for (const [name, value] of Object.entries(resultOf(`${call})`).fields))
        if (name !== "bubble") assertClose(fields[name], value, 5e-4, name);
      assert.equal(fields.premium, 0);
      assert.ok(!("boundary" in fields));
    }
  });

  it("has Greeks that satisfy the pricing equation, with δ held and the dividends coming nearer", () => {
    for (const call of [`bs(${PUT})`, `cev(${PUT}, β=0)`, `cev(${PUT}, β=1, dividends="2@2m 2@8m")`]) {
      const { value, fields } = resultOf(call);
      assertNear(fields.theta, 0.05 * (value - 100 * fields.delta) - (25 ** 2 / 2) * fields.gamma, 5e-3);
    }
  });

  it("moves a forward's yield with the rate", () => {
    const at = (r) => `bs(F=100, K=110, r=${r}, type=put, exercise=american)`;
    assertClose(valueOf(`${at(0.05)}.rho`), valueOf(`(${at(0.051)} - ${at(0.049)}) / 0.002`), 1e-3);
  });

  it("gives the premium, and a boundary at which the price meets the payoff", () => {
    const { value, fields } = resultOf(`bs(${PUT})`);
    assertNear(fields.premium, value - valueOf(`bs(${PUT.replace("american", "european")})`), 1e-12);
    const timeValue = (S) => valueOf(`bs(${PUT.replace("100", S)})`) - (105 - S);
    assertNear(timeValue(fields.boundary - 0.1), 0, 1e-9);
    assert.ok(timeValue(fields.boundary + 0.1) > 0);
    assert.ok(valueOf(`bs(${TWO}).far_boundary`) < valueOf(`bs(${TWO}).boundary`));
    assert.match(errorOf(`bs(${PUT}).far_boundary`).message, /no second boundary/);
    assert.match(errorOf("bs(S=100, K=100).boundary").message, /exercise=american/);
  });

  it("is refused by the methods that do not know it", () => {
    assert.equal(errorOf(`cev(${PUT}, method=sankaran)`).at, "american");
    assert.equal(errorOf('iv(price=9, S=100, K=100, method=li, dividends="1@1m")').at, '"1@1m"');
    assert.equal(errorOf("bs_pdf(at=100, S=100, exercise=american)").code, "unknown-parameter");
  });
});

describe("dividends", () => {
  it("takes times in any form, and in any order", () => {
    const expected = valueOf(paying("1@0.25 2@0.5"));
    for (const text of ["2@6m, 1@3 months", " 1 @ 1/4; 4/2@years('2027-01-01', from='2026-01-01') / 2 0@1m"])
      assert.equal(valueOf(paying(text)), expected);
    assert.equal(valueOf(paying("")), valueOf("bs(S=100, K=100)"));
  });

  it("reads a worksheet's names, in its text or for it", () => {
    const sheet = `t = 3m\nall = "1@3m"\n${paying("1@t")}\nbs(S=100, K=100, dividends=all)`;
    const values = [...evaluateWorksheet(sheet)].slice(2).map(({ result }: any) => result.value);
    assert.deepEqual(values, Array(2).fill(valueOf(paying("1@3m"))));
  });

  for (const [text, cause] of [
    ["1@-5d", /before today/],
    ["1@0", /is today/],
    ["1@1m -1@2m", /negative/],
    ["1@2020-03-19", /before today/],
    ["2%@1m", /use q/],
    ["1@[1m, 2m]", /cannot be swept/],
    ...["1", "1@", "@1m", "1@2@3", "45d@1", "1,5@1m"].map((one) => [one, /amount@time/]),
  ] as [string, RegExp][]) {
    it(`refuses "${text}"`, () => {
      const { message, at } = errorOf(paying(text));
      assert.match(message, cause);
      assert.equal(at, `"${text}"`);
    });
  }

  it("refuses what is not text, and a forward", () => {
    assert.match(errorOf("bs(S=100, K=100, dividends=1@1m)").message, /quotes/);
    assert.match(errorOf('bs(S=100, K=100, dividend="1@1m")').message, /after dividends=/);
    assert.match(errorOf("bs(S=100, K=100, dividends=2%)").message, /use q/);
    assert.equal(errorOf('bs(F=100, K=100, dividends="1@1m")').code, "conflicting-arguments");
  });

  it("warns of one after expiry, and of one above the spot", () => {
    const late = resultOf(paying("1@45"));
    assert.equal(late.value, valueOf("bs(S=100, K=100)"));
    assert.match(late.warnings[0].message, /after expiry.*45d/);
    assert.match(resultOf(paying("150@1m")).warnings[0].message, /above the spot/);
  });
});

describe("implied volatility with exercise or dividends", () => {
  for (const terms of [
    "K=110, type=put, exercise=american",
    'K=130, type=put, exercise=american, dividends="2@2m 2@8m"',
    'K=80, exercise=american, dividends="8@11m"',
    'K=150, dividends="3@1m"',
  ]) {
    it(`reprices ${terms}`, () => {
      for (const [model, inverse, own] of [
        ["bs", "iv", ""],
        ["cev", "cev_iv", ", β=0.5"],
      ]) {
        const price = valueOf(`${model}(S=100, ${terms}${own}, σ=35%)`, {});
        assertNear(valueOf(`${inverse}(price=${price}, S=100, ${terms}${own})`), 0.35, 1e-7);
      }
    });
  }

  it("says why a price has none", () => {
    for (const dividends of ["", "0.5@9m"]) {
      const at = (price) =>
        errorOf(`iv(${price}, 70, 100, type=put, exercise=american, dividends="${dividends}")`);
      assert.match(at(30).message, /no single implied volatility/);
      assert.match(at(29).message, /at least 30/);
      assert.match(at(101).message, /less than/);
    }
  });
});

describe("the library's exercise and dividends", () => {
  const option = { S: 100, K: 105, T: 0.75, r: 0.05, sigma: 0.25, type: "put" } as const;
  const dividends = [0.5, 2, 0.25].map((time) => ({ amount: 1, time }));

  it("give the language's values, and do not outlast the call", () => {
    const european = bs(option);
    const terms = { ...option, exercise: "american", dividends } as const;
    assert.equal(bs(terms), valueOf(`bs(${PUT}, dividends="1@3m 1@6m")`));
    assert.equal(cev({ ...terms, beta: 1 }), valueOf(`cev(${PUT}, β=1, dividends="1@3m 1@6m")`));
    assertNear(iv({ ...terms, price: bs(terms) }), 0.25, 1e-8);
    assert.equal(bs(option), european);
  });

  it("name a bad one", () => {
    assert.throws(() => bs({ ...option, exercise: "asian" } as any), { parameter: "exercise" });
    for (const bad of ["1@1m", null, [null], [{ amount: 1 }], [{ amount: 1, time: -1 }]])
      assert.throws(() => bs({ ...option, dividends: bad } as any), { parameter: "dividends" });
  });
});

describe("the views of an American option", () => {
  const controlOf = (view, id) =>
    view.groups.flatMap(({ controls }) => controls).find((one) => one.id === id);

  it("draw the boundary against T in a hover, from the strike to today's", () => {
    const { curve, outcome }: any = insightInto(`bs(${PUT})`, {});
    assert.equal(curve.over, "T");
    assertClose(curve.y[1], 105, 0.05);
    assert.equal(curve.y.at(-1), outcome.fields.boundary);
    assert.ok(insightInto(`bs(${TWO})`, {}).curve?.far);
  });

  it("keep the dividends in a hover's variants, as text", () => {
    const source = "cev(S=100, K=100, dividends=all)";
    const insight = insightInto(source, { scope: new Map([["all", "2*1@45d"]]) });
    assert.equal(insight.lognormal, valueOf(paying("2@45d")));
    assert.ok(insight.curve);
    assert.ok(hoverContent({ standalone: source }, insight, 6, "dark").includes(String.raw`\"2\@45d\"`));
  });

  it("take dividends in a control without quotes, and keep them through other edits", () => {
    const scene = { view: "grid", source: "bs(S=100, K=[90, 100])", options: {} };
    const view = drawn(scene, { "0.dividends": "1@3m, 1@6m", "0.exercise": "american" });
    assert.equal(controlOf(view, "0.dividends").text, "1@3m, 1@6m");
    assert.equal(faultOf(scene, { "0.dividends": '1@3m", σ="1' }).control, "0.dividends");
  });

  it("show the boundary against expiry in Model, and both where there are two", () => {
    const scene = { view: "model", source: "bs(S=100, K=90..110, type=put)", options: {} };
    assert.match(drawn(scene, { "model.show": "boundary" }).title, /exercise boundary against expiry/);
    const { picture } = drawn({ ...scene, source: `bs(${TWO.replace("T=1", "T=[0.1, 1]")}).boundary` });
    assert.deepEqual(
      picture.curves.map(({ name }) => name),
      ["boundary", "far boundary"],
    );
  });
});
