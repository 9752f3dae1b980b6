import assert from "node:assert/strict";
import { datesIn, isDate, parseDate } from "../../../src/market/reading/dates";
import { parseNumber } from "../../../src/market/reading/numbers";
import { parseSymbol } from "../../../src/market/reading/chain/symbols";
import { day } from "./files";

describe("the cells of a data file", () => {
  it("hold numbers in any dress", () => {
    for (const text of [
      "1234.5",
      "1,234.50",
      "$1,234.5",
      "1 234.5",
      "1'234.5",
      "+1.2345E3",
      "1234.5 USD",
      "1234.5%",
    ])
      assert.equal(parseNumber(text, "point"), 1234.5, text);
    for (const text of ["-1234,5", "−1.234,50 €", "(1 234,5)", "-R$ 1.234,5"])
      assert.equal(parseNumber(text, "comma"), -1234.5, text);
    assert.equal(parseNumber("1,07,458", "point"), 107_458);
  });

  it("hold no number where part of the text would be lost", () => {
    for (const text of ["", ".", "1,5", "1.2.3", "68.75M", "1x1", "0x10", "1e999", "2025-01-09", "0,123"])
      assert.equal(parseNumber(text, "point"), NaN, text);
  });

  it("hold dates in any spelling", () => {
    const spellings = `2025-03-14|2025/3/14|2025.03.14|20250314|14/03/2025|14.03.25|14-Mar-25|14MAR2025|14032025|45730
      |Fri Mar 14 2025|Friday, March 14th, 2025|14. März 2025|14 de marzo de 2025|2025年3月14日|1741910400|1741910400000
      |2025-03-14T16:00:00.000Z|2025-03-14 23:30:00-05:00|14/3/2025 4:15 PM EDT|Mar 14 '25|2025-03-14 (w)|20250314 16:00:00`;
    for (const text of spellings.split(/\s*\|/))
      assert.equal(Math.floor(parseDate(text, "dmy")), day("2025-03-14"), text);
  });

  it("hold no date in a price or an impossible day", () => {
    for (const text of ["2025-02-30", "13/13/2025", "5,614.67", "1,07,458", "100", "Mar 14", "16:00:00"])
      assert.equal(isDate(text), false, text);
  });

  it("hold dates within a title", () => {
    const dates = datesIn("S&P 500, exp 2025-06-20, as of March 14, 2025 at 6:01").map(({ date }) => date);
    assert.deepEqual(dates, ["2025-06-20", "March 14, 2025"]);
  });

  it("hold symbols in several forms", () => {
    const forms = [
      "XY250620P00102500",
      "O:XY250620P00102500",
      ".XY250620P102.5",
      "XY-20JUN25-102.5-P",
      "XY|20250620|102.50P",
      "XY 06/20/2025 102.50 Put",
      "XY US 06/20/25 P102.5 Equity",
      "25 Jun 102.50 (XY2520R102.5)",
    ];
    for (const text of forms)
      assert.deepEqual(
        parseSymbol(text),
        { root: "XY", expiry: day("2025-06-20"), type: "put", strike: 102.5 },
        text,
      );
  });
});
