import assert from "node:assert/strict";
import { eventually, Workbench } from "../../scripts/vscode/workbench";

describe("hover and palette, in the installed extension", () => {
  let workbench, keyboard;
  const files = { "empty.txt": "", "one.txt": "cev(S=40, K=45)", "two.txt": "2 * 3\ncev(S=40, K=45)" };
  // A row that is used again keeps its old heading, hidden.
  const shows = (text) => workbench.quickInput.getByText(text).locator("visible=true").first().waitFor();
  const input = () => workbench.quickInput.locator(".quick-input-box input");
  const copied = (text) => eventually(async () => assert.equal(await workbench.clipboard(), text));
  const editorReads = (lines) =>
    eventually(async () => {
      const shown = await workbench.page.locator(".editor-instance .view-line").allTextContents();
      assert.deepEqual(shown.sort(), lines.sort());
    });

  async function answer(question, text?) {
    await shows(question);
    if (text) await input().fill(text);
    await keyboard.press("Enter");
  }

  before(async () => {
    workbench = await Workbench.open({ files });
    keyboard = workbench.page.keyboard;
  });
  afterEach(() => assert.deepEqual(workbench.errors, []));
  after(() => workbench?.close());

  it("shows the price under the mouse, and copies it", async () => {
    await workbench.openFile("hover.py");
    const hover = await workbench.hoverOver("cev(S=40,K=45,β=1)");
    assert.match(await hover.innerText(), /^1\.99352/);
    await hover.getByText("Copy", { exact: true }).click();
    await copied("1.99352");
  });

  it("shows the value as it is typed, and copies it on Enter", async () => {
    await workbench.runCommand("VolLens: Evaluate an Expression");
    await shows("VolLens: Evaluate");
    await keyboard.type("cev(S=40,K=45,β=1,σ=40%)");
    await shows("5.07754");
    await keyboard.press("Enter");
    await copied("5.07754");
  });

  it("remembers it", async () => {
    await workbench.runCommand("VolLens: Evaluate an Expression");
    await answer("cev(S=40,K=45,β=1,σ=40%)");
    await shows("5.07754");
  });

  it("waits for a long sweep when Enter comes early, and copies nothing if Escape follows", async () => {
    await workbench.runCommand("VolLens: Evaluate an Expression");
    await shows("examples");
    await input().fill("cev(S=40,K=45,β=1)");
    await shows("1.99352");
    await input().fill("cev(S=40, K=30..50 count 1000, T=0.1..2 count 1000).vega");
    for (const key of ["Enter", "Escape"]) await keyboard.press(key);
    await workbench.runCommand("VolLens: Evaluate an Expression");
    await shows("examples");
    await copied("5.07754");
    await input().fill("(1..1000) * (1..1000)");
    await keyboard.press("Enter");
    await eventually(async () =>
      assert.match((await workbench.clipboard()).slice(-20), /\t999000\t1000000$/),
    );
  });

  it("completes names, shows the signature, and reports no error until the expression is whole", async () => {
    const reads = (text) => eventually(async () => assert.equal(await input().inputValue(), text));
    const errors = workbench.quickInput.locator(".codicon-error");
    await workbench.runCommand("VolLens: Evaluate an Expression");
    await shows("examples");
    await keyboard.type("ce");
    await workbench.quickInput.getByText("cev_iv", { exact: true }).waitFor();
    await keyboard.press("Enter");
    await reads("cev(");
    await shows("cev(S, K, T=1");
    await workbench.quickInput.getByText("the spot price").click();
    await reads("cev(S=");
    await shows("The spot price. Also");
    assert.equal(await errors.count(), 0);
    await keyboard.type("40, stri");
    await shows(/^the strike$/);
    await keyboard.press("Enter");
    await reads("cev(S=40, K=");
    await shows("The strike. Also");
    await keyboard.press("Enter");
    await shows("K has no value");
    await keyboard.type("45");
    await shows("so far");
    assert.equal(await errors.count(), 0);
    await keyboard.press("Enter");
    await reads("cev(S=40, K=45)");
    await shows("Enter to copy");
  });

  it("explains bad input, and mends a misspelling", async () => {
    await workbench.runCommand("VolLens: Evaluate an Expression");
    await shows("examples");
    for (const [expression, message] of [
      ["cev(S=-1,K=45)", "must be above 0"],
      ["cev(S=40)", "cev needs K"],
      ["cev(S=40,K=45,bta=1)", "Did you mean beta?"],
    ]) {
      await input().fill(expression);
      await shows(message);
    }
    await workbench.quickInput.getByText("Fix it").click();
    await shows("1.99352");
  });

  it("offers both readings of an ambiguous date", async () => {
    await workbench.runCommand("VolLens: Evaluate an Expression");
    await shows("examples");
    await input().fill("bs(S=100, K=100, T=3/4/2027, today=2026-12-22)");
    for (const date of ["2027-03-04", "2027-04-03"]) await shows(`Read it as ${date}`);
  });

  it("asks for each input of a price, and inserts it", async () => {
    await workbench.openFile("empty.txt");
    await workbench.runCommand("VolLens: Price an Option");
    await answer("constant elasticity");
    await answer("S: the spot", "-1");
    await answer("must be above 0", "40");
    await answer("K: the strike", "45");
    for (const question of ["T: the", "r: the", "q: the", "σ: the", "β: the", "right to buy"])
      await answer(question);
    await shows("1.99352");
    await workbench.quickInput.getByText("Insert in the editor").click();
    await editorReads(["1.99352"]);
  });

  it("asks for each input of an implied volatility", async () => {
    await workbench.runCommand("VolLens: Find an Implied Volatility");
    const answers = { price: "11.73", S: "85.37", K: "75", T: "0.6767", r: "4.3%", q: "4%" };
    for (const [name, text] of Object.entries(answers)) await answer(`${name}: the`, text);
    await answer("right to buy");
    await shows("0.197389");
  });

  it("evaluates the call at the cursor", async () => {
    await workbench.openFile("one.txt");
    await workbench.runCommand("VolLens: Evaluate the Selection");
    await shows("1.99352");
    await workbench.quickInput.getByText("Insert in the editor").click();
    await editorReads(["1.99352"]);
  });

  it("replaces several selections", async () => {
    await workbench.openFile("two.txt");
    await workbench.runCommand("Add Cursor Below");
    await keyboard.press("Shift+End");
    await workbench.runCommand("VolLens: Evaluate the Selection");
    await answer("Replace each with its value");
    await editorReads(["6", "1.99352"]);
  });
});
