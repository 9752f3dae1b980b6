// The names by which VS Code knows our commands and pages.

/** After `vollens.`, by the feature that runs them. Those that the manifest lacks are the hover's links. */
export const COMMANDS = {
  palette: [
    "evaluate",
    "evaluateSelection",
    "exploreSelection",
    "price",
    "impliedVolatility",
    "clearHistory",
    "newWorksheet",
    "copy",
    "insert",
  ],
  playground: ["openPlayground", "openErrorGrid"],
  market: ["analyseChain", "analyseHistory", "analyseClipboard"],
} as const;

export interface Commands<Feature extends keyof typeof COMMANDS> {
  commands: Record<(typeof COMMANDS)[Feature][number], (argument?: unknown) => unknown>;
}

export const SIDE_BAR_VIEW = "vollens.playground";
export const PLAYGROUND_TAB = "vollens.playgroundTab";
export const MARKET_TAB = "vollens.marketTab";
