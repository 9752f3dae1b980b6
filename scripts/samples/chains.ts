import { type Cell, cents, csv, grouped, iso, monthFirst, type Sample } from "./sample";
import { type Market, simulateChain, type SimulatedQuote } from "./simulation";

const INDEX: Market = { asOf: "2025-03-14", S: 5000, r: 0.04, q: 0.015, sigma: 0.18, beta: -4, tick: 0.05 };
const STOCK: Market = { asOf: "2025-03-14", S: 100, r: 0.04, q: 0, sigma: 0.3, beta: 1, tick: 0.01 };
const EXPIRIES = ["2025-04-17", "2025-06-20", "2025-09-19", "2026-03-20"];

const range = (from: number, to: number, step: number): number[] =>
  Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);
const truthOf = ({ S, sigma, beta, r, q }: Market): string =>
  `S = ${S}, σ = ${sigma}, β = ${beta}, r = ${r}, q = ${q}`;
const digits = (date: Date): string => iso(date).replaceAll("-", "");
const letter = ({ type }: SimulatedQuote): string => type[0].toUpperCase();
const word = ({ type }: SimulatedQuote): string => (type === "call" ? "Call" : "Put");
const occ = (quote: SimulatedQuote): string =>
  `SYN${digits(quote.expiry).slice(2)}${letter(quote)}${String(quote.strike * 1000).padStart(8, "0")}`;
const prices = ({ last, bid, ask }: SimulatedQuote): string[] => [last, bid, ask].map(cents);

function sideBySide(titles: Cell[][], dateOf: (date: Date) => string, pairs: SimulatedQuote[][]): string {
  const names = ["Last Sale", "Bid", "Ask", "Volume", "IV"];
  const leg = (quote: SimulatedQuote): Cell[] => [
    occ(quote),
    ...prices(quote),
    quote.volume,
    quote.vol.toFixed(4),
  ];
  return csv([
    ...titles,
    ["Expiration Date", "Calls", ...names, "Strike", "Puts", ...names],
    ...pairs.map(([call, put]) => [dateOf(call.expiry), ...leg(call), cents(call.strike), ...leg(put)]),
  ]);
}

function mirrored(pairs: SimulatedQuote[][]): string {
  const names = ["VOLUME", "IV", "LTP"];
  const shown = (value: number, places = 2): string => (value ? grouped(value, "en-IN", places) : "-");
  const outer = ({ volume, vol, last }: SimulatedQuote): string[] => [
    shown(volume, 0),
    shown(100 * vol),
    shown(last),
  ];
  const inner = ({ bid, ask }: SimulatedQuote): string[] => [shown(bid), shown(ask)];
  return csv([
    ["CALLS", "", "PUTS"],
    ["", ...names, "BID", "ASK", "STRIKE", "BID", "ASK", ...names.toReversed(), ""],
    ...pairs.map(([call, put]) => [
      "",
      ...outer(call),
      ...inner(call),
      shown(call.strike),
      ...inner(put),
      ...outer(put).reverse(),
      "",
    ]),
  ]);
}

function withDaysToExpiry(quotes: SimulatedQuote[]): string {
  return csv([
    ["Symbol", "Strike", "Last", "Bid", "Ask", "IV", "Volume", "Type", "DTE", "Exp Date", "Time"],
    ...quotes.map((quote) => [
      `SYN|${digits(quote.expiry)}|${cents(quote.strike)}${letter(quote)}`,
      quote.strike,
      ...prices(quote),
      `${cents(100 * quote.vol)}%`,
      quote.volume,
      word(quote),
      quote.days,
      monthFirst(quote.expiry).replace(/\d\d(\d\d)$/, "$1"),
      quote.volume ? "03/14/25" : "N/A",
    ]),
    ["Synthetic quotes, simulated from the CEV model"],
  ]);
}

