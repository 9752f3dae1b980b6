import assert from "node:assert/strict";
import { kindOf, readChain, readHistory } from "../../../../src/market/reading";
import { assertCloses, assertQuotes, CLOSES, file, QUOTES, refusal } from "../files";

const TITLE = ["Spot: 100.1", "Date: 2025-03-14", "Expiry: 2025-06-20"];
const HEADER = ["Type", "Strike", "Open Interest", "Bid Price", "Ask"];
const ROWS = QUOTES.map(([type, strike, bid, ask], i) => [
  type,
  strike,
  7 * i,
  bid.toFixed(2),
  ask.toFixed(2),
]);
const aligned = (rows, from = 0, to = 5) =>
  rows.map(
    (row, i) =>
      `${i || " "}${row
        .slice(from, to)
        .map((cell, j) => String(cell).padStart(2 + Math.max(5, HEADER[from + j].length)))
        .join("")}`,
  );
const PRINT = [HEADER, ...ROWS];

const CHAINS = {
  "aligned beside an index, with spaces in names": aligned(PRINT),
  "aligned with spaces that do not break": aligned(PRINT).map((line) => line.replaceAll(" ", "\u00a0")),
  "aligned and wrapped": [
    "",
    ...aligned(PRINT, 0, 3).map((line, i) => (i ? line : `${line}  \\`)),
    "",
    ...aligned(PRINT, 3),
  ],
  "between single spaces": [HEADER.map((name) => `"${name}"`), ...ROWS].map((row) => row.join(" ")),
  "in Markdown": [HEADER.map((name) => `**${name}**`), HEADER.map(() => "--:"), ...ROWS].map(
    (row) => `| ${row.join(" | ")} |`,
  ),
  "copied from a notebook": PRINT.map((row, i) => (i ? [i + 20, ...row] : row).join("\t")),
  "in a terminal's colours and Markdown's fences": [
    "```",
    ...aligned(PRINT).map((line) => `\x1b[32m${line}\x1b[0m`),
    "```",
  ],
  "with a line for each cell": PRINT.flat(),
  "with a break in each row": [
    HEADER.join("\t"),
    ...ROWS.flatMap((row) => [row.slice(0, 3).join("\t"), row.slice(3).join("\t")]),
  ],
  "with a line for each heading": [...HEADER, ...ROWS.map((row) => row.join("\t"))],
  "with breaks inside its headings": [
    HEADER.join("\t").replaceAll(" ", "\n"),
    ...ROWS.map((row) => row.join("\t")),
  ],
};

const DAYS = CLOSES.map(([date, close]) => [
  `Mar ${date.slice(8)}, 2025`,
  close.toLocaleString("en-US", { minimumFractionDigits: 2 }),
  "1,234,500",
]);
const HISTORIES = {
  "aligned, with commas in dates and numbers": [
    "Date          Adj Close     Volume",
    ...DAYS.map((row) => row.join("   ")),
  ],
  "as pandas prints it": [
    "              Close  Volume",
    "Date",
    ...CLOSES.map(([date, close]) => `${date}  ${close.toFixed(2)}     100`),
    "",
    "[5 rows x 2 columns]",
  ],
  "with a line for each cell": ["Date", "Close", "Volume", ...DAYS.flat()],
  "copied from a notebook": [
    "Open\tClose",
    "Date\t\t",
    ...CLOSES.map(([date, close]) => `${date}\t1\t${close}`),
  ],
  "with a short row among the others": [
    "Date\tClose\tVolume",
    "Mar 10, 2025\t0.25 Dividend",
    ...DAYS.map((row) => row.join("\t")),
  ],
};

describe("reading a table that was printed or pasted", () => {
  for (const [layout, lines] of Object.entries(CHAINS))
    it(`finds a chain ${layout}`, () => {
      const text = file([...TITLE, ...lines].join("\n"));
      assertQuotes(readChain(text, {}));
      assert.equal(kindOf(text), "chain");
    });

  for (const [layout, lines] of Object.entries(HISTORIES))
    it(`finds a history ${layout}`, () => assertCloses(readHistory(file(lines), {})));

  it("warns of the rows that a print leaves out", () => {
    const lines = aligned(PRINT).toSpliced(3, 0, "..   ...     ...            ...        ...    ...");
    const chain = readChain(file([...TITLE, ...lines]), {});
    assertQuotes({ ...chain, warnings: [] });
    assert.match(chain.warnings.join(), /leaves out rows or columns, as "..." on line 7/);
  });

  it("stops where a lost cell would shift the columns", () => {
    const cells = PRINT.flat().map(String).toSpliced(-3, 1);
    assert.match(refusal(() => readChain(file([...TITLE, ...cells]), {})).message, /do not fill rows of 5/);
  });

  it("does not fold one column of prices under two titles", () => {
    const closes = CLOSES.flatMap(([, close]) => [close, close + 1]);
    assert.deepEqual(
      readHistory(file(["My stock", "Close", ...closes.map(String)]), {}).series[0].prices,
      closes,
    );
  });
});
