import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import * as vscode from "vscode";
import { FORMULAS, pricer } from "../code/audit/formulas";
import { activate, hoverText, open, withSetting } from "./editor";

describe("the hover, in the user's own code", () => {
  before(activate);

  it("follows names and imports", async () => {
    const code =
      "from py_vollib.black_scholes import black_scholes as f\nspot = 100\nf('c', ▸spot, 100, .5, .01, .2)";
    assert.match(await hoverText(code), /5\.87602.*line.2/s);
  });

  it("names what it does not know", async () => {
    assert.match(
      await hoverText("def f(vol):\n    return cev(S=▸40, K=45, σ=vol)"),
      /vol.* is a parameter of f/,
    );
  });

  it("values the user's own pricer, and audits it at its name", async () => {
    const code = `${pricer("call_price")}call_price(100, 100, 1, 0.05, 0, 0.2)`;
    assert.match(await hoverText(code.replace("(100", "(▸100")), /10\.4506.*Merton call; \*\*agrees/s);
    assert.match(await hoverText(code.replace("def call", "def ca▸ll")), /audit of call_price.*agrees/s);
    assert.match(await hoverText(code.replace("(100", "(▸input()")), /No value.*reads input/s);
  });

  it("warns of a pricer that differs, unless a setting says not to", async () => {
    const { uri } = (await open(pricer("call_price", { result: FORMULAS.put_price }))).document;
    const becomes = async (count) => {
      while (vscode.languages.getDiagnostics(uri).length !== count) await setTimeout(20);
      return vscode.languages.getDiagnostics(uri);
    };
    const [{ message, range }] = await becomes(1);
    assert.match(message, /^call_price: .* differs/);
    assert.deepEqual([range.start.line, range.start.character, range.end.character], [3, 4, 14]);
    await withSetting("auditWarnings", false, () => becomes(0));
  });

  it("reads a .m file that VS Code takes for Objective-C", async () => {
    assert.match(
      await hoverText("T = 1/4;\nc = blsprice(▸100, 95, 0.1, T, 0.5);", "objective-c"),
      /13\.6953/,
    );
  });

  it("follows vollens.signatures at once", async () => {
    const code = "my_call(▸100, 100)";
    assert.equal(await hoverText(code), "");
    await withSetting("signatures", { "my_call(s, k)": "bs(S=s, K=k)" }, async () =>
      assert.match(await hoverText(code), /10\.4506/),
    );
  });

  it("reads a notebook's earlier cells", async () => {
    const cells = ["spot = 40", "cev(S=spot, K=45)"].map(
      (code) => new vscode.NotebookCellData(vscode.NotebookCellKind.Code, code, "python"),
    );
    const notebook = await vscode.workspace.openNotebookDocument(
      "jupyter-notebook",
      new vscode.NotebookData(cells),
    );
    const { uri } = notebook.cellAt(1).document;
    const [hover] = await vscode.commands.executeCommand(
      "vscode.executeHoverProvider",
      uri,
      new vscode.Position(0, 1),
    );
    assert.match(hover.contents[0].value.replaceAll("\\", ""), /1\.99352/);
  });
});
