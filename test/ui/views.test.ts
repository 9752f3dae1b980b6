import assert from "node:assert/strict";
import { eventually, Workbench } from "../../scripts/vscode/workbench";
import { evaluate } from "../../src/library";
import { paper } from "../tables";
import { choose, exported, field, seriousFindings, shows } from "./page";

describe("the Compare, Model and Papers views, in a real VS Code", () => {
  let workbench, page;

  /** Opens a view, and checks that its main picture is in sight in the side bar. */
  async function open(view, picture) {
    await page.getByRole("tab", { name: view }).click();
    await eventually(async () => {
      const isInSight = await page
        .locator(picture)
        .first()
        .evaluate((element) => {
          const { width, bottom } = element.getBoundingClientRect();
          return width > 200 && bottom <= innerHeight && document.documentElement.scrollWidth <= 300;
        });
      assert.ok(isInSight);
    });
  }
  const copies = (pattern) =>
    eventually(async () => {
      const text = await workbench.clipboard();
      assert.match(text, pattern);
      return text;
    });

  before(async () => {
    workbench = await Workbench.open({ theme: "high-contrast-light" });
    await workbench.runCommand("Focus on Playground View");
    page = await workbench.playground("sidebar");
  });
  afterEach(async () => {
    await page.locator("progress").waitFor({ state: "detached" });
    assert.deepEqual(await seriousFindings(page), []);
    assert.deepEqual(workbench.errors, []);
  });
  after(() => workbench?.close());

  const rankOf = (method) =>
    page.locator(".ranking tr", { has: page.getByRole("rowheader", { name: method, exact: true }) });

  it("ranks the methods as the paper's tables do, and sorts", async () => {
    await open("Compare", ".best .plot");
    await field(page, "Expression").fill(
      "iv_error(method=li, S=95.12, K=70..130 step 5, T=[0.25, 0.5, 0.75, 1], σ=41%)",
    );
    await shows(rankOf("bharadia").locator("td").nth(1), /^0\.084$/);
    await shows(rankOf("corrado-miller").locator("td").nth(1), /^0\.012$/);
    await shows(rankOf("bharadia").locator("td").nth(4), /^[\d.]+ [nµ]s$/);
    await page.getByRole("button", { name: "worst" }).press("Enter");
    await eventually(async () => {
      const worst = (await page.locator(".ranking td.current").allInnerTexts()).map(Number);
      assert.deepEqual([worst.length, worst], [14, worst.toSorted((a, b) => a - b)]);
      assert.ok(worst.at(-1) > 0.1);
      assert.match(await page.locator("[aria-sort=ascending]").innerText(), /worst/);
    });
  });

  it("reads the map by keyboard, copies a cell, and lets a method on to the map", async () => {
    const map = page.getByRole("application", { name: "The error of bharadia" });
    for (const key of ["Home", "PageDown", "Enter"]) await map.press(key);
    const { value } = evaluate(await copies(/^iv_error\(method=bharadia.*K=70, T=0\.25/));
    const cell = paper("chambers-nawalkha-2001").find(({ table }) => table === 4);
    assert.ok(Math.abs((value as number) - cell.corrected) < 1e-7);
    await page.getByRole("checkbox", { name: "exact", exact: true }).click();
    await shows(page.locator(".best .legend"), /^exact 100%/);
  });

  it("says why a method has no value", async () => {
    await field(page, "Expression").fill("ncx2_error(method=sankaran, x=[5, 10], nc=[1, 2], df=4)");
    await shows(page.locator(".standings .why"), /closed-form has no value here.*odd whole df/);
  });

  it("reads the core's values off the curves", async () => {
    await open("Model", ".chart > svg");
    const reads = (pattern, expression) =>
      eventually(async () => {
        await page.locator(".chart > svg").first().press("End");
        const text = await page.locator(".chart-key").first().innerText();
        const expected = Number((evaluate(expression).value as number).toPrecision(5));
        assert.equal(Number(pattern.exec(text)?.[1]), expected);
      });
    await reads(/β = 0\s+([\d.]+)%/, "100 * cev(S=100, K=150, σ=30%, β=0).iv");
    await choose(page, "show", "delta");
    await shows(page.locator("h1"), /delta against strike/);
    await choose(page, "against", "spot");
    await shows(page.locator(".caption"), /δ is held/);
    await reads(/β = 0\s+([\d.]+)/, "cev(S=150, K=100, δ=30, β=0).delta");
    await reads(/Black-Scholes\s+([\d.]+)/, "bs(S=150, K=100, σ=30%).delta");
    await choose(page, "preset", "The one-jump frown");
    await shows(page.locator(".facts"), /53\.1%\s+69\.1%/);
  });

  it("switches Beckers' 427 values between printed, recomputed and corrected", async () => {
    await open("Papers", ".tables table");
    await choose(page, "preset", "Beckers: Table II");
    await shows(page.locator("h1"), /Beckers/);
    for (const [version, column] of [
      ["printed", "printed"],
      ["corrected", "corrected"],
      ["recomputed", "as_printed"],
    ]) {
      await choose(page, "show", version);
      await shows(page.locator("h1"), new RegExp(`, ${version}$`));
      const texts = await page.locator(".tables td").allTextContents();
      const shown = texts.filter(Boolean).map((text) => text.replace(/[†‡]/g, ""));
      assert.deepEqual(
        shown.sort(),
        paper("beckers-1980-table-2")
          .map((row) => row[column].toFixed(3))
          .sort(),
      );
    }
  });

  it("marks a slip, says why, and reads a cell by keyboard", async () => {
    await choose(page, "preset", "Table 3: Corrado-Miller");
    await shows(page.locator(".why").first(), /† 5 of 52 cells.*radicand/);
    await page.locator(".tables td[tabindex='0']").press("ArrowDown");
    await workbench.page.keyboard.press("Enter");
    await copies(/K=75, T=0\.25, method=corrado-miller/);
    await shows(page.locator(".tables td:focus"), /^0\.1645†$/);
  });

  for (const [view, picture, words] of [
    ["Compare", ".best .plot", /sankaran/],
    ["Model", ".chart > svg", /<path/],
    ["Papers", ".tables table", />0\.1645</],
  ]) {
    it(`exports the picture of ${view}`, async () => {
      await page.getByRole("tab", { name: view }).click();
      await page.locator(picture).first().waitFor();
      const name = `vollens-${view.toLowerCase()}`;
      const svg = String(await exported(workbench, page, "SVG", `${name}.svg`));
      assert.match(svg, words);
      const size = /^<svg[^>]* width="(\d+)" height="(\d+)"/.exec(svg).slice(1).map(Number);
      const png = await exported(workbench, page, "PNG", `${name}.png`);
      assert.deepEqual([png.readUInt32BE(16) / 2, png.readUInt32BE(20) / 2], size);
    });
  }
});
