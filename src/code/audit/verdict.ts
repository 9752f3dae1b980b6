// What an audit says of a pricer. It is plain data, and but for `start` and `end` it is public.
import { formatNumber } from "../../text/format";
import type { OptionType } from "../../models/contract";
import type { Quantity } from "./quantities";

export interface Verdict {
  verdict: "agrees" | "approximates" | "differs" | "unrecognised";
  /** The function of ours that it was compared with. */
  model?: string;
  quantity?: Quantity;
  /** Left out if it serves both. */
  type?: OptionType;
  /** In words: "Black-Scholes call". */
  title?: string;
  conventions: string[];
  /** The largest error; for one that differs, the simplest input that shows it. `at` holds the model's inputs. */
  worst?: { at: Record<string, number | string>; got: number; expected: number };
  reason?: string;
}

export interface Audit extends Verdict {
  name: string;
  /** Which of its results, if it has several. */
  output?: string;
  /** How many it has, which tells overloads apart. */
  parameters: number;
  path: string;
  /** Where the definition starts, and where its name stands. */
  start: number;
  nameSpan: { start: number; end: number };
  /** A comment says that it is meant to be as it is. */
  isSilenced: boolean;
}

export const SILENCER = "vollens: ignore";

const minus = (text: string): string => text.replace(/^-/, "−");

function inputsText(at: Record<string, number | string>): string {
  const shown = Object.entries(at).filter(
    ([name, value]) => name !== "type" && name !== "exercise" && (name !== "q" || value !== 0),
  );
  return shown
    .map(
      ([name, value]) =>
        `${name.replace("sigma", "σ").replace("beta", "β")}=${typeof value === "number" ? formatNumber(value, 4) : value}`,
    )
    .join(", ");
}

const size = (error: number): string =>
  error === 0 ? "the last digit" : error < 0.01 ? error.toExponential(0) : formatNumber(error, 2);

/** "agrees to 2e-16", and so on. */
export function verdictText({ verdict, worst, type, quantity }: Verdict): string {
  if (!worst) return verdict;
  const { at, got, expected } = worst;
  const error = Math.abs(got - expected);
  if (verdict === "agrees") return `agrees to ${size(error)}`;
  if (verdict === "approximates") return `approximates it, to ${size(error)} at worst`;
  let digits = 3;
  while (digits < 12 && got.toPrecision(digits - 1) === expected.toPrecision(digits - 1)) digits++;
  const [given, truth] = [got, expected].map((value) =>
    minus(Math.abs(value) < 1000 ? value.toPrecision(digits) : formatNumber(value, digits + 2)),
  );
  const kind = type || quantity === "gamma" || quantity === "vega" ? "" : `for a ${at.type} `;
  return `differs: ${kind}at ${inputsText(at)} it gives ${given}, and the model ${truth}`;
}

/** A name of the user's keeps its case. */
const sentence = (text: string): string =>
  `${text.replace(/^(?=(?:it|its|a|the|likely|worst|conventions|for|not|single)[ :])./, (first) => first.toUpperCase())}.`;

/** What explains the verdict, as sentences. */
export function detailsText({ verdict, conventions, worst, reason }: Verdict): string {
  const where =
    verdict === "approximates" && worst && `worst for a ${worst.at.type} at ${inputsText(worst.at)}`;
  const parts = [reason, where, conventions.length > 0 && `conventions: ${conventions.join("; ")}`];
  return parts.flatMap((part) => (part ? sentence(part) : [])).join(" ");
}

export function auditText(audit: Verdict): string {
  return [`${audit.title ? `${audit.title}; ` : ""}${verdictText(audit)}.`, detailsText(audit)]
    .filter(Boolean)
    .join(" ");
}
