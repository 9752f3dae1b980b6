import assert from "node:assert/strict";
import { analyseChain, surfaceOf } from "../../../src/market/chain";
import { lookUp } from "../../../src/market/chain/surface";
import { kindOf, readChain, readHistory } from "../../../src/market/reading";
import { assertNear } from "../../near";
import { file, refusal } from "./files";

const STRIKES = [160, 180, 200, 220, 240];
const DAYS = [7, 73, 365];
const DATES = ["2025-03-21", "2025-05-26", "2026-03-14"];
const VOLS = STRIKES.map((_, i) => DAYS.map((_, j) => (300 - 12 * i + 2 * i * i - 7 * j) / 1000));
const SAID = { spot: "200", "as-of": "2025-03-14", rate: "4%", yield: "1%" };

const csv = (rows) => file(rows.map((row) => row.join(",")));
const down = (corner, strikes, expiries, cell = String) => [
  [corner, ...expiries],
  ...VOLS.map((row, i) => [strikes[i], ...row.map((vol) => cell(vol))]),
];
const turned = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
const percent = (vol) => (100 * vol).toFixed(1);
const long = (header, row) => [
  header,
  ...STRIKES.flatMap((strike, i) => DAYS.map((days, j) => row(strike, days, VOLS[i][j]))),
];

const TABLES = {
  "strikes down and dates across": down("strike", STRIKES, DATES),
  "dates down, in percent": turned(down("", STRIKES, DATES, percent)),
  "tenors and percentages of the spot": turned(
    down("", ["80%", "90%", "ATM", "110%", "120%"], ["1W", "73d", "1 year"], (vol) => `${percent(vol)}%`),
  ),
  "K/S under a title, and days": [
    ["Implied volatilities"],
    ...turned(down("Days \\ K/S", [0.8, 0.9, 1, 1.1, 1.2], DAYS)),
  ],
  "bare numbers both ways": down(
    "",
    [80, 90, 100, 110, 120],
    DAYS.map((days) => days / 365),
  ),
  "offsets from the money": down("moneyness", ["-20%", "-10%", "0%", "10%", "20%"], DATES),
  "a row for each": long(["K", "DTE", "Volume", "ImpliedVol"], (strike, days, vol) => [
    strike,
    days,
    10,
    vol,
  ]),
  "calls only, beside empty prices": long(
    ["strike", "days", "type", "bid", "ask", "iv"],
    (strike, days, vol) => [strike, days, "C", "", "", vol],
  ),
};

function assertSurface(report) {
  STRIKES.forEach((strike, i) =>
    DAYS.forEach((days, j) =>
      assertNear(lookUp(report, strike, days / 365, "variance").vol, VOLS[i][j], 1e-9),
    ),
  );
}

