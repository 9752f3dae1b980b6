// The Financial Toolbox's closed forms, which users' pricers wrap. Theta is per year, and vega and rho are per unit.
import { normalCdf, normalPdf } from "../../../../numerics/normal";
import { native } from "../../../interpreter/natives";
import { unfollowed, type Value } from "../../../values/value";
import { expanded, outputs } from "../matrices";

interface Terms {
  spot: number;
  rate: number;
  dividend: number;
  time: number;
  /** The spot and the strike, each discounted. */
  asset: number;
  cash: number;
  /** σ√T. */
  deviation: number;
  /** N(d1) and N(d2) for a call, and −N(−d1) and −N(−d2) for a put. */
  n1: number;
  n2: number;
  density: number;
}

function termsOf(sign: number, [spot, strike, rate, time, sigma, dividend = 0]: number[]): Terms {
  if (![spot, strike, time, sigma].every((one) => one > 0 && one < Infinity)) unfollowed();
  const [asset, cash] = [spot * Math.exp(-dividend * time), strike * Math.exp(-rate * time)];
  const deviation = sigma * Math.sqrt(time);
  const d1 = Math.log(asset / cash) / deviation + deviation / 2;
  const [n1, n2] = [d1, d1 - deviation].map((d) => sign * normalCdf(sign * d));
  return { spot, rate, dividend, time, asset, cash, deviation, n1, n2, density: normalPdf(d1) };
}

const MARKET = "Price Strike Rate Time Volatility";

/** For a call, then for a put. */
const both = (f: (terms: Terms) => number): Value =>
  native(`${MARKET} Yield?`, (args) =>
    outputs(
      [1, -1].map((sign) => expanded(args, (...xs) => f(termsOf(sign, xs)))),
      ["call", "put"],
    ),
  );

const either = (f: (terms: Terms) => number): Value =>
  native(`${MARKET} Yield?`, (args) => expanded(args, (...xs) => f(termsOf(1, xs))));

const price = ({ asset, cash, n1, n2 }: Terms): number => asset * n1 - cash * n2;

export const FINANCE: Record<string, Value> = {
  blsprice: both(price),
  blkprice: native(MARKET, (args) =>
    outputs(
      [1, -1].map((sign) => expanded([...args, args[2]], (...xs) => price(termsOf(sign, xs)))),
      ["call", "put"],
    ),
  ),
  blsdelta: both(({ asset, spot, n1 }) => (asset / spot) * n1),
  blsrho: both(({ cash, time, n2 }) => cash * time * n2),
  blstheta: both(
    ({ asset, cash, rate, dividend, time, deviation, n1, n2, density }) =>
      dividend * asset * n1 - rate * cash * n2 - (asset * density * deviation) / (2 * time),
  ),
  blsgamma: either(({ asset, spot, deviation, density }) => (asset * density) / (spot * spot * deviation)),
  blsvega: either(({ asset, time, density }) => asset * density * Math.sqrt(time)),
};
