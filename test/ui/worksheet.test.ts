import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, Workbench } from "../../scripts/vscode/workbench";

const GREEK = "bs(S=100, K=100, σ=0.2)";

describe("writing expressions, in an untrusted folder", () => {
  let workbench, page, keyboard;
  const files = {
    "new.vol": "",
    "greek.py": GREEK,
    "greek.vol": GREEK,
    "claim.py": "# cev(S=40, K=45) ≈ 1.9940",
    "market/spot.vol": 'index = market("synthetic-chain.csv")\nindex.spot',
  };
  const shows = (pattern) =>
    eventually(async () => {
      const lines = await page.locator(".editor-instance .view-line").allTextContents();
      assert.match(lines.join("\n").replace(/[^\S\n]+/g, " "), pattern);
    });
  const suggested = (label) =>
    page.locator(".suggest-widget .monaco-list-row.focused .label-name", { hasText: label }).waitFor();
  const colourOf = (text) =>
    page
      .locator(".editor-instance .view-line span span")
      .getByText(text, { exact: true })
      .first()
      .getAttribute("class");

  before(async () => {
    workbench = await Workbench.open({ files, untrusted: true });
    ({ page } = workbench);
    ({ keyboard } = page);
  });
  afterEach(() => assert.deepEqual(workbench.errors, []));
  after(() => workbench?.close());

  it("draws no box around a Greek letter", async () => {
    const boxes = page.locator(".editor-instance .unicode-highlight");
    await workbench.openFile("greek.py");
    await boxes.first().waitFor();
    await workbench.openFile("greek.vol");
    await shows(/→ 10\.4506/);
    assert.equal(await boxes.count(), 0);
  });

  it("completes a call, and shows its result as it is typed", async () => {
    await workbench.openFile("new.vol");
    await keyboard.type("6 * 7");
    await shows(/6 \* 7 → 42/);
    await keyboard.type("\np = ce", { delay: 50 });
    await suggested(/^cev$/);
    await keyboard.press("Tab");
    await page.locator(".parameter-hints-widget", { hasText: "cev(S" }).waitFor();
    await keyboard.type("S=40, K=45, beta", { delay: 50 });
    await suggested("β");
    await keyboard.press("Tab");
    await keyboard.type("1");
    await shows(/p = cev\(S=40, K=45, β=1\) → 1\.99352/);
    await keyboard.type(", ty", { delay: 50 });
    await suggested("type");
    await keyboard.press("Tab");
    await suggested("call");
    await keyboard.press("Escape");
  });

  it("highlights worksheets, and vol blocks in Markdown", async () => {
    for (const file of ["first-steps.vol", "notes.md"]) {
      await workbench.openFile(file);
      await eventually(async () => {
        assert.equal(new Set(await Promise.all(["cev", "β", "5%"].map(colourOf))).size, 3);
      });
    }
  });

  it("mends a false claim from the light bulb", async () => {
    await workbench.openFile("claim.py");
    await page.locator(".editor-instance .squiggly-warning").waitFor();
    await keyboard.press("End");
    await workbench.runCommand("Auto Fix");
    await shows(/≈ 1\.9935/);
  });

  it("starts a worksheet from the walkthrough", async () => {
    await workbench.runCommand("Welcome: Open Walkthrough");
    await workbench.quickInput.getByText("Get Started with VolLens").click();
    await page.getByText("Work in a worksheet").click();
    await page.locator(".getting-started-step").getByText("New Worksheet").click();
    await shows(/price\.delta → 0\.\d+/);
  });

  it("reads a chain once the folder is trusted, and again when the file changes", async () => {
    await workbench.openFile("market/spot.vol");
    assert.match(await (await workbench.hoverOver("synthetic")).innerText(), /only in a trusted workspace/);
    await workbench.runCommand("Manage Workspace Trust");
    await page
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await workbench.openFile("market/spot.vol");
    await shows(/index\.spot → 5000/);
    const chain = join(workbench.folder, "market/synthetic-chain.csv");
    writeFileSync(chain, readFileSync(chain, "utf8").replace("Last: 5000.00", "Last: 5001.50"));
    await shows(/index\.spot → 5001\.5/);
  });
});
