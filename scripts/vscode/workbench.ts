// Drives the installed extension as a user does: a real VS Code in Chromium, by mouse and keyboard.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Frame, Locator, Page } from "playwright-core";
import { copyOfExamples } from "../project";
import { packageExtension } from "../vsix";
import { launchChromium } from "./chromium";
import { serveVSCode } from "./server";

const THEMES = {
  dark: { name: "Default Dark Modern", selector: ".vs-dark" },
  light: { name: "Default Light Modern", selector: ".vs" },
  "high-contrast": { name: "Default High Contrast", selector: ".hc-black" },
  "high-contrast-light": { name: "Default High Contrast Light", selector: ".hc-light" },
};

export interface WorkbenchOptions {
  /** Contents by relative path, added to the copy of examples/. */
  files?: Record<string, string | Uint8Array>;
  theme?: keyof typeof THEMES;
  viewport?: { width: number; height: number };
  deviceScaleFactor?: number;
  settings?: Record<string, unknown>;
  untrusted?: boolean;
  /** A folder among `files` that holds another extension to load. */
  extension?: string;
}

/** Generous, for a loaded machine: a wait ends as soon as its condition holds. */
const PATIENCE_MS = 60_000;
const ATTEMPT_MS = 3_000;
const CHARACTER_PX = 9;

let vsix: Promise<string> | undefined;

/** Repeats `attempt` until it stops throwing, and throws its last error when time is up. */
export async function eventually<T>(attempt: () => T | Promise<T>, timeout = PATIENCE_MS): Promise<T> {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}

/** Runs in the page: the centre of the middle character of `text`, where an editor first shows it. */
function pointOn(lines: Element[], text: string): { x: number; y: number } {
  // The editor recycles its lines, so their order in the document is not their order on screen.
  lines.sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top);
  for (const line of lines) {
    const start = (line.textContent ?? "").replaceAll("\u00a0", " ").indexOf(text);
    if (start < 0) continue;
    let offset = start + Math.floor(text.length / 2);
    const nodes = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    while (nodes.nextNode() && offset >= (nodes.currentNode as Text).length) {
      offset -= (nodes.currentNode as Text).length;
    }
    const range = document.createRange();
    range.setStart(nodes.currentNode, offset);
    range.setEnd(nodes.currentNode, offset + 1);
    const { x, y, width, height } = range.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  }
  throw new Error(`No visible line of an editor contains ${text}`);
}

export class Workbench {
  /** Console errors and uncaught exceptions from webviews, and those of VS Code that name the extension. */
  readonly errors: string[] = [];
  /** The palette, or whichever input box or pick list is showing. */
  readonly quickInput: Locator;

  private constructor(
    readonly page: Page,
    /** The open folder: a temporary copy of examples/. */
    readonly folder: string,
    private readonly themeSelector: string,
    readonly close: () => Promise<void>,
  ) {
    this.quickInput = page.locator(".quick-input-widget");
    const record = (text: string, source: string): void => {
      if (/vollens\.vollens|\/webview\/browser\/pre\//.test(source + text)) this.errors.push(text);
    };
    page.on(
      "console",
      (message) => message.type() === "error" && record(message.text(), message.location().url),
    );
    page.on("pageerror", (error) => record(error.message, error.stack ?? ""));
  }

  /** Packages the extension (once a process), installs it in a new profile and opens the window. */
  static async open(options: WorkbenchOptions = {}): Promise<Workbench> {
    const { files = {}, viewport = { width: 1400, height: 900 }, deviceScaleFactor, untrusted } = options;
    const theme = THEMES[options.theme ?? "dark"];
    const folder = copyOfExamples();
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    const settings = {
      "workbench.colorTheme": theme.name,
      "window.autoDetectHighContrast": false,
      "workbench.editor.enablePreview": false,
      "editor.minimap.enabled": false,
      ...options.settings,
    };
    const server = await serveVSCode({ vsix: await (vsix ??= packageExtension()), settings, untrusted });
    const browser = await launchChromium().catch((error: unknown) => {
      server.stop();
      throw error;
    });
    const close = (): Promise<void> => browser.close().finally(() => server.stop());
    try {
      const permissions = ["clipboard-read", "clipboard-write"];
      const page = await browser.newPage({ viewport, deviceScaleFactor, permissions, locale: "en-US" });
      page.setDefaultTimeout(PATIENCE_MS);
      const workbench = new Workbench(page, folder, theme.selector, close);
      const payload = options.extension ? { extensionDevelopmentPath: join(folder, options.extension) } : {};
      await page.goto(server.address(folder, payload));
      await workbench.ready();
      return workbench;
    } catch (error) {
      await close();
      throw error;
    }
  }

  /** Opens a file of the folder, with the keyboard focus in its editor. */
  async openFile(name: string): Promise<void> {
    await this.choose(join(this.folder, name), name.replace(/.*\//, ""));
    const uriEnd = JSON.stringify(name.split("/").map(encodeURIComponent).join("/"));
    await this.page.locator(`.monaco-editor.focused[data-uri$=${uriEnd}] .view-line`).first().waitFor();
  }

  /** Runs the first command whose title in the palette contains `title`. */
  async runCommand(title: string): Promise<void> {
    await this.choose(`>${title}`, title);
  }

  /** Rests the mouse on the middle of `text`, which must be on one visible line. Returns the hover. */
  async hoverOver(text: string, timeout = PATIENCE_MS): Promise<Locator> {
    const hover = this.page.locator(".monaco-editor .monaco-hover:visible");
    const loaded = hover.filter({ hasText: /\S/, hasNotText: "Loading..." });
    // The extension may not be active yet, and VS Code asks again only once the mouse has crossed other text.
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await hover.waitFor({ state: "hidden", timeout: ATTEMPT_MS });
      const { x, y } = await this.page.locator(".editor-instance .view-line").evaluateAll(pointOn, text);
      for (const offset of [-CHARACTER_PX, CHARACTER_PX, 0]) await this.page.mouse.move(x + offset, y);
      await loaded.waitFor({ timeout: ATTEMPT_MS });
    }, timeout);
    return hover;
  }

  /** The page that is showing in a place. A page that is hidden and shown again is a new frame. */
  playground(place: "sidebar" | "tab"): Promise<Frame> {
    return eventually(async () => {
      for (const frame of this.page.frames()) {
        if (!(await frame.locator(`body[data-place=${place}] > :visible`).count())) continue;
        if ((await (await frame.frameElement()).getAttribute("id")) === "active-frame") return frame;
      }
      throw new Error(`No page is showing in the ${place}.`);
    });
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent("load"), this.runCommand("Developer: Reload Window")]);
    await this.ready();
  }

  private async ready(): Promise<void> {
    await this.page.locator(`.monaco-workbench${this.themeSelector} .statusbar-item`).first().waitFor();
    await this.page.waitForFunction(() => performance.getEntriesByName("code/didLoadExtensions").length > 0);
  }

  /** Types `query` in the palette and picks the row that shows `label`. */
  private async choose(query: string, label: string): Promise<void> {
    const timeout = ATTEMPT_MS;
    const row = this.quickInput.locator(".monaco-list-row .label-name", { hasText: label }).first();
    // The palette closes when anything else takes the focus, and lists only what existed as it opened.
    await eventually(async () => {
      if (await this.quickInput.isVisible()) await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("F1");
      await this.quickInput.locator(".quick-input-box input").fill(query, { timeout });
      await row.waitFor({ timeout });
    });
    await row.click();
  }
}