export function chainSamples(): Sample[] {
  const index = (seed: number, expiries = EXPIRIES, step = 100): SimulatedQuote[][] =>
    simulateChain(INDEX, expiries, range(3800, 5800, step), seed);
  const stock = (seed: number): SimulatedQuote[][] =>
    simulateChain(STOCK, ["2025-09-19"], range(60, 150, 2.5), seed);
  const [onIndex, onStock] = [truthOf(INDEX), truthOf(STOCK)];
  return [
    {
      name: "synthetic-chain.csv",
      layout: "Spot and date above the header; calls and puts side by side",
      truth: onIndex,
      text: sideBySide(
        [
          ["SYNTHETIC INDEX", `Last: ${cents(INDEX.S)}`, "Change: 12.50"],
          ["Date: March 14, 2025 at 4:15 PM EDT"],
        ],
        (date) => date.toUTCString().replace(/(...), (..) (...) (....).*/, "$1 $3 $2 $4"),
        index(101),
      ),
    },
    {
      name: "synthetic-chain-old-style.dat",
      layout: "The same, with an unlabelled spot and the month first",
      truth: onIndex,
      text: sideBySide(
        [["^SYN (Synthetic Index)", INDEX.S, 12.5], ["Mar 14 2025 @ 16:15 ET"]],
        monthFirst,
        index(202, EXPIRIES.slice(1, 3)),
      ),
    },
    {
      name: "synthetic-chain-dte.csv",
      layout: "One option a row; days to expiry, percent signs, a note below; no spot",
      truth: onStock,
      text: withDaysToExpiry(stock(303).flat()),
    },
    {
      name: "synthetic-chain-mirrored-exp-17-Apr-2025.csv",
      layout: "Mirrored columns, Indian digit groups; the expiry only in the name; no spot or date",
      truth: onIndex,
      needs: { "as-of": INDEX.asOf },
      text: mirrored(index(404, EXPIRIES.slice(0, 1), 50)),
    },
    {
      name: "synthetic-chain-calls.csv",
      layout: "Calls only; expiry and side in the OCC symbol; no spot",
      truth: onStock,
      needs: { spot: String(STOCK.S), rate: "4%" },
      text: csv([
        [
          "contractSymbol",
          "lastTradeDate",
          "strike",
          "lastPrice",
          "bid",
          "ask",
          "volume",
          "impliedVolatility",
        ],
        ...stock(505).map(([call]) => [
          occ(call),
          `2025-03-${call.volume > 100 ? 14 : 11} 19:45:00+00:00`,
          call.strike,
          ...prices(call),
          call.volume,
          call.vol.toFixed(6),
        ]),
      ]),
    },
    {
      name: "synthetic-chain-typed.csv",
      layout: "Typed in a spreadsheet: last prices only, time in years, the rate as `4`",
      truth: onStock,
      needs: { rate: "4%" },
      text: csv([
        ["Option Type", "Underlying Price", "Strike Price", "Time to Expiry", "Interest Rate", "LTP"],
        ...stock(606)
          .flat()
          .map(({ type, strike, days, last }) => [
            type.toUpperCase(),
            cents(STOCK.S),
            cents(strike),
            (days / 365).toFixed(4),
            4,
            cents(last),
          ]),
      ]),
    },
    {
      name: "synthetic-chain-long.csv",
      layout: "One option a row, the spot in a column; no date",
      truth: onIndex,
      needs: { "as-of": INDEX.asOf },
      text: csv([
        ["Expiration Date", "Last Sale", "Bid", "Ask", "Volume", "Strike", "Type", "Index Spot"],
        ...index(707)
          .flat()
          .map((quote) => [
            iso(quote.expiry),
            ...prices(quote),
            quote.volume,
            quote.strike,
            word(quote),
            INDEX.S,
          ]),
      ]),
    },
  ];
}

/** Those that are not tables of prices. */
export function otherFormats(): Sample[] {
  const strikes = range(80, 120, 5);
  const quotes = simulateChain(STOCK, EXPIRIES, strikes, 11).flat();
  const side = (wanted: string): object[] =>
    quotes
      .filter(({ type, expiry }) => type === wanted && iso(expiry) === EXPIRIES[1])
      .map(({ strike, bid, ask }) => ({ strike, bid: Number(cents(bid)), ask: Number(cents(ask)) }));
  const options = [{ expiration: EXPIRIES[1], calls: side("call"), puts: side("put") }];
  const smile = (at: number): string[] =>
    quotes.filter(({ type, strike }) => type === "call" && strike === at).map(({ vol }) => cents(100 * vol));
  return [
    {
      name: "synthetic-chain-nested.json",
      text: `${JSON.stringify({ date: STOCK.asOf, spot: STOCK.S, options }, null, 2)}\n`,
      layout: "JSON: lists of calls and puts under an expiry",
      truth: truthOf(STOCK),
    },
    {
      name: "synthetic-volatilities.csv",
      text: csv([
        [`Date: ${STOCK.asOf}`, `Spot: ${STOCK.S}`, "Rate: 4%", "Yield: 0%"],
        ["Strike", ...EXPIRIES],
        ...strikes.map((strike) => [strike, ...smile(strike)]),
      ]),
      layout: "A grid of implied volatilities in percent: strikes down, expiries across",
      truth: truthOf(STOCK),
    },
  ];
}
