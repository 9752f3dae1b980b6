import assert from "node:assert/strict";
import { evaluate } from "../../src/library";
import { eventually, Workbench } from "../../scripts/vscode/workbench";
import { paper } from "../tables";
import { choose, exported, field, holds, seriousFindings, shows } from "./page";

const expression = (page) => field(page, "Expression");
const chosen = (page, name) => page.getByRole("combobox", { name, exact: true }).locator(".selected-value");

/** Each cell has its ten digits in its tooltip. */
function showsTable(page, table, column = "as_printed") {
  const expected = paper("chambers-nawalkha-2001").filter((row) => row.table === table);
  return eventually(async () => {
    const shown = await page
      .locator("td.cell")
      .evaluateAll((cells) => cells.map((cell) => Number(cell.title)));
    assert.equal(shown.length, 52);
    expected.forEach((row, i) =>
      assert.ok(Math.abs(shown[i] - row[column]) <= 1e-7, `K=${row.K}, T=${row.T}`),
    );
  });
}

describe("the playground, in a real VS Code", () => {
  let workbench, side;

  before(async () => {
    workbench = await Workbench.open({
      viewport: { width: 1400, height: 700 },
      files: { "names.vol": "spot = 100\nbs(S=spot, K=100)", "scope.vol": "spot = 40\ncev(S=spot, K=45)" },
    });
    await workbench.runCommand("Focus on Playground View");
    side = await workbench.playground("sidebar");
  });
  afterEach(() => assert.deepEqual(workbench.errors, []));
  after(() => workbench?.close());

  it("opens on a heat map, whole in the side bar without scrolling", async () => {
    await side.locator(".figure:has(.plot):not(:has(.caption .warning))").waitFor();
    const isInSight = await side.locator(".heat-map").evaluate((map) => {
      const { right, bottom } = map.getBoundingClientRect();
      return innerWidth <= 300 && right <= innerWidth && bottom <= innerHeight;
    });
    assert.ok(isInSight);
  });

  it("keeps the picture and the sliders on screen together, however far the inputs scroll", async () => {
    const isSeen = (locator) =>
      locator.evaluate((element) => {
        const { x, top, bottom, width } = element.getBoundingClientRect();
        return [top + 2, bottom - 2].every((y) =>
          element.contains(document.elementFromPoint(x + width / 2, y)),
        );
      });
    const slider = (name) => side.getByRole("slider", { name: `${name} slider`, exact: true });
    for (const name of ["S", "r", "q", "σ"]) assert.ok(await isSeen(slider(name)), name);
    assert.ok(await isSeen(side.locator(".plot")));
    await slider("columns count").focus();
    await eventually(async () => assert.ok(await isSeen(slider("columns count"))));
    assert.ok(await isSeen(side.locator(".plot")));
  });

  it("names the method in words", () => shows(side.locator("h1"), /^Error of the Corrado-Miller formula/));

  it("reads, chooses and copies a cell by the keyboard", async () => {
    const call = "iv_error(method=corrado-miller, S=100, T=2, K=62, r=5%, q=0, σ=30%, type=call)";
    const { value, fields } = evaluate(call);
    const [error, estimate] = [value, fields.estimate].map((number) => Number(number.toPrecision(8)));
    for (const key of ["Home", "PageUp", "ArrowRight", "Enter", "c"]) await side.locator(".plot").press(key);
    await shows(
      side.locator(".readout"),
      new RegExp(`T = 2, K = 62: error ${error}, estimate ${estimate}, exact 0.3$`),
    );
    await shows(side.locator(".slices h2"), /T = 2, K = 62/);
    await eventually(async () => assert.equal(await workbench.clipboard(), call));
    assert.deepEqual(await seriousFindings(side), []);
  });

  it("exports the numbers and the picture", async () => {
    const [, ...lines] = String(await exported(workbench, side, "CSV", "vollens-grid.csv"))
      .trim()
      .split("\r\n");
    const cells = lines.map((line) => line.split(",").slice(1).map(Number));
    assert.deepEqual(cells, evaluate(await expression(side).inputValue()).value);
    assert.match(
      String(await exported(workbench, side, "SVG", "vollens-grid.svg")),
      /^<svg[^]*Mean absolute error[^]*<image/,
    );
    const png = await exported(workbench, side, "PNG", "vollens-grid.png");
    assert.equal(png.toString("latin1", 1, 4), "PNG");
  });

  it("computes each preset", async () => {
    for (const [table, title, means] of [
      [1, "Chance", /0\.0202[^]*0\.0132/],
      [2, "Chambers-Nawalkha", /0\.0003[^]*0\.0002/],
      [4, "Bharadia", /0\.0836[^]*0\.0565/],
      [3, "Corrado-Miller", /0\.0241[^]*0\.0122/],
    ]) {
      await choose(side, "preset", `Table ${table}: ${title}`);
      await showsTable(side, table);
      await shows(side.locator(".means"), means);
      await shows(chosen(side, "method"), new RegExp(`^${title}$`, "i"));
    }
  });

  it("follows a checkbox and the method, and drops options that the method does not read", async () => {
    await side.getByRole("checkbox", { name: "as_printed" }).click();
    await showsTable(side, 3, "corrected");
    await shows(chosen(side, "preset"), /Choose one/);
    await choose(side, "method", "bharadia");
    await showsTable(side, 4);
    assert.equal(await side.getByRole("checkbox").count(), 0);
  });

  it("follows a slider and a field", async () => {
    const firstCell = side.locator("td.cell").first();
    const before = await firstCell.innerText();
    await side.getByRole("slider", { name: "σ slider" }).press("ArrowRight");
    await holds(field(side, "σ"), /^42%$/);
    await holds(expression(side), /σ=42%/);
    assert.notEqual(await firstCell.innerText(), before);
    await field(side, "σ").fill("");
    await field(side, "σ").pressSequentially("4100bp");
    await holds(expression(side), /σ=4100bp/);
    await showsTable(side, 4);
  });

  it("marks bad input in place, and keeps the last good picture", async () => {
    await field(side, "S").fill("-1");
    await shows(
      side.locator(".control:has([aria-invalid=true]) .fault"),
      /S \(the spot price\) must be above 0/,
    );
    for (const [source, message] of [
      ["cev(S=-1,K=45)", /S \(the spot price\) must be above 0/],
      ["cev(S=40)", /cev needs K/],
      ["cev(S=40,K=45,bta=1)", /no parameter bta.*beta/],
      ["cev(S=40,K=45", /never closed/],
      ['cev(S="<b>40</b>",K=45)', /<b>40<\/b>/],
    ]) {
      await expression(side).fill(source);
      await shows(side.locator("section > .fault"), message);
      await showsTable(side, 4);
    }
  });

  it("draws any expression with its own controls, and says why a cell is empty", async () => {
    await expression(side).fill("bs(S=100, K=[-1, 100])");
    await shows(side.locator("tbody"), /10\.451/);
    await side.locator("td.cell").last().press("ArrowUp");
    await shows(side.locator(".readout"), /K = -1: K \(the strike\) must be 0 or more/);
    assert.deepEqual(await seriousFindings(side), []);
    await expression(side).fill("cev(S=40,K=45,β=1)");
    await shows(side.locator(".value"), /^1\.99352$/);
    await holds(field(side, "β"), /^1$/);
  });

  it("keeps unused inputs behind more, breaks no label, and keeps a field that is emptied", async () => {
    assert.equal(await field(side, "exponent").count(), 0);
    await side.getByRole("button", { name: /^more .*exponent/ }).click();
    const lines = await side.locator(".label").evaluateAll((labels) =>
      labels.map((label) => {
        const range = document.createRange();
        range.selectNodeContents(label);
        return range.getClientRects().length;
      }),
    );
    assert.equal(Math.max(...lines), 1);
    await field(side, "exponent").fill("0.5");
    await holds(expression(side), /exponent=0\.5/);
    await side.getByRole("button", { name: "fewer" }).click();
    await field(side, "exponent").fill("");
    await holds(expression(side), /K=45\)/);
    assert.deepEqual([await field(side, "exponent").count(), await field(side, "F").count()], [1, 0]);
  });

  it("sketches a long calculation, and drops it for a newer one", async () => {
    await expression(side).fill("cev(S=40, K=30..50 count 1000, T=0.1..2 count 1000).vega");
    await side.locator("progress").waitFor();
    await side.locator(".plot").waitFor();
    await expression(side).fill("cev(S=40,K=45,β=1)");
    await side.locator("progress").waitFor({ state: "detached" });
    await shows(side.locator(".value"), /^1\.99352$/);
  });

  it("keeps the tab and the side bar apart, through hiding and a reload", async () => {
    const bothAsLeft = async () => {
      await showsTable(await workbench.playground("tab"), 2);
      await shows((await workbench.playground("sidebar")).locator(".value"), /^1\.99352$/);
    };
    await workbench.runCommand("VolLens: Open Playground");
    const tab = await workbench.playground("tab");
    await choose(tab, "preset", "Table 2: Chambers-Nawalkha");
    await bothAsLeft();

    await workbench.runCommand("View: Show Explorer");
    await workbench.openFile("hover.py");
    await workbench.runCommand("Focus on Playground View");
    await workbench.runCommand("VolLens: Open Playground");
    await bothAsLeft();

    await workbench.reload();
    await bothAsLeft();
  });

  it("opens the expression of a hover beside the code, on its picture, in a tab that was hidden", async () => {
    await workbench.openFile("hover.py");
    const hover = await workbench.hoverOver("cev(S=40");
    await hover.getByText(/playground/i).click();
    await eventually(async () => {
      const tab = await workbench.playground("tab");
      assert.equal(await tab.locator(".value").innerText({ timeout: 3000 }), "1.99352");
      assert.ok(await tab.locator(".chart > svg").isVisible());
      assert.doesNotMatch(await tab.locator("main").innerText(), /Custom|family/);
    });
    assert.ok(await workbench.page.locator(".monaco-editor[data-uri$='hover.py']").isVisible());
  });

  it("answers again after the tab is closed in the middle of a job", async () => {
    const tab = await workbench.playground("tab");
    await expression(tab).fill("cev(S=40, K=30..50 count 1000, T=0.1..2 count 1000).vega");
    await tab.locator("progress").waitFor();
    await workbench.runCommand("View: Close All Editors");
    await workbench.runCommand("VolLens: Open Playground");
    await (await workbench.playground("tab")).locator(".heat-map").waitFor();
  });

  it("opens a worksheet's line from the palette, with its names written out", async () => {
    await workbench.openFile("scope.vol");
    await workbench.page.keyboard.press("ControlOrMeta+End");
    await workbench.runCommand("VolLens: Evaluate the Selection");
    await workbench.quickInput.getByText("Enter to copy").waitFor();
    await workbench.quickInput.getByText("Open in playground").click();
    await shows((await workbench.playground("tab")).locator(".value"), /^1\.99352$/);
  });

  it("opens the call at the cursor, with its names written out", async () => {
    await workbench.openFile("names.vol");
    await workbench.page.keyboard.press("ControlOrMeta+End");
    await workbench.page.keyboard.press("ArrowLeft");
    await workbench.runCommand("VolLens: Open in Playground");
    await shows((await workbench.playground("tab")).locator(".value"), /^10\.4506$/);
  });
});
