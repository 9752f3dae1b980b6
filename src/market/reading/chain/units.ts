// Whether prices and strikes are in one unit. By parity, call less put falls by about 1 as the strike rises by 1.
import type { ExpiryQuotes, OptionQuote } from "../../data";
import { priceOf } from "./checks";
import { median } from "../numbers";
import type { Reading } from "../reading";

interface Pair {
  strike: number;
  call: number;
  put: number;
}

/** Quotes are in the order of their strikes, the call before the put. */
function pairsOf(quotes: OptionQuote[]): Pair[] {
  return quotes.slice(0, 2000).flatMap((call, i) => {
    const put = quotes.at(i + 1);
    const isPair = put && call.type === "call" && put.type === "put" && call.strike === put.strike;
    return isPair && priceOf(call) > 0 && priceOf(put) > 0
      ? { strike: call.strike, call: priceOf(call), put: priceOf(put) }
      : [];
  });
}

function scalePrices(quotes: OptionQuote[], factor: number): void {
  for (const quote of quotes) for (const price of ["bid", "ask", "last"] as const) quote[price] *= factor;
}

export function settleUnits(expiries: ExpiryQuotes[], reading: Reading): void {
  const pairs = expiries.slice(0, 20).map(({ quotes }) => pairsOf(quotes));
  const slopes = pairs.flatMap((own) =>
    own.slice(1).map((b, i) => (own[i].call - own[i].put - b.call + b.put) / (b.strike - own[i].strike)),
  );
  const slope = median(slopes);
  if (slopes.length < 4 || slope <= 0 || (slope > 0.2 && slope < 5)) return;

  // In units of the underlying, as options on coins are quoted, call less put is 1 - K/F.
  const forwardOf = (own: Pair[]): number =>
    median(own.map(({ strike, call, put }) => strike / (1 - call + put)));
  const all = pairs.flat();
  const forward = forwardOf(all);
  if (all.every(({ call }) => call < 1.05) && Math.abs(slope * forward - 1) < 0.25) {
    for (const { quotes } of expiries) scalePrices(quotes, forwardOf(pairsOf(quotes)) ?? forward);
    reading.note("Prices", "in units of the underlying, converted at each forward", "from put-call parity");
  } else if (slope > 0.0007 && slope < 0.0011) {
    for (const { quotes } of expiries) for (const quote of quotes) quote.strike /= 1000;
    reading.note("Strikes", "in thousandths", "from put-call parity");
  } else if (slope > 70 && slope < 110) {
    for (const { quotes } of expiries) scalePrices(quotes, 0.01);
    reading.note("Prices", "in cents, or for 100 shares", "from put-call parity");
  } else {
    const found = `call less put falls by ${slope.toPrecision(2)} for each 1 of strike`;
    reading.warnings.push(`Prices and strikes seem to be in different units: ${found}.`);
  }
}
