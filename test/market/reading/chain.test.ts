import assert from "node:assert/strict";
import { kindOf, readChain } from "../../../src/market/reading";
import { file, refusal } from "./files";

/** Strike, call bid and ask, put bid and ask. The forward is 100. */
const TABLE = [
  [90, 11.25, 11.5, 1.25, 1.5],
  [95, 7.25, 7.5, 2.25, 2.5],
  [100, 4.25, 4.5, 4.25, 4.5],
  [105, 2.25, 2.5, 7.25, 7.5],
  [110, 1.25, 1.5, 11.25, 11.5],
];
const EXPECTED = TABLE.flatMap(([K, cb, ca, pb, pa]) => [`call ${K} ${cb} ${ca}`, `put ${K} ${pb} ${pa}`]);

const wide = (row) => TABLE.map(([K, cb, ca, pb, pa], i) => row({ K, cb, ca, pb, pa, i }));
const calls = (row) => wide(({ K, cb, ca }) => row({ K, b: cb, a: ca, side: "C", word: "Call" }));
const puts = (row) => wide(({ K, pb, pa }) => row({ K, b: pb, a: pa, side: "P", word: "Put" }));
const long = (row) => [...calls(row), ...puts(row)];
const plain = ({ K, b, a }) => `${K},${b},${a}`;
const mirrored = ({ K, cb, ca, pb, pa }) => `${cb},${ca},${K},${pb},${pa}`;
const listed = ({ expiries }) =>
  expiries.flatMap(({ quotes }) =>
    quotes.map(({ type, strike, bid, ask }) => `${type} ${strike} ${bid} ${ask}`),
  );

const TITLE = ["As of 2025-03-14", "Expiry: 20 June 2025", "Spot: 99.5"];