describe("a table of volatilities", () => {
  for (const [layout, rows] of Object.entries(TABLES))
    it(`gives back each cell from ${layout}`, () => {
      const report = analyseChain(readChain(csv(rows), SAID));
      assertSurface(report);
      assertNear(report.expiries[2].forward, 200 * Math.exp(0.03), 1e-9);
      assert.deepEqual([report.warnings, report.arbitrage, report.exercise], [[], [], "european"]);
      assert.doesNotMatch(JSON.stringify(report), /parity|American/);
      assert.equal(kindOf(csv(rows)), "chain");
    });

  it("is exact a day from expiry and far from the money, and tells of what has no price", () => {
    const strikes = [1, 60, 75, 100, 130, 160];
    const chain = readChain(csv([["K", "1d", "30Y"], ...strikes.map((strike) => [strike, 0.5, 1.5])]), {
      spot: "100",
    });
    assert.match(chain.warnings.at(-1), /1 quote too far/);
    const [near, far] = analyseChain(chain).expiries.map(({ quotes }) =>
      quotes.filter(({ skipped }) => !skipped),
    );
    assert.deepEqual([near.length, far.length], [5, 6]);
    for (const { vol } of near) assertNear(vol, 0.5, 1e-9);
    for (const { vol } of far) assertNear(vol, 1.5, 1e-9);
  });

  it("keeps the file's bid and ask, forward and discount", () => {
    const header = ["forward", "strike", "days", "discount_factor", "bid_iv", "ask_iv"];
    const rows = long(header, (strike, days) => [200 + days / 73, strike, days, 1 - days / 7300, 0.2, 0.22]);
    const { expiries, warnings } = analyseChain(readChain(csv(rows), {}));
    const { forward, discount, forwardFrom, discountFrom, quotes } = expiries[2];
    assert.deepEqual(
      [forward, discount, forwardFrom, discountFrom, warnings],
      [205, 0.95, "the file", "the file", []],
    );
    for (const { bidVol, askVol } of quotes) {
      assertNear(bidVol, 0.2, 1e-9);
      assertNear(askVol, 0.22, 1e-9);
    }
  });

  it("steps over a hole, and finds a spike to be an arbitrage", () => {
    const rows = down("strike", STRIKES, DATES);
    [rows[1][1], rows[3][3]] = ["", 0.6];
    const { used, arbitrage } = analyseChain(readChain(csv(rows), SAID));
    assert.equal(used, 14);
    assert.ok(arbitrage.some(({ kind, strikes }) => kind === "butterfly" && strikes[1] === 200));
  });

  it("asks for the spot, and warns of the rate that it assumes", () => {
    const grid = csv(down("strike", STRIKES, ["1M", "3M", "1Y"]));
    assert.deepEqual(refusal(() => readChain(grid, {})).question, { key: "spot", suggestion: "200" });
    assert.match(analyseChain(readChain(grid, { spot: "200" })).warnings[0], /file gives no interest rate/);
    assert.match(refusal(() => readHistory(grid, {})).message, /looks like an option chain/);
  });

  it("names deltas as the cause", () => {
    const grid = turned(down("", ["10DP", "25DP", "ATM", "25DC", "10DC"], ["1M", "3M", "1Y"]));
    for (const rows of [
      grid,
      long(["delta", "days", "iv"], (strike, days, vol) => [strike / 400, days, vol]),
    ])
      assert.match(refusal(() => readChain(csv(rows), SAID)).message, /by delta/);
  });

  it("is not taken for a grid of prices, a chain with prices, or stocks that have numbers for names", () => {
    const prices = readChain(file(["K,30d,90d", "90,10.4,11.6", "100,2.6,4.8", "110,0.2,1.3"]), {});
    assert.deepEqual(
      prices.expiries[0].quotes.map(({ last }) => last),
      [10.4, 2.6, 0.2],
    );
    const both = readChain(file(["strike,days,type,iv,last", "90,30,C,0.2,10.4", "100,30,C,0.2,2.6"]), {});
    assert.equal(both.expiries[0].quotes[0].last, 10.4);
    const stocks = file([",6758,7203", "2025-03-10,31,27", "2025-03-11,32,28", "2025-03-12,33,26"]);
    assert.equal(kindOf(stocks), "history");
  });

  it("warns of a doubtful unit, of an odd cell, and of arbitrage in what a look-up uses", () => {
    const warningsOf = (near, far) =>
      surfaceOf(readChain(file(["Tenor,190,200,210", `3M,${near}`, `6M,${far}`]), SAID)).warnings.join();
    assert.equal(warningsOf("21,20,19", "21,20,19"), "");
    assert.match(warningsOf("1.4,1.3,1.3", "1.4,1.3,1.3"), /read as about 130%/);
    assert.match(warningsOf("21,20,19", "21,0.2,19"), /A volatility of 0.2 stands among/);
    assert.match(warningsOf("40,40,40", "20,20,20"), /allows a calendar arbitrage/);
  });

  it("is the first of two grids, with a warning", () => {
    const second = down("ask", STRIKES, DATES, (vol) => String(vol + 0.01));
    const report = analyseChain(readChain(csv([...down("bid", STRIKES, DATES), [], ...second]), SAID));
    assertSurface(report);
    assert.deepEqual(
      [report.quotes, report.warnings],
      [15, ["Line 9 begins another grid, which is left out."]],
    );
  });
});
