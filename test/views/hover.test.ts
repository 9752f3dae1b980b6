import assert from "node:assert/strict";
import { hoverContent, unknownContent } from "../../src/views/hover/expression";
import { commandLink } from "../../src/text/markdown";
import { catalog } from "../../src/catalog";
import { insightInto } from "../../src/language/assist/insight";
import { assertClose } from "../language/expressions";

const markdown = (source, subject = {}, shade = "dark") =>
  hoverContent({ standalone: source, ...subject }, insightInto(source, {}), 6, shade);
const text = (...args) => markdown(...args).replace(/\\(.)/g, "$1");
const svg = (...args) => Buffer.from(/base64,([^"]*)/.exec(markdown(...args))[1], "base64").toString();

describe("the hover's content", () => {
  it("gives the value first, then the model and the inputs, with the assumed ones marked", () => {
    assert.match(
      text("cev(S=40,K=45,β=1)"),
      /^\*\*1\.99352\*\*.*square-root.*S=40, K=45, β=1\s+\*assumed: T=1, r=5%/s,
    );
  });

  it("gives the Greeks in both units", () => {
    // Hull, Options, Futures, and Other Derivatives, chapter 19: vega 12.1, theta -4.31 a year and -0.0118 a day.
    const hover = text("bs(S=49, K=50, T=0.3846)");
    assert.match(hover, /vega per 1\.00.*theta per year.*12\.1\d* .*-4\.3\d* /s);
    assert.match(hover, /0\.121\d*\/point.*-0\.0118\d*\/day/);
  });

  it("gives the gap to Black-Scholes", () => {
    assert.match(text("cev(S=100, K=100, β=2)"), /Black-Scholes 10\.4506: CEV is the same/);
    assert.match(text("cev(S=40, K=45, σ=40%)"), /Black-Scholes 5\.2\d+: CEV is 0\.1\d+ \(.*%\) lower/);
  });

  it("gives an approximation's error", () => {
    assert.match(text("cev(S=40, K=45, σ=40%, method=interpolation)"), /exact 5\.07754.*error 0\.00013/);
  });

  it("shows a sweep as a small table", () => {
    const hover = text("bs(S=101..200, K=[1, 2], T=0)");
    assert.match(hover, /\| 101 \|.*100 \|.*99 \|/);
    assert.match(hover, /^\*\*100 × 2 grid/);
    assert.equal(hover.match(/^\| \d/gm).length, 5);
  });

  it("plots CEV's smile, which falls with the strike below β = 2", () => {
    const { curve } = insightInto("cev(S=40, K=45, β=0)", {});
    assert.ok(curve.y.every((iv, i) => i === 0 || iv < curve.y[i - 1]));
    assertClose(insightInto("cev(S=40, K=45, β=2)", {}).curve.mark.y, 0.2);
    assert.notEqual(svg("cev(S=40, K=45)", {}, "light"), svg("cev(S=40, K=45)", {}, "dark"));
  });

  it("draws the plot of every function that declares one", () => {
    for (const { examples } of catalog.filter(({ plot }) => plot))
      assert.doesNotMatch(svg(examples[0]), /NaN|Infinity/);
  });

  it("lets no text from a file become a link, an image or a tag", () => {
    const hostile = "[a](command:x) ![b](http://h/i.png) <img src=x> www.h.com | `c`\n\n<b>";
    const origins = [{ name: hostile, value: hostile, line: 1 }];
    for (const content of [
      markdown(`bs(S=1, K=1, type="${hostile.split("\n")[0]}")`),
      markdown("normcdf(x=1)", { origins, library: hostile, note: hostile, standalone: `)${hostile}` }),
      unknownContent({
        standalone: hostile,
        library: hostile,
        unknown: [{ name: hostile, reason: hostile }],
      }),
    ]) {
      const active = content
        .replace(/\\./g, "")
        .replace(/\[[\w ]+\]\(command:vollens\.\w+\?[\w%.!~*'-]*\)/g, "");
      assert.doesNotMatch(active, /[[\]<>`]|www\.|http:/);
    }
  });

  it("writes links whose argument survives being decoded twice", () => {
    const query = /\?(.*)\)$/.exec(commandLink("Open", "vollens.openPlayground", "bs(σ=20%20)"))[1];
    assert.deepEqual(JSON.parse(decodeURIComponent(decodeURIComponent(query))), ["bs(σ=20%20)"]);
  });
});
