import assert from "node:assert/strict";
import { eventually, Workbench } from "../../scripts/vscode/workbench";

const PRICER = `from math import exp, log, sqrt
from normal import N

def bs_call(S, K, T, r, sigma):
    d1 = (log(S / K) + (r + sigma**2 / 2) * T) / (sigma * sqrt(T))
    return S * N(d1) - K * exp(-r * T) * N(d1 - sigma * sqrt(T))

price = bs_call(100, 100, 1, 0.05, 0.2)
`;

describe("the extension in VS Code's web-worker host", () => {
  let workbench;

  before(async () => {
    workbench = await Workbench.open({
      files: {
        "pricer.py": PRICER,
        "normal.py": "import math\ndef N(x): return 0.5 * math.erfc(-x / math.sqrt(2))\n",
        "sheet.vol": 'cev(S=40, K=45, β=1)\nmarket("market/synthetic-chain.csv")\n',
      },
      settings: { "remote.extensionKind": { "vollens.vollens": ["web"] } },
    });
  });
  afterEach(() => assert.deepEqual(workbench.errors, []));
  after(() => workbench?.close());

  const hovers = (text, pattern) =>
    eventually(async () => assert.match(await (await workbench.hoverOver(text)).innerText(), pattern));

  it("prices a worksheet, and says that it has no disk, which shows where it runs", async () => {
    await workbench.openFile("sheet.vol");
    await hovers("cev(", /1\.99352/);
    await hovers("market(", /VS Code in a browser does not have/);
  });

  it("values and audits a pricer that imports another file", async () => {
    await workbench.openFile("pricer.py");
    await hovers("bs_call(100", /10\.4506[^]*agrees/);
  });

  it("draws a grid in the playground", async () => {
    await workbench.runCommand("VolLens: Open Playground");
    const page = await workbench.playground("tab");
    await page.getByRole("textbox", { name: "Expression" }).fill("bs(S=100, K=100)");
    await page.locator(".value", { hasText: "10.4506" }).waitFor();
    await page.getByRole("textbox", { name: "Expression" }).fill("bs(S=100, K=80..120, T=[1, 2])");
    await page.locator(".plot").first().waitFor();
    await workbench.runCommand("View: Close All Editors");
  });

  it("fits a chain", async () => {
    await workbench.openFile("market/synthetic-chain.csv");
    await workbench.runCommand("Analyse as an Option Chain");
    const page = await workbench.playground("tab");
    await page.getByRole("row", { name: /^Spline .* 100\.0%$/ }).waitFor();
  });
});
