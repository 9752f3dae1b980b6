import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually, Workbench } from "../../scripts/vscode/workbench";
import { FORMULAS, pricer } from "../code/audit/formulas";
import { shows } from "./page";

describe("the user's own pricers, in a real VS Code", () => {
  let workbench;

  before(async () => {
    workbench = await Workbench.open({
      files: {
        "desk/models.py": pricer("call_price"),
        "desk/book.py": "from models import call_price\n\nprice = call_price(100, 100, 1, 0.05, 0, 0.2)\n",
      },
    });
  });
  afterEach(() => assert.deepEqual(workbench.errors, []));
  after(() => workbench?.close());

  const hoverShows = (text, pattern) =>
    eventually(async () => assert.match(await (await workbench.hoverOver(text)).innerText(), pattern));

  it("values a call through an import, and follows a change to that file", async () => {
    await workbench.openFile("desk/book.py");
    await hoverShows("= call_price(", /10\.4506[^]*agrees/);
    // VS Code's watcher starts some time after the window.
    await eventually(async () => {
      writeFileSync(
        join(workbench.folder, "desk/models.py"),
        pricer("call_price", { result: FORMULAS.put_price }),
      );
      const hover = await workbench.hoverOver("= call_price(");
      assert.match(await hover.innerText(), /5\.57353[^]*differs[^]*It is the put/);
    });
  });

  it("underlines the pricer that differs, until a quick fix silences it", async () => {
    await workbench.openFile("my_pricers.py");
    const squiggles = workbench.page.locator(".editor-instance .squiggly-warning");
    await eventually(async () => assert.equal(await squiggles.count(), 1));
    await workbench.runCommand("Go to Next Problem (Error");
    await workbench.page.keyboard.press("Escape");
    await eventually(async () => {
      await workbench.page.keyboard.press("Control+.");
      await workbench.page.getByText("Silence this audit").waitFor({ timeout: 3000 });
    });
    await workbench.page.keyboard.press("Enter");
    await eventually(async () => assert.equal(await squiggles.count(), 0));
  });

  it("opens a tree's error grid in one click", async () => {
    const hover = await workbench.hoverOver("def tree_call(S");
    await hover.getByText("Open its error grid").click();
    const page = await workbench.playground("tab");
    await shows(page.locator("body"), /tree_call less the exact Black-Scholes price/);
    await page.locator("canvas").first().waitFor();
  });
});
