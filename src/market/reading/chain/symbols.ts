// What a contract's symbol, or a word for its side, says.
import type { OptionType } from "../../../models/contract";
import { dayOf, parseDate } from "../dates";

export interface OptionSymbol {
  root: string;
  expiry: number;
  type: OptionType;
  strike: number;
}

export function parseSide(text: string | undefined): OptionType | undefined {
  if (/^(c|ce|ca|calls?([ _]options?)?|kauf|compra|achat|认购)\.?$/i.test(text ?? "")) return "call";
  return /^(p|pe|pa|puts?([ _]options?)?|verkauf|venta|venda|vente|认沽)\.?$/i.test(text ?? "")
    ? "put"
    : undefined;
}

const ROOT = "^(?:O:|[.+^-])?(?<root>[A-Z][A-Z._/]{0,11}?\\d??)";
const STRIKE = "(?<strike>\\d+(?:\\.\\d+)?)";
const FORMS = [
  // OCC (AAPL250620C00200000), and brokers' short form (.AAPL250620C200).
  `${ROOT}[ _]*(?<date>\\d{6})(?<side>[CP])${STRIKE}$`,
  // BTC-27JUN25-60000-C, SPY|20210115|25.00C, AAPL 06/20/2025 200.00 Call.
  `${ROOT}[-| ]+(?<date>\\d{6}|\\d{8}|\\d\\d? ?[A-Z]{3} ?\\d\\d|\\d\\d/\\d\\d/\\d{2,4}|[A-Z]{3} \\d\\d? '?\\d{2,4})[-| ]+\\$?${STRIKE}[-| ]*(?<side>[CP])(?:all|ut|E)?$`,
  // C-BTC-60000-270625, with the day first.
  `^(?<side>[CP])-(?<root>[A-Z]+)-${STRIKE}-(?<date>\\d{6})$`,
  // AAPL US 06/20/25 C200 Equity.
  `${ROOT} (?:US )?(?<date>\\d\\d?/\\d\\d?/\\d\\d) (?<side>[CP])${STRIKE}(?: \\w+)?$`,
].map((form) => new RegExp(form, "i"));

/** The older form, as in "13 Dec 125.00 (IBM1327L125)". Months run from A for calls and from M for puts. */
function parseOpra(text: string): OptionSymbol | undefined {
  const match = /([\d.]+) \(([A-Z]+\d??)(\d\d)(\d\d)([A-X])[\d.]+(?:-\w+)?\)$/.exec(text.toUpperCase());
  if (!match) return undefined;
  const [, strike, root, year, day, letter] = match;
  const code = letter.charCodeAt(0) - "A".charCodeAt(0);
  return {
    root,
    expiry: dayOf(+year, (code % 12) + 1, +day),
    type: code < 12 ? "call" : "put",
    strike: +strike,
  };
}

export function parseSymbol(text: string | undefined): OptionSymbol | undefined {
  if (!text || text.length < 9 || text.length > 50) return undefined;
  for (const form of FORMS) {
    const parts = form.exec(text)?.groups;
    if (!parts) continue;
    const { root, date, side, strike } = parts;
    const [year, day] = text.endsWith(`-${date}`) && text[1] === "-" ? [4, 0] : [0, 4];
    const expiry = /^\d{6}$/.test(date)
      ? dayOf(+date.slice(year, year + 2), +date.slice(2, 4), +date.slice(day, day + 2))
      : parseDate(date, "mdy");
    if (Number.isNaN(expiry)) return undefined;
    return {
      root: root.toUpperCase(),
      expiry,
      type: side.toUpperCase() === "C" ? "call" : "put",
      strike: /^\d{8}$/.test(strike) ? +strike / 1000 : +strike,
    };
  }
  return parseOpra(text);
}
