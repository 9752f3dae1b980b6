// What passes between the host and the page of an option chain or a price history.
import type {
  Arbitrage,
  ChainReport,
  ChainSummary,
  ErrorTable,
  ExpiryDetail,
  ExpiryReport,
  Interpolation,
  Model,
  SurfacePoint,
  Terms,
} from "../../market/chain/report";
import type { Corrections, Finding, MarketErrorCode, Question } from "../../market/data";
import type { HistoryReport } from "../../market/history/report";
import type { Grid, Scale } from "./grid";

export type * from "../../market/chain/report";
export type * from "../../market/history/report";
export type { Finding };

export const ANALYSES = { chain: "Option chain", history: "Price history" };

export type Analysis = keyof typeof ANALYSES;

/** What the user may tell an analysis, as typed. */
export interface Answers extends Corrections {
  tick?: string;
}

export const ANSWER_LABELS: Record<keyof Answers, string> = {
  sheet: "sheet",
  spot: "spot",
  "as-of": "valuation date",
  expiry: "expiry date",
  rate: "rate",
  yield: "dividend yield",
  exercise: "exercise",
  side: "side",
  "time-unit": "time unit",
  column: "price column",
  ticker: "ticker",
  duplicates: "repeated date",
  tick: "tick",
  "date-order": "date order",
  decimal: "decimal mark",
  columns: "columns",
};

/** The second file is a later day's chain, or the stocks' leverage. */
export type Role = "main" | "second";

export interface Source {
  uri: string;
  name: string;
  answers: Answers;
}

export interface Subject {
  analysis: Analysis;
  main: Source;
  second?: Source;
}

export const MARKET_STATE_VERSION = 1;

/** What VS Code keeps for a tab while it is hidden, and across a reload. */
export interface MarketState {
  version: typeof MARKET_STATE_VERSION;
  subject: Subject;
  /** What the page's own controls are set to, by name. */
  choices: Record<string, string>;
}

export interface Problem {
  role: Role;
  code: MarketErrorCode | "cancelled";
  message: string;
  question?: Omit<Question, "key"> & { key: keyof Answers };
  /** The file is of the kind that the other analysis reads. */
  suitsOther?: boolean;
}

export type Prompt = NonNullable<Problem["question"]> & { message: string };

export interface Surface extends Grid {
  scale: Scale;
}

/** An expiry with its used quotes, thinned if there are very many. A volatility that is unknown is NaN. */
export interface QuotedExpiry extends Terms, Pick<ExpiryReport, "atmVol" | "used"> {
  quotes: Record<"strike" | "bidVol" | "vol" | "askVol", Float64Array>;
}

/** What the page shows while the fits are made. */
export interface SmilesPicture extends ChainSummary {
  kind: "smiles";
  expiries: QuotedExpiry[];
}

export interface ChainPicture extends Omit<ChainReport, "expiries" | "arbitrage"> {
  kind: "chain";
  /** Those that are fitted, with their titles. */
  models: Partial<Record<Model, string>>;
  expiries: (QuotedExpiry & Omit<ExpiryReport, "quotes">)[];
  arbitrage: { counts: Partial<Record<Arbitrage["kind"], number>>; largest: Arbitrage[] };
  /** Volatility in percent, by strike and days. One expiry makes none. */
  surfaces?: Record<Interpolation, Surface>;
}

export interface ExpiryPicture extends ExpiryDetail {
  index: number;
  /** Each CEV fit that converged, as a call at the money. */
  expressions: Partial<Record<ErrorTable["fit"], string>>;
}

export interface HistoryPicture extends HistoryReport {
  kind: "history";
  findings: Finding[];
  tick: number;
  /** How many there are. Of very many, `series` holds the first. */
  stocks: number;
  /** Each stock's regression, thinned if it is long. */
  scatters: { x: Float64Array; y: Float64Array }[];
}

/** Both are there when only the second file is at fault. */
export interface Result {
  picture?: SmilesPicture | ChainPicture | HistoryPicture;
  problem?: Problem;
  /** How the second file was read. */
  secondFindings?: Finding[];
}

/** The strike and the expiry are as typed. */
export interface LookUp {
  strike: string;
  expiry: string;
  interpolation: Interpolation;
}

export type Found = SurfacePoint | { fault: string };

export type MarketRequest =
  | { kind: "ready" | "cancel" | "retry" | "switch" | "add-file" | "remove-file" }
  | { kind: "correct"; role: Role; answers: Answers }
  | { kind: "expiry"; index: number }
  | ({ kind: "look-up" } & LookUp)
  | { kind: "price"; expression: string };

export type MarketReply =
  /** With no result, the work has begun. */
  | { kind: "status"; subject: Subject; result?: Result }
  /** With any picture that can be shown already. */
  | { kind: "progress"; done: number; early?: Result["picture"] }
  | { kind: "expiry"; picture: ExpiryPicture }
  | { kind: "found"; found: Found };
