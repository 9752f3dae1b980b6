// What the reader of a report must know to trust it.
import { rounded } from "../../text/format";
import type { Chain } from "../data";
import { ASSUMED } from "./american/evidence";
import type { Arbitrage, Terms } from "./report";
import type { Smile, Smiles } from "./smiles";
import { isOfVolatilities } from "./terms";

function pricesNote(chain: Chain, { exercise, findings }: Smiles): string {
  if (isOfVolatilities(chain))
    return "The file has volatilities, and no prices. Each is priced as a European call and put by Black's formula; the errors and any arbitrage are in those prices.";
  if (exercise === "american")
    return "The quotes are taken as American. Each loses its premium for early exercise, so the volatilities, fits and errors are those of the European price that is left. Dividends count as a steady yield.";
  const isAssumed = findings.some(({ key, basis }) => key === "exercise" && basis === ASSUMED);
  const doubt =
    " Options on single stocks and funds are mostly American: if these are, correct the exercise.";
  return `The quotes are taken as European.${isAssumed ? doubt : ""}`;
}

export function chainNotes(chain: Chain, read: Smiles, arbitrage: Arbitrage[]): string[] {
  const { smiles, spreads, exercise } = read;
  const notes = [pricesNote(chain, read)];
  if (smiles.every(({ terms }) => terms.S !== chain.spot))
    notes.push(
      "With no spot, each expiry's forward stands for S: in K/S, in S/K and in CEV's σ, the local volatility at S.",
    );
  if (!spreads && !isOfVolatilities(chain))
    notes.push(
      "These are last prices, which may be hours apart. An arbitrage among them may not be tradable.",
    );
  const kinds = new Set(arbitrage.map(({ kind }) => kind));
  if (exercise === "european" && (kinds.has("bound") || kinds.has("calendar")))
    notes.push("A bound or calendar arbitrage rests on the forward and discount, which are estimates.");
  if (exercise === "american" && kinds.has("bound"))
    notes.push(
      "A bound arbitrage rests on the spot, forward and discount, which may not be those of the quote.",
    );
  return notes;
}

const FEW_QUOTES = 3;
/** A yield beyond this size, over a gap of more than `SPOT_GAP`, is more likely a spot from another hour. */
const ODD_YIELD = 0.2;
const SPOT_GAP = 0.005;

/** Signs that the date or the spot does not belong with the quotes. */
function doubts(smiles: Smile[]): string[] {
  const named = (some: Smile[]): string => {
    const { expiry, T } = some[0].terms;
    return (expiry ?? `T = ${T.toPrecision(3)}`) + (some.length > 1 ? ` and ${some.length - 1} more` : "");
  };
  const thin = smiles.filter(({ used }) => used.length < FEW_QUOTES);
  const odd = smiles.filter(({ terms: { q, T } }) => Math.abs(q) > ODD_YIELD && Math.abs(q * T) > SPOT_GAP);
  const found = [];
  if (thin.length)
    found.push(
      `Fewer than ${FEW_QUOTES} quotes are usable for ${named(thin)}, so its volatility means little. If it had already expired, correct the valuation date.`,
    );
  if (odd.length)
    found.push(
      `The spot and the forward for ${named(odd)} imply a yield of ${(100 * odd[0].terms.q).toFixed(0)}% a year. The spot may not be from the time of the quotes; the fits rest on the forward.`,
    );
  return found;
}

/** A given rate or yield may be this far from the quotes' own without remark. */
const SAME_RATE = 0.01;

/** The last expiry shows both best. */
function overruled(chain: Chain, { r, q, S, discountFrom, forwardFrom }: Terms): string[] {
  const pairs = [
    ["rate", r, discountFrom === "parity"],
    ["yield", q, forwardFrom === "parity" && S === chain.spot],
  ] as const;
  const percent = (value: number): string => `${rounded(100 * value, 3)}%`;
  return pairs.flatMap(([name, shown, isShown]) => {
    const given = chain[name] ?? shown;
    if (!isShown || Math.abs(given - shown) < SAME_RATE) return [];
    return `Put-call parity shows a ${name} of ${percent(shown)}, which is used in place of ${percent(given)}.`;
  });
}

export function chainWarnings(chain: Chain, { smiles, spreads, warnings }: Smiles): string[] {
  const found = [...chain.warnings, ...warnings];
  if (chain.hasSpreads && !spreads)
    found.push("No quote has both a bid and an ask, so the last prices are used.");
  const [noRate, noForward] = isOfVolatilities(chain)
    ? ["The file gives no interest rate", "The file gives no forward, so it"]
    : ["The quotes do not show the interest rate", "Without both calls and puts the forward"];
  if (smiles.some(({ terms }) => terms.discountFrom === "zero rate"))
    found.push(`${noRate}, so it is taken as 0. Give the rate for better figures.`);
  if (chain.yield === undefined && smiles.some(({ terms }) => terms.forwardFrom === "spot"))
    found.push(`${noForward} comes from the spot, with no dividends. Give the yield if there is one.`);
  return [...found, ...overruled(chain, smiles[smiles.length - 1].terms), ...doubts(smiles)];
}

export function laterWarnings(chain: Chain, later: Chain, smiles: Smiles): string[] {
  const found = chainWarnings(later, smiles).map((warning) => `In the later file: ${warning}`);
  if (chain.asOf && later.asOf && later.asOf < chain.asOf)
    found.push(`The later file is of ${later.asOf}, which is before ${chain.asOf}.`);
  return found;
}