/** Each is valued on 2025-03-14 with a spot of 99.5, and expires on 2025-06-20. */
const LAYOUTS = {
  "prefixes in brackets": [
    "[QUOTE_UNIXTIME], [QUOTE_DATE], [UNDERLYING_LAST], [EXPIRE_DATE], [DTE], [C_SIZE], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK], [STRIKE_DISTANCE]",
    ...wide((r) => `1741982400, 2025-03-14, 99.5, 2025-06-20, 98.0, 1 x 2, ${mirrored(r)}, ${r.i}`),
  ],
  "puts before calls": [
    ...TITLE,
    "Puts Ask,Puts Bid,K,call_ask,call_bid",
    ...wide(({ K, cb, ca, pb, pa }) => `${pa},${pb},${K},${ca},${cb}`),
  ],
  "pandas' numbered twins and an index": [
    ...TITLE,
    ",Bid,Ask,Strike,Bid.1,Ask.1",
    ...wide((r) => `${r.i},${mirrored(r)}`),
  ],
  "a pandas merge, puts first": [
    ...TITLE,
    "strike,bid_x,ask_x,bid_y,ask_y",
    ...wide(({ K, cb, ca, pb, pa }) => [K, pb, pa, cb, ca].join()),
  ],
  "a header of two rows": [...TITLE, "Calls,,Strike,Puts,", "Bid,Ask,,Bid,Ask", ...wide(mirrored)],
  "a multi-index": [
    ...TITLE,
    ",bid,bid,ask,ask",
    "type,call,put,call,put",
    "strike,,,,",
    ...wide(({ K, cb, ca, pb, pa }) => [K, cb, pb, ca, pa].join()),
  ],
  "two tables side by side, in opposite orders": [
    ...TITLE,
    "Strike,Bid,Ask,Strike,Bid,Ask",
    ...calls(plain).map((row, i) => `${row},${puts(plain).at(-1 - i)}`),
  ],
  "stacked sections": [
    ...TITLE,
    "Calls",
    "Strike,Bid,Ask",
    ...calls(plain),
    "",
    "Puts",
    "Strike,Bid,Ask",
    ...puts(plain),
  ],
  "stacked tables without a label": [
    ...TITLE,
    "Strike,Bid,Ask",
    ...puts(plain),
    "Strike,Bid,Ask",
    ...calls(plain),
  ],
  "stacked headers that name the side": [
    ...TITLE,
    "Strike,Call Bid,Call Ask",
    ...calls(plain),
    "Strike,Put Bid,Put Ask",
    ...puts(plain),
  ],
  "a heading for each expiry": [
    "Date,2025-03-14,Underlying price,99.5",
    "Exp. Date,Bid,Ask,Strike,Bid,Ask",
    '"June 20, 2025",,,,,',
    ...wide((r) => `Jun 20,${mirrored(r)}`),
  ],
  "German, with decimal commas": [
    "sep=;",
    "Datum;Verfall;Typ;Basispreis;Geld;Brief;Kurs Basiswert",
    ...long(({ K, b, a, word }) =>
      `14.03.2025;20.06.2025;${word};${K};${b} €;${a} €;99.5`.replace(/(\d)\.(\d\d? |5$)/g, "$1,$2"),
    ),
  ],
  "misspelt and run-together names": [
    "QUOTEDATE\tExpiraton\tStirke\tputcall\tBIDPRICE\taskprice\tbidsize\tStockPrice",
    ...long(({ K, b, a, side }) => [45730, 45828, K, side, b, a, 7, 99.5].join("\t")),
  ],
  "two snapshots, and the underlying's bid and ask": [
    "underlying_symbol,quote_date,root,expiration,strike,option_type,close,bid_1545,ask_1545,underlying_bid_1545,underlying_ask_1545,bid_eod,ask_eod",
    ...long(
      ({ K, b, a, side }) => `^XYZ,2025-03-14,XYZW,2025-06-20,${K},${side},0,${b},${a},99.25,99.75,0,0`,
    ),
  ],
  "strikes in thousandths": [
    "date,exdate,cp_flag,strike_price,best_bid,best_offer,spot",
    ...long(({ K, b, a, side }) => `20250314,20250620,${side},${K}000,${b},${a},99.5`),
  ],
  "OCC symbols alone": [
    "timestamp|option|bid|ask|underlying_price",
    ...long(
      ({ K, b, a, side }) => `1741982400000|XYZ   250620${side}${`${K}000`.padStart(8, "0")}|${b}|${a}|99.5`,
    ),
  ],
  "symbols with dashes": [
    "instrument_name,bid_price,ask_price,index_price,dte",
    ...long(({ K, b, a, side }) => `SOL_USDC-20JUN25-${K}-${side},${b},${a},99.5,98`),
  ],
  "the older symbols, with letters for months": [
    "XYZ (XYZ 100 FUND),99.5,-0.27,",
    "Mar 14 2025 @ 19:06 ET,Bid,99.4,Ask,99.6,",
    "Calls,Bid,Ask,Puts,Bid,Ask,",
    ...wide(
      ({ K, cb, ca, pb, pa }) =>
        `25 Jun ${K}.00 (XYZ2520F${K}),${cb},${ca},25 Jun ${K}.00 (XYZ2520R${K}-E),${pb},${pa},`,
    ),
  ],
  "a trading platform's blocks, with exchange codes": [
    "Stock quote and option quote for XYZ on 3/14/25 10:02:20",
    "UNDERLYING",
    "LAST,LX,BID,ASK",
    "99.5,P,99.4,99.6",
    "20 JUN 25  (98)  100",
    ",,BID,BX,ASK,AX,Exp,Strike,BID,BX,ASK,AX,,",
    ...wide(({ K, cb, ca, pb, pa }) => `,,${cb},C,${ca},P,20 JUN 25,${K},${pb},C,${pa},C,,`),
  ],
  "a screener, with a total and a note": [
    "Symbol,Price,Type,Strike,Exp Date,Bid,Ask",
    ...long(({ K, b, a, word }) => `XYZ,99.5,${word},$${K}.00,06/20/25,$${b},$${a}`),
    "Total,,,,,52.5,55",
    "Downloaded as of 03-14-2025 04:15pm",
  ],
  "merged expiry cells and R's row names": [
    "Exported on 2025-04-01",
    "S&P 100 Index,Last: 99.5",
    "Date: 14 March 2025",
    "Maturity,Bid,Ask,Strike,Bid,Ask",
    ...wide((r) => `${r.i + 1},${r.i ? "" : "2025-06-20"},${mirrored(r)}`),
  ],
};

