import assert from "node:assert/strict";
import { kindOf, readChain, readHistory } from "../../../../src/market/reading";
import { assertCloses, assertQuotes, CLOSES, file, QUOTES, refusal } from "../files";

const json = (value) => file(typeof value === "string" ? value : JSON.stringify(value), "data.json");
const seconds = (time) => Date.parse(time) / 1000;
const [NOW, EXPIRY] = [seconds("2025-03-14T20:00Z"), seconds("2025-06-20")];
const occ = (type, strike) => `XYZ250620${type[0].toUpperCase()}${String(1000 * strike).padStart(8, "0")}`;
const each = (make, side?) =>
  QUOTES.filter(([type]) => !side || type === side).map(([type, strike, bid, ask]) =>
    make({ type, strike, bid, ask }),
  );
const records = each((quote) => ({ ...quote, expiry: 1000 * EXPIRY, date: 1000 * NOW, spot: 100.1 }));
const names = Object.keys(records[0]);
const yahoo = (side) =>
  each(({ type, ...quote }) => ({ contractSymbol: occ(type, quote.strike), ...quote }), side);
const byStrike = (side) => ({
  "2025-06-20:98": Object.fromEntries(
    each(({ strike, bid, ask }) => [strike.toFixed(1), [{ bid, ask }]], side),
  ),
});
const sides = [90, 100, 110].map((strikePrice) => ({
  strikePrice,
  expiryDate: "20-Jun-2025",
  ...Object.fromEntries(
    QUOTES.filter(([, strike]) => strike === strikePrice).map(([type, , bidprice, askPrice]) => [
      `${type[0].toUpperCase()}E`,
      { bidQty: 50, bidprice, askPrice },
    ]),
  ),
}));

const CHAINS = {
  "lists of calls and puts beside a summary of the stock": {
    optionChain: {
      result: [
        {
          quote: {
            bookValue: 95,
            postMarketPrice: 101,
            regularMarketPrice: 100.1,
            regularMarketTime: NOW,
            bid: 99,
            dividendYield: 0.5,
            earningsTimestamp: NOW + 1e6,
          },
          options: [{ expirationDate: EXPIRY, calls: yahoo("call"), puts: yahoo("put") }],
        },
      ],
    },
  },
  "symbols, stamped on the next day in UTC": {
    timestamp: "2025-03-15 01:00:00",
    data: {
      options: each(({ type, strike, bid, ask }) => ({
        option: occ(type, strike),
        bid,
        ask,
        last_trade_time: "2025-03-14T15:59:00",
      })),
      current_price: 100.1,
      prev_day_close: 98,
    },
  },
  "both sides under each strike, and a part of them again": {
    records: { data: sides, timestamp: "14-Mar-2025 15:30:00", underlyingValue: 100.1 },
    filtered: { data: sides.slice(1) },
  },
  "maps of expiry and strike": {
    as_of: "2025-03-14",
    underlyingPrice: 100.1,
    callExpDateMap: byStrike("call"),
    putExpDateMap: byStrike("put"),
  },
  "nested fields, and an order book in each quote": each(({ type, strike, bid, ask }) => ({
    details: { contract_type: type, strike_price: strike, expiration_date: "2025-06-20" },
    last_quote: { bid, ask, last_updated: NOW * 1e9 },
    underlying_asset: { price: 100.1 },
    bids: [
      [bid, 5],
      [bid - 0.5, 9],
    ],
  })),
  "the time of each bid, and older trades": {
    options: {
      option: records.map((record, i) => ({
        ...record,
        date: undefined,
        trade_date: 1000 * NOW - i * 9e7,
        bid_date: 1000 * NOW,
      })),
    },
  },
  "an expiry as a key among other fields": {
    date: "2025-03-14",
    spot: 100.1,
    "2025-06-20": each((quote) => quote),
  },
  "pandas' records": records,
  "pandas' index": { ...records },
  "pandas' columns": Object.fromEntries(names.map((name) => [name, { ...records.map((row) => row[name]) }])),
  "pandas' split": { columns: names, index: [0, 1, 2, 3, 4, 5], data: records.map(Object.values) },
  "pandas' table": { schema: { fields: names.map((name) => ({ name, type: "number" })) }, data: records },
  "JSON Lines with Python's NaN": records
    .map((row) => JSON.stringify(row).replace("}", ', "iv": NaN}'))
    .join("\r\n"),
  "a text that was dumped twice": JSON.stringify(JSON.stringify(records)),
};

const closes = CLOSES.map(([, close]) => close);
const HISTORIES = {
  "lists at several depths": {
    chart: {
      result: [
        {
          meta: { regularMarketPrice: 3, validRanges: ["1d", "5d"] },
          timestamp: CLOSES.map(([date]) => seconds(date)),
          indicators: {
            quote: [{ close: closes.map((close) => 2 * close) }],
            adjclose: [{ adjclose: closes }],
          },
        },
      ],
    },
  },
  "columns by Unix time": {
    Close: Object.fromEntries(CLOSES.map(([date, close]) => [Date.parse(date), close])),
  },
  "a map of dates": Object.fromEntries(CLOSES),
  pairs: { prices: CLOSES },
  "bars in single letters": CLOSES.map(([date, c]) => ({ o: 1, h: 2, l: 3, c, t: Date.parse(date) })),
};

describe("reading JSON", () => {
  for (const [layout, value] of Object.entries(CHAINS))
    it(`finds a chain in ${layout}`, () => {
      assertQuotes(readChain(json(value), {}));
      assert.equal(kindOf(json(value)), "chain");
    });

  for (const [layout, value] of Object.entries(HISTORIES))
    it(`finds a history in ${layout}`, () => assertCloses(readHistory(json(value), {})));

  it("tells which of two lists it took, and takes the other if told", () => {
    const two = json({ near: records.slice(2), far: records });
    assert.match(readChain(two, {}).findings[0].basis, /also has near/);
    assert.equal(readChain(two, { sheet: "near" }).expiries[0].quotes.length, 4);
  });

  it("never lends the stock's bid to an option that has none", () => {
    const options = [{ ...records[0], bid: null }, ...records.slice(1)];
    assert.ok(Number.isNaN(readChain(json([{ bid: 100, options }]), {}).expiries[0].quotes[0].bid));
  });

  it("names what is wrong", () => {
    const cause = (text) => refusal(() => readChain(json(text), {})).message;
    assert.match(cause(JSON.stringify(records).slice(0, -30)), /not valid JSON, or is cut short/);
    assert.match(cause('{"a": 1}\n{"a": }'), /^Line 2/);
    assert.match(cause("[".repeat(50_000) + "]".repeat(50_000)), /no list of quotes/);
    assert.match(cause(`[${"{},".repeat(2_000_000)}{}]`), /limited to 2,000,000/);
  });
});
