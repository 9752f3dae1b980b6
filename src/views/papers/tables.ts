// Each published table: how the authors computed it, how it is laid out, and what went wrong in it.
import { formatInput } from "../../text/format";
import type { Preset } from "../protocol";
import { BECKERS, BECKERS_COX, CHAMBERS_NAWALKHA } from "./printed";
import type { Args } from "../scene/sole-call";

export interface PrintedCell {
  printed: number;
  /** The inputs that its place in the table sets. */
  args: Args;
}

export interface PrintedTable {
  title: string;
  header: string[];
  rows: { labels: string[]; cells: (PrintedCell | null)[] }[];
}

export interface Paper {
  preset: Preset;
  title: string;
  caption: string;
  decimals: number;
  /** The inputs that the table itself sets, so that they have no controls. */
  fixed: string[];
  tables: PrintedTable[];
  /** The arguments that repeat the slip and that mend it, and what it is. */
  slip?: { repeated: Args; mended: Args; cause: string };
  /** Why the print may differ from its recomputation. */
  mismatch: string;
}

const EXPIRIES = ["0.25", "0.5", "0.75", "1"];

/** Every input is written out, so that the user's defaults cannot change the paper's numbers. */
function chambersNawalkha(
  number: number,
  name: string,
  args: string,
  description: string,
  cause?: string,
): Paper {
  const source = `iv_error(${args}, K=70..130 step 5, T=[${EXPIRIES.join(", ")}], r=5%, σ=41%, type=call)`;
  const rows = CHAMBERS_NAWALKHA[number - 1].map(([K, ...errors]) => ({
    labels: [String(K)],
    cells: errors.map((printed, i) => ({ printed, args: { K: String(K), T: EXPIRIES[i] } })),
  }));
  return {
    preset: {
      title: `Table ${number}: ${name}`,
      description,
      scene: { view: "papers", source, options: {} },
    },
    title: `Chambers and Nawalkha (2001), Table ${number}`,
    caption: `The true volatility less the ${name} estimate of it.`,
    decimals: 4,
    fixed: ["method", "K", "T", "as_printed"],
    tables: [{ title: "", header: ["K \\ T", ...EXPIRIES], rows }],
    slip: cause ? { repeated: { as_printed: "true" }, mended: { as_printed: "false" }, cause } : undefined,
    mismatch: "The cause is not known.",
  };
}

const SPOT = "The paper's caption gives S as 95.21, but its numbers come from 95.12: change S to see.";

export const IV_PAPERS: Record<string, Paper> = {
  chance: chambersNawalkha(
    1,
    "Chance",
    "method=chance, as_printed=true, atm_vol=35%, F=100",
    "Each expiry has its own spot, 100·e^(−rT), and its own start, from its at-the-money call at 35%.",
    "The paper's volga lacks a factor d1.",
  ),
  "chambers-nawalkha": chambersNawalkha(
    2,
    "Chambers-Nawalkha",
    "method=chambers-nawalkha, σ0=sqrt(2*pi)*13.21/95.12, S=95.12, q=0",
    `Every cell starts from Brenner and Subrahmanyam's estimate for the one-year call. ${SPOT}`,
  ),
  "corrado-miller": chambersNawalkha(
    3,
    "Corrado-Miller",
    "method=corrado-miller, as_printed=true, S=95.12, q=0",
    `Corrected, this formula beats Chance's, which reverses the paper's equally weighted ranking. ${SPOT}`,
    "Where the radicand D is negative the table uses −√|D|, though the paper's text says zero.",
  ),
  bharadia: chambersNawalkha(4, "Bharadia", "method=bharadia, S=95.12, q=0", SPOT),
};

const MONTHS = [1, 4, 7];

/** One table for each spot and expiry, so that the models stand side by side. */
function beckersTable(spot: number, months: number): PrintedTable {
  const rows = BECKERS.filter(([S]) => S === spot).map(([S, sigma, K, ...prices]) => {
    const σ = formatInput(sigma, "percent");
    const cell = (printed: number, β: number, method: Args = {}): PrintedCell => {
      return { printed, args: { S: String(S), K: String(K), T: `${months}m`, σ, β: String(β), ...method } };
    };
    const cox = BECKERS_COX.find((row) => [S, sigma, K, months].every((input, i) => row[i] === input));
    const exact = [2, 1, 0].map((β, i) => cell(prices[MONTHS.length * i + MONTHS.indexOf(months)], β));
    return { labels: [σ, String(K)], cells: [...exact, cox ? cell(cox[4], 1, { method: "cox" }) : null] };
  });
  const hasCox = rows.some(({ cells }) => cells[3]);
  return {
    title: `S = ${spot}, ${months} month${months > 1 ? "s" : ""}`,
    header: ["σ", "K", "β = 2", "β = 1", "β = 0", ...(hasCox ? ["Cox"] : [])],
    rows: hasCox ? rows : rows.map(({ labels, cells }) => ({ labels, cells: cells.slice(0, -1) })),
  };
}

export const BECKERS_PAPER: Paper = {
  preset: {
    title: "Beckers: Table II",
    description:
      "The expression is one block of the table. The table sets S, K, T, σ and β for each cell, and takes the other inputs from it.",
    scene: {
      view: "papers",
      source:
        "cev(S=40, K=30..50 step 5, T=[1m, 4m, 7m], r=ln(1.05), q=0, σ=30%, β=1, type=call, match=beckers)",
      options: {},
    },
  },
  title: "Beckers (1980), Table II",
  caption:
    "Prices under Black-Scholes (β = 2), the square-root model (1) and the absolute model (0), and by Cox's approximation for β = 1.",
  decimals: 3,
  fixed: ["S", "F", "K", "T", "σ", "δ", "β", "exponent", "method", "match"],
  tables: [20, 40, 60].flatMap((spot) => MONTHS.map((months) => beckersTable(spot, months))),
  slip: {
    repeated: { match: "beckers" },
    mended: { match: "variance" },
    cause: "The paper matches δ to a lognormal variance that has a spare factor e^(σ²T).",
  },
  mismatch: "The paper's root for δ in the absolute model is off at high σ and long T.",
};
