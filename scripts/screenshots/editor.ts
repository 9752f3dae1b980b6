import type { Scene } from "./scene";

const CODE = `spot = 40
strike = 45

price = cev(S=spot, K=strike, β=1)
`;

const AMERICAN = `spot = 100

price = bs(S=spot, K=110, T=0.75, type="put", exercise="american")
`;

const WIDE = { viewport: { width: 1240, height: 800 }, deviceScaleFactor: 1.5 };

export const editorScenes: Scene[] = [
  {
    name: "audit",
    options: WIDE,
    inManual: ["dark"],
    async arrange(workbench) {
      await workbench.openFile("my_pricers.py");
      await workbench.page.locator(".squiggly-warning").waitFor();
      await workbench.hoverOver("put = bs_put(spot,");
      return { x: 349, y: 365, width: 891, height: 395 };
    },
  },
  {
    name: "audit-narrow",
    options: { viewport: { width: 760, height: 700 } },
    inManual: [],
    async arrange(workbench) {
      await workbench.openFile("my_pricers.py");
      await workbench.page.locator(".squiggly-warning").waitFor();
      await workbench.hoverOver("def bs_put(S, K");
      return undefined;
    },
  },
  {
    name: "audit-grid",
    options: WIDE,
    inManual: ["dark"],
    async arrange(workbench) {
      await workbench.openFile("my_pricers.py");
      await (await workbench.hoverOver("def tree_call(S")).getByText("Open its error grid").click();
      await workbench.runCommand("View: Toggle Primary Side Bar Visibility");
      await workbench.page.mouse.move(0, 0);
      const page = await workbench.playground("tab");
      await page.locator("canvas").first().waitFor();
      await page.getByText("A coarse picture").waitFor({ state: "hidden" });
      return undefined;
    },
  },
  {
    name: "beside",
    options: { files: { "pricing.py": CODE }, viewport: { width: 1400, height: 800 } },
    inManual: [],
    async arrange(workbench) {
      await workbench.openFile("pricing.py");
      await (await workbench.hoverOver("cev(")).getByText("Open in playground").click();
      await (await workbench.playground("tab")).locator(".chart").waitFor();
      await workbench.page.mouse.move(0, 0);
      return undefined;
    },
  },
  {
    name: "palette",
    options: { viewport: { width: 1000, height: 600 } },
    inManual: [],
    async arrange(workbench) {
      await workbench.runCommand("VolLens: Evaluate an Expression");
      await workbench.page.mouse.move(0, 0);
      await workbench.quickInput.getByText("examples").waitFor();
      await workbench.page.keyboard.type("cev(S=40, K=45, ");
      await workbench.quickInput.getByText("the interest rate").waitFor();
      await workbench.quickInput.getByText("so far").waitFor();
      return undefined;
    },
  },
  {
    name: "american",
    options: {
      files: { "american.py": AMERICAN },
      viewport: { width: 1240, height: 480 },
      deviceScaleFactor: 1.5,
    },
    inManual: [],
    async arrange(workbench) {
      await workbench.openFile("american.py");
      const hover = await workbench.hoverOver("bs(");
      await hover.locator("img").waitFor();
      return { x: 349, y: 35, width: 891, height: 400 };
    },
  },
  {
    name: "hover",
    options: {
      files: { "pricing.py": CODE },
      viewport: { width: 1240, height: 480 },
      deviceScaleFactor: 1.5,
    },
    inManual: ["dark"],
    async arrange(workbench) {
      await workbench.openFile("pricing.py");
      const hover = await workbench.hoverOver("cev(");
      await hover.locator("img").waitFor();
      return { x: 349, y: 35, width: 891, height: 400 };
    },
  },
];
