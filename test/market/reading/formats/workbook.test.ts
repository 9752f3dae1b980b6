import assert from "node:assert/strict";
import { strToU8, zipSync } from "fflate";
import { kindOf, readChain, readHistory } from "../../../../src/market/reading";
import { assertCloses, assertQuotes, CLOSES, day, QUOTES, refusal } from "../files";

const zip = (parts: Record<string, string>) => ({
  name: "book.xlsx",
  bytes: zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)]))),
});

/** A cell is a number, a shared string, or its own attributes and content. */
function workbook(sheets: Record<string, unknown[][]>, { properties = "", after = "" } = {}) {
  const strings: string[] = [];
  const cell = (value, reference) => {
    if (value === null) return "";
    if (Array.isArray(value)) return `<c r="${reference}" ${value[0]}>${value[1]}</c>`;
    if (typeof value === "number") return `<c r="${reference}"><v>${value}</v></c>`;
    return `<c r="${reference}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, "ABCDEFGHIJ"[j] + (i + 1))).join("")}</row>`;
  const names = Object.keys(sheets);
  return zip({
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/s${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join("")}</sheetData>${after}</worksheet>`,
      ]),
    ),
    "xl/workbook.xml": `<x:workbook><x:workbookPr ${properties}/>${names.map((name, i) => `<x:sheet name="${name}" r:id="r${i}"/>`).join("")}</x:workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Target="/xl/worksheets/s${i}.xml"/>`).join("")}</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si><r><t>${text[0]}</t></r><r><t>${text.slice(1)}</t></r><rPh><t>x</t></rPh></si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmt numFmtId="170" formatCode="0.00 &quot;myd&quot;"/><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="10"/><xf numFmtId="170"/></cellXfs></styleSheet>`,
  });
}

const date = (text, origin = "1899-12-30") => ['s="1"', `<v>${day(text) - day(origin)}</v>`];
const HEADER = ["Type", "Strike", "Bid", "Ask", "Expiry", "Date", "Spot"];
const ROWS = QUOTES.map((quote) => [...quote, date("2025-06-20"), date("2025-03-14"), 100.1]);
const CHAIN = [HEADER, ...ROWS];
const HISTORY = [["Date", "Close"], ...CLOSES.map(([when, close]) => [date(when), close])];

describe("reading a workbook", () => {
  it("takes the one sheet that holds the kind of data", () => {
    const book = workbook({ Notes: [["Made in", 2025]], Prices: HISTORY, "Q&amp;A": CHAIN });
    assertQuotes(readChain(book, {}));
    assertCloses(readHistory(book, {}));
    assert.equal(readChain(book, {}).findings[0].value, "Q&A");
    assert.equal(kindOf(book), "chain");
  });

  it("asks which of several, by name or number", () => {
    const book = workbook({ Old: CHAIN.slice(0, 4), New: CHAIN });
    for (const sheet of [undefined, "Newer"])
      assert.deepEqual(refusal(() => readChain(book, { sheet })).question, {
        key: "sheet",
        choices: ["Old", "New"],
      });
    for (const sheet of ["new", "2"]) assertQuotes(readChain(book, { sheet }));
  });

  it("offers to join a sheet of calls and a sheet of puts", () => {
    const of = (side) => [HEADER, ...ROWS.filter(([type]) => type === side)].map((row) => row.slice(1));
    const book = workbook({ Calls: of("call"), Puts: of("put") });
    assert.deepEqual(refusal(() => readChain(book, {})).question?.choices, ["all", "Calls", "Puts"]);
    assertQuotes(readChain(book, { sheet: "all" }));
  });

  it("reads dates from 1904, inline text, saved results of formulas, and letters in a number's format", () => {
    const rows = CLOSES.map(([when, close]) => [
      date(when, "1904-01-01"),
      ['s="3"', `<f>A1*2</f><v>${close}</v>`],
    ]);
    const header = ["Date", ['t="inlineStr"', "<is><t>Close</t></is>"]];
    assertCloses(readHistory(workbook({ S: [header, ...rows] }, { properties: 'date1904="1"' }), {}));
  });

  it("reads merged headings, and the market from a table at the side", () => {
    const pair = (i) => [QUOTES[i][2], QUOTES[i][3], QUOTES[i][1], QUOTES[i + 1][2], QUOTES[i + 1][3]];
    const rows = [
      ["Calls", null, "Strike", "Puts", null, null, "Spot", "Rate"],
      ["Bid", "Ask", null, "Bid", "Ask", null, 100.1, ['s="2"', "<v>4.2999999999999997E-2</v>"]],
      [...pair(0), null, "Expiry", date("2025-06-20")],
      [...pair(2), null, "Date", date("2025-03-14")],
      pair(4),
    ];
    const after = ["A1:B1", "C1:C2", "D1:E1"].map((range) => `<mergeCell ref="${range}"/>`).join("");
    const chain = readChain(workbook({ S: rows }, { after }), {});
    assertQuotes(chain);
    assert.equal(chain.rate, 0.043);
  });

  it("measures a workbook unpacked, whatever size it declares", () => {
    const book = zip({ "xl/workbook.xml": " ".repeat(50_000_001) });
    const UNPACKED_SIZE_AT = 22;
    new DataView(book.bytes.buffer).setUint32(UNPACKED_SIZE_AT, 100, true);
    assert.equal(refusal(() => readChain(book, {})).code, "limit");
  });

  it("names what it cannot read", () => {
    const cause = ({ bytes }) => refusal(() => readHistory({ name: "book", bytes }, {})).message;
    const compound = (stream) => ({
      bytes: Buffer.concat([Buffer.from("d0cf11e0", "hex"), Buffer.from(stream, "utf16le")]),
    });
    assert.match(cause(compound("Workbook")), /old \.xls/);
    assert.match(cause(compound("EncryptedPackage")), /encrypted/);
    assert.match(cause(zip({ mimetype: "application/vnd.oasis.opendocument.spreadsheet" })), /\.ods/);
    assert.match(cause(zip({ "prices.csv": "1" })), /archive/);
    assert.match(cause({ bytes: workbook({ S: HISTORY }).bytes.subarray(0, 150) }), /cut short/);
    const uncomputed = HISTORY.map((row, i) => (i ? [row[0], ["", "<f>C1</f>"]] : row));
    assert.match(cause(workbook({ S: uncomputed })), /formulas have no saved value/);
  });
});
