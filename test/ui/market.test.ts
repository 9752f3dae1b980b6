import assert from "node:assert/strict";
import axe from "axe-core";
import { eventually, Workbench } from "../../scripts/vscode/workbench";

const MARKUP = "<img src=a.png>";
const prices = Array.from(
  { length: 60 },
  (_, i) => `2024-0${1 + (i % 3)}-${10 + Math.floor(i / 3)},${50 + Math.sin(i * i)},${80 + Math.cos(i * i)}`,
);

// The samples' σ and β are those in examples/market/README.md.
describe("option chains and price histories, in a real VS Code", () => {
  let workbench, page;

  const field = (name) => page.getByRole("textbox", { name, exact: true });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const section = (name) => page.getByRole("region", { name, exact: true });
  /** Finds the page each time, since one that is shown again is a new frame. */
  const shows = (selector, pattern) =>
    eventually(async () => {
      page = await workbench.playground("tab");
      const text = await page.locator(selector).first().innerText({ timeout: 1000 });
      assert.match(text, pattern);
      return pattern.exec(text);
    });
  const prompt = (title) => workbench.quickInput.locator(".quick-input-title", { hasText: title });

  async function choose(name, option) {
    await page.getByRole("combobox", { name, exact: true }).click();
    await page.getByRole("option", { name: option, exact: true }).click();
  }
  /** Keys pressed in a page reach VS Code only by a message, so the focus leaves it first. */
  const leavePage = () => workbench.page.locator(".tab.active .label-name").click();
  async function analyse(file, kind) {
    await workbench.openFile(file);
    await workbench.runCommand(`Analyse as ${kind}`);
  }
  async function isAccessible() {
    await page.locator("progress").waitFor({ state: "detached" });
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    assert.deepEqual(
      serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
  }

  before(async () => {
    workbench = await Workbench.open({
      settings: { "files.autoSave": "off" },
      files: { "markup.csv": [`Date,${MARKUP},B`, ...prices].join("\n") },
    });
  });
  afterEach(async () => {
    assert.deepEqual(workbench.errors, []);
    await leavePage();
  });
  after(() => workbench?.close());

  it("asks for a chain's date, draws its fits, and takes a correction", async () => {
    await analyse("market/synthetic-chain-long.csv", "an Option Chain");
    await prompt("valuation date").waitFor();
    await shows(".trouble", /valuation date/);
    await workbench.quickInput.locator(".quick-input-box input").fill("2025-03-14");
    await workbench.quickInput.locator(".quick-input-box input").press("Enter");
    const [, sigma, beta] = await shows(".expression", /S=5000,.*σ=([\d.]+)%, β=([-\d.]+)/);
    assert.ok(Math.abs(sigma - 18) < 0.1 && Math.abs(Number(beta) + 4) < 0.1);
    const marks = section("Smile").locator(".chart > svg :is(.line, .bars)");
    // The quotes, then Black-Scholes, CEV, SABR, SVI and the spline.
    await eventually(async () => assert.equal(await marks.count(), 6));
    await shows(".summary", /quotes used.*in the money[^]*European/);
    await field("at strike").fill("9000");
    await shows(".found", /at strike 9000.*beyond the quoted strikes/);
    await choose("against", "K/S");
    await field("spot").fill("5010");
    await field("spot").press("Enter");
    await shows(".expression", /S=5010,/);
    await isAccessible();
  });

  it("keeps the answer, the correction and the choices through a reload", async () => {
    await workbench.reload();
    await shows(".expression", /S=5010,/);
    await page.getByRole("img", { name: "Implied volatility against K/S" }).waitFor();
  });

  it("keeps a dismissed question in the page", async () => {
    await analyse("market/synthetic-chain-calls.csv", "an Option Chain");
    await prompt("spot").waitFor();
    await shows(".trouble", /spot/);
    await workbench.quickInput.locator(".quick-input-box input").press("Escape");
    await page.locator(".trouble").getByRole("textbox").fill("100");
    await isAccessible();
    await button("Continue").click();
    await shows(".expression", /S=100,/);
  });

  it("tells a history from a chain, from the Explorer, and keeps a header as text", async () => {
    await workbench.page.getByRole("treeitem", { name: "markup.csv" }).first().click({ button: "right" });
    const item = workbench.page.getByRole("menuitem", { name: "Analyse as an Option Chain" });
    // A menu ignores a click in its first moments.
    await item.hover();
    await workbench.page.keyboard.press("Enter");
    await shows(".trouble", /looks like a price history/);
    await button("Analyse as a price history").click();
    await shows(".summary", new RegExp(`^${MARKUP}: 60 prices`));
    assert.equal(await page.locator("img").count(), 0);
  });

  it("reads unsaved text", async () => {
    await workbench.openFile("markup.csv");
    await workbench.page.keyboard.press("Control+End");
    await workbench.page.keyboard.insertText("\n2024-04-01,50.5,80.5");
    await workbench.page.locator(".tab.active.dirty").waitFor();
    await workbench.runCommand("Analyse as a Price History");
    await shows(".summary", /: 61 prices/);
  });

  it("regresses each stock of a history, and prices with its fit", async () => {
    await analyse("market/synthetic-history-wide.csv", "a Price History");
    await shows("[aria-label='All stocks']", /Chow's F\(5, /);
    await choose("stock", "SYNF");
    await shows(".summary", /^SYNF/);
    const [, low, high] = await shows(".figures", /interval ([-\d.]+) to ([-\d.]+)/);
    assert.ok(low < 2 && high > 2);
    await isAccessible();
    const expression = await page.locator(".expression code").innerText();
    await button("Price with these").click();
    await shows("output.value", /\d/);
    assert.equal(await field("Expression").inputValue(), expression);

    await workbench.page.getByRole("tab", { name: "Price history: synthetic-history-wide.csv" }).click();
    await shows(".summary", /^SYNF/);
  });

  it("analyses a pasted grid of volatilities, and keeps it through a reload", async () => {
    const grid = "Spot: 50\n\t90%\t100%\t110%\n3M\t24\t20\t19\n1Y\t23\t21\t20";
    await workbench.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await workbench.page.evaluate(`navigator.clipboard.writeText(${JSON.stringify(grid)})`);
    await workbench.runCommand("Analyse the Table on the Clipboard");
    await shows(".expression", /S=50,/);
    await workbench.reload();
    await shows(".expression", /S=50,/);
  });
});
