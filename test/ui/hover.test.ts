import assert from "node:assert/strict";
import { eventually, Workbench } from "../../scripts/vscode/workbench";
import { field, holds, shows } from "./page";

const DOCUMENTED = `/**
${" * A paragraph of the manual.\n *\n".repeat(40)} */
declare function cev(inputs: object): number;
`;

/** An extension that is not built in, and registers anew at each command, as a server does when it restarts. */
const RIVAL = {
  "rival/package.json": JSON.stringify({
    name: "rival",
    publisher: "test",
    version: "1.0.0",
    engines: { vscode: "^1.90.0" },
    main: "main.js",
    activationEvents: [],
    contributes: { commands: [{ command: "rival.start", title: "Start the Rival" }] },
  }),
  "rival/main.js": `
    const { commands, languages, Hover } = require("vscode");
    let starts = 0, registration;
    exports.activate = () => commands.registerCommand("rival.start", () => {
      const text = ("Start " + ++starts + " of the rival.\\n\\n").repeat(40);
      registration?.dispose();
      registration = languages.registerHoverProvider("rust", { provideHover: () => new Hover(text) });
    });`,
};

describe("the hover, in a real VS Code", () => {
  let workbench;

  before(async () => {
    workbench = await Workbench.open({
      files: {
        ...RIVAL,
        "priced.rs": "let price = cev(S=40, K=45, β=1);",
        "priced.ts": `const price = cev({ S: 40, K: 45, beta: 1 });\n${DOCUMENTED}`,
        "hovered.py": "bs(S=100, K=100)",
        "explored.py": "bs(S=100, K=101)",
        "evaluated.py": "bs(S=100, K=102)",
      },
      extension: "rival",
      settings: { "[python]": { "vollens.defaults.sigma": "30%" } },
    });
  });
  afterEach(() => assert.deepEqual(workbench.errors, []));
  after(() => workbench?.close());

  const opensAs = async (pattern) => holds(field(await workbench.playground("tab"), "Expression"), pattern);

  async function showsValueAbove(docstring) {
    const hover = await eventually(async () => {
      const shown = await workbench.hoverOver("cev(");
      assert.match(await shown.innerText(), docstring);
      return shown;
    });
    const [box, value] = [await hover.boundingBox(), await hover.getByText("1.99352").first().boundingBox()];
    assert.ok(value.y >= box.y && value.y + value.height <= box.y + box.height);
  }

  it("shows the value without scrolling, above TypeScript's long docstring", async () => {
    await workbench.openFile("priced.ts");
    await showsValueAbove(/A paragraph of the manual/);
  });

  it("stays above a server that starts late, and restarts", async () => {
    await workbench.openFile("priced.rs");
    for (const start of [1, 2]) {
      await workbench.runCommand("Start the Rival");
      await eventually(() => showsValueAbove(new RegExp(`Start ${start} of the rival`)), 10_000);
    }
  });

  it("opens the playground on its value under a language's defaults, which a reload keeps", async () => {
    // Black-Scholes at S = K = 100, T = 1, r = 5% and σ = 30%, from the formula with Python's erfc.
    const value = /14\.2313/;
    await workbench.openFile("hovered.py");
    const hover = await workbench.hoverOver("bs(");
    await shows(hover, value);
    await hover.getByText("Open in playground").click();
    await shows((await workbench.playground("tab")).locator("body"), value);
    await workbench.reload();
    await shows((await workbench.playground("tab")).locator("body"), value);
  });

  it("shares those defaults with the command and the palette's row", async () => {
    await workbench.openFile("explored.py");
    await workbench.runCommand("VolLens: Open in Playground");
    await opensAs(/K=101, σ=30%/);
    await workbench.openFile("evaluated.py");
    await workbench.runCommand("VolLens: Evaluate the Selection");
    await workbench.quickInput.getByText("Open in playground").click();
    await opensAs(/K=102, σ=30%/);
  });
});