describe("reading a chain", () => {
  for (const [layout, lines] of Object.entries(LAYOUTS)) {
    it(`reads ${layout}`, () => {
      const chain = readChain(file(lines), {});
      assert.deepEqual(listed(chain), EXPECTED);
      const [{ expiry, T }] = chain.expiries;
      assert.deepEqual([chain.asOf, chain.spot, expiry, T], ["2025-03-14", 99.5, "2025-06-20", 98 / 365]);
      assert.deepEqual(chain.warnings, []);
      assert.equal(kindOf(file(lines)), "chain");
    });
  }

  const withColumns = (names, cells) => [
    `Type,Strike,Bid,Ask,${names}`,
    ...long((r) => `${r.word},${plain(r)},${cells}`),
  ];
  const both = (names, first, second) => [
    ...withColumns(names, first),
    ...withColumns(names, second).slice(1),
  ];
  const QUESTIONS = [
    ["as-of", withColumns("Expiry", "2025-06-20"), "2025-03-14", ({ asOf }) => asOf, "2025-03-14"],
    [
      "as-of",
      both("Date,DTE", "2025-03-13,74", "2025-03-14,73"),
      "2025-03-14",
      ({ expiries }) => expiries[0].T,
      0.2,
    ],
    ["expiry", withColumns("Date", "2025-03-14"), "26 May 2025", ({ expiries }) => expiries[0].T, 0.2],
    [
      "date-order",
      withColumns("Date,Expiry", "01/02/2025,05/06/2025"),
      "dmy",
      ({ asOf }) => asOf,
      "2025-02-01",
    ],
    ["rate", withColumns("T,Rate", "0.5,10"), "10%", ({ rate }) => rate, 0.1],
    ["yield", withColumns("T,Dividend yield", "0.5,1.5"), "0.015", (chain) => chain.yield, 0.015],
    ["time-unit", withColumns("Maturity", "6"), "months", ({ expiries }) => expiries[0].T, 0.5],
    ["ticker", both("T,Ticker,Spot", "0.5,AB,99", "0.5,CD,101"), "cd", ({ spot }) => spot, 101],
    [
      "columns",
      ["Type,Strike,Foo,Bar,T", ...long((r) => `${r.word},${plain(r)},0.5`)],
      "bid=Foo,ask=4",
      listed,
      EXPECTED,
    ],
    [
      "columns",
      ["Type,Strike,Ask,Bid,T", ...long((r) => `${r.word},${plain(r)},0.5`)],
      "bid=Ask,ask=Bid",
      listed,
      EXPECTED,
    ],
    [
      "columns",
      ["u,v,w,y,z", ...long((r) => `${r.word},${plain(r)},0.5`)],
      "strike=v,bid=w,ask=y,time=z",
      listed,
      EXPECTED,
    ],
  ] as const;
  for (const [key, lines, answer, part, expected] of QUESTIONS) {
    it(`asks for ${key} under ${lines[0]}, and takes the answer`, () => {
      assert.equal(refusal(() => readChain(file([...lines]), {})).question?.key, key);
      const chain = readChain(file([...lines]), { [key]: answer });
      assert.deepEqual(part(chain), expected);
      assert.deepEqual(listed(chain), EXPECTED);
      assert.ok(chain.findings.some((finding) => finding.key === key && finding.basis === "as you said"));
    });
  }

  it("takes the expiry and the valuation date from the file's name", () => {
    const chain = readChain(
      file(["Bid,Ask,Strike,Bid,Ask", ...wide(mirrored)], "xyz_2025-03-14_exp_20250620.csv"),
      {},
    );
    assert.deepEqual([chain.asOf, chain.expiries[0].expiry], ["2025-03-14", "2025-06-20"]);
  });

  it("does not take an expiry in the name for the valuation date", () => {
    const named = file(withColumns("Expiry", "2025-06-20"), "xyz-2025-06-20.csv");
    assert.equal(refusal(() => readChain(named, {})).question?.key, "as-of");
  });

  it("dates the chain by its latest trade, in UTC", () => {
    const lines = withColumns("Expiry,Last Trade Date", "2025-06-20,2025-03-10 15:00:00+00:00");
    lines[3] = lines[3].replace("2025-03-10 15:00:00+00:00", "2025-03-15T01:29:00+05:30");
    assert.equal(readChain(file(lines), {}).asOf, "2025-03-14");
  });

  it("takes no number in a name for the spot", () => {
    assert.equal(readChain(file(["S&P 100 Index options", ...withColumns("T", "0.5")]), {}).spot, undefined);
  });

  it("keeps a weekly series beside the monthly one", () => {
    assert.equal(listed(readChain(file(both("T,Root", "0.5,SPX", "0.5,SPXW")), {})).length, 20);
  });

  it("keeps only the expiry that is asked for", () => {
    const lines = both("Date,Expiry", "2025-03-14,2025-06-20", "2025-03-14,2025-09-19");
    assert.deepEqual(
      readChain(file(lines), { expiry: "2025-09-19" }).expiries.map(({ T }) => T),
      [189 / 365],
    );
    assert.deepEqual(refusal(() => readChain(file(lines), { expiry: "2025-09-20" })).question?.choices, [
      "2025-06-20",
      "2025-09-19",
    ]);
  });

  it("converts prices that are in units of the underlying", () => {
    const lines = [
      "Type,Strike,Bid,Ask,T",
      ...long(({ K, b, a, word }) => `${word},${K},${b / 100},${a / 100},0.5`),
    ];
    assert.ok(Math.abs(readChain(file(lines), {}).expiries[0].quotes[0].bid - 11.25) < 1e-9);
  });

  it("warns where calls are priced like puts", () => {
    const lines = ["Type,Strike,Bid,Ask,T", ...puts((r) => `Call,${plain(r)},0.5`)];
    assert.match(readChain(file(lines), {}).warnings[0], /calls are priced like puts/);
  });

  it("counts the rows that it cannot read, and names the first", () => {
    const chain = readChain(
      file([...withColumns("T", "0.5"), "Call,?,1,2,0.5", "Call,1,200.00,1,2,0.5"]),
      {},
    );
    assert.deepEqual([listed(chain), chain.unreadable], [EXPECTED, 2]);
    assert.match(chain.warnings[0], /Line 12/);
  });

  it("refuses a second table with its columns in another order", () => {
    const lines = [...TITLE, "Strike,Bid,Ask", ...calls(plain), "Bid,Ask,Strike", "1,2,90"];
    assert.match(refusal(() => readChain(file(lines), {})).message, /Line 10 .* another order/);
  });

  it("refuses a correction that makes no sense, by its name", () => {
    const wrong = {
      spot: "-1",
      "as-of": "03/04/2025",
      rate: "5",
      side: "both",
      decimal: "x",
      columns: "bid=Nope",
    };
    for (const [key, value] of Object.entries(wrong))
      assert.equal(
        refusal(() => readChain(file(withColumns("T", "0.5")), { [key]: value })).question?.key,
        key,
      );
  });

  it("takes the standard contracts over the mini ones, unless told", () => {
    const rows = ["SPY250620C00100000,4,5", "SPY7250620C00100000,3,6", "SPY1250620C00100000,1,2"];
    const read = (ticker) => readChain(file(["Symbol,Bid,Ask", ...rows]), { "as-of": "2025-03-14", ticker });
    const bids = (ticker?) => read(ticker).expiries[0].quotes.map(({ bid }) => bid);
    assert.deepEqual([bids(), bids("spy7")], [[4], [3]]);
    assert.match(JSON.stringify(read(undefined).findings), /without the mini or adjusted SPY7, SPY1/);
  });
});
