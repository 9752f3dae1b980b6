import type { Doubt, KnownCall, Origin } from "../../code/reading/found";
import { GREEKS as GREEK_FIELDS } from "../../catalog/models";
import type { Field } from "../../models/description";
import { describeAssumed, describeValue, tabulate } from "../../language/assist/describe";
import type { Evaluation, Sweep } from "../../language/evaluation";
import { resolveFunction } from "../../language/spellings/functions";
import { asWritten } from "../../language/words";
import { formatInput, formatNumber } from "../../text/format";
import type { Insight } from "../../language/assist/insight";
import { countSweeps } from "../scene/sweeps";
import { plotImage, type Shade } from "./plot";
import { commandLink, escapeMarkdown, markdownTable, paragraphs } from "../../text/markdown";

export const HOVER_COMMANDS = [
  "vollens.copy",
  "vollens.insert",
  "vollens.openPlayground",
  "vollens.openErrorGrid",
];

/** What is known of where an expression came from. A worksheet's line has only its text. */
export type Subject = Pick<KnownCall, "standalone"> &
  Partial<Pick<KnownCall, "library" | "note" | "origins" | "unknown">>;

/** Each Greek's unit, then the trader's, with how many of those make one of the first. */
const GREEKS: Record<string, [string, string, number] | undefined> = {
  delta: undefined,
  gamma: undefined,
  vega: ["1.00", "point", 100],
  theta: ["year", "day", 365],
  rho: ["1.00", "point", 100],
};

const percent = (value: number, digits: number): string => formatInput(value, "percent", digits);
export const line = (parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" · ");
const shorten = (text: string): string => (text.length > 300 ? `${text.slice(0, 300)}…` : text);
export const plain = (text: string): string => escapeMarkdown(shorten(text));

function headline(
  evaluation: Evaluation,
  { library, note }: Subject,
  position: Insight["position"],
  digits: number,
): string {
  const { call, value } = evaluation;
  const { field, title } = call ?? position ?? {};
  const spec = call && resolveFunction(call.name);
  const isVolatility = (call?.field ? spec?.fields[call.field] : spec)?.measure === "percent";
  const units = field ? GREEKS[field] : undefined;
  let gloss = "";
  if (typeof value === "number" && isVolatility) gloss = ` (${percent(value, 4)})`;
  if (typeof value === "number" && units) {
    gloss = ` per ${units[0]} (${formatNumber(value / units[2], digits)} per ${units[1]})`;
  }
  const words = line([field, title, library && (note ? `${library}: ${note}` : library)]);
  return `**${escapeMarkdown(describeValue(evaluation, digits))}**${escapeMarkdown(gloss)} &ensp;${plain(words)}`;
}

export function originsLine(origins: Origin[]): string {
  const sources = origins.map(({ name, value, line, cell }) => {
    const written = typeof value === "number" ? formatNumber(value) : value;
    return `${name}=${written} (${cell ? `cell ${cell}, ` : ""}line ${line})`;
  });
  return sources.length ? `from: ${plain(sources.join(", "))}` : "";
}

export function doubtLines(doubts: Doubt[]): string {
  return doubts
    .slice(0, 6)
    .map(({ name, reason, line }) => `**${plain(name)}** ${plain(reason)}${line ? ` (line ${line})` : ""}.`)
    .join("  \n");
}

function inputLines(evaluation: Evaluation, { origins = [], library, standalone }: Subject): string {
  const given = (evaluation.call?.inputs ?? []).flatMap(({ name, value, measure, assumed }) =>
    assumed || value === undefined
      ? []
      : `${name}=${typeof value === "string" ? asWritten(value) : formatInput(value, measure, 8)}`,
  );
  const assumed = describeAssumed(evaluation);
  return [
    plain(given.join(", ") || (library ? standalone : "")),
    assumed && `*assumed: ${plain(assumed)}*`,
    originsLine(origins),
  ]
    .filter(Boolean)
    .join("  \n");
}

function greeksTable({ fields, warnings, claim }: Evaluation, digits: number): string {
  const greeks = Object.entries(GREEKS).filter(([name]) => name in fields);
  if (greeks.length < 2) return "";
  const rows = [
    greeks.map(([name, units]) => (units ? `${name} per ${units[0]}` : name)),
    greeks.map(([name]) => formatNumber(fields[name], Math.min(digits, 5))),
    greeks.map(([name, units]) => (units ? `${formatNumber(fields[name] / units[2], 4)}/${units[1]}` : "")),
  ];
  // A warning takes the room of the trader's units.
  const table = markdownTable(warnings.length || claim?.problem ? rows.slice(0, 2) : rows);
  // With wider gaps, a put's minus signs would wrap the table beside its plot.
  return table.replaceAll("&emsp;", "&ensp;");
}

/** "0.0887 (4.26%)" */
function gapText(gap: number, whole: number): string {
  return formatNumber(gap, 3) + (whole === 0 ? "" : ` (${percent(gap / Math.abs(whole), 3)})`);
}

function errorLine({ fields: { exact, error } }: Evaluation, digits: number): string {
  return Number.isFinite(error)
    ? `exact ${formatNumber(exact, digits)} · error ${gapText(error, exact)}`
    : "";
}

function lognormalLine({ call }: Evaluation, price: number, lognormal: number, digits: number): string {
  const gap = price - lognormal;
  const relation =
    gap === 0 ? "the same" : `${gapText(Math.abs(gap), lognormal)} ${gap > 0 ? "higher" : "lower"}`;
  return `Black-Scholes ${formatNumber(lognormal, digits)}: ${resolveFunction(call?.name ?? "")?.model?.title} is ${relation}`;
}

/** The fields that no other part of the hover shows, where they are large enough to matter. */
function otherFields({ fields, call }: Evaluation, digits: number): string {
  const described: Record<string, Omit<Field, "compute">> = (call && resolveFunction(call.name)?.fields) ??
  GREEK_FIELDS;
  return line(
    Object.entries(fields).map(([name, value]) => {
      const { measure, shownFrom = -Infinity } = described[name] ?? {};
      const isShown = value >= shownFrom && !("delta" in fields && name in GREEKS);
      return isShown && `${name} ${measure === "percent" ? percent(value, 4) : formatNumber(value, digits)}`;
    }),
  );
}

function details(evaluation: Evaluation, lognormal: number | undefined, digits: number): string {
  const { value } = evaluation;
  if (typeof value !== "number") {
    return markdownTable(tabulate(value, Math.min(digits, 5), evaluation.warnings.length ? 3 : 5, 5));
  }
  const gap = lognormal !== undefined && lognormalLine(evaluation, value, lognormal, digits);
  const notes = [errorLine(evaluation, digits), line([gap, otherFields(evaluation, digits)])].filter(Boolean);
  return paragraphs([greeksTable(evaluation, digits), notes.map(escapeMarkdown).join("  \n")]);
}

const playgroundLink = (label: string, { standalone }: Subject): string =>
  commandLink(label, "vollens.openPlayground", standalone);

/** Only a name can keep two sweeps in step, and the playground has no names. */
function sweepLink({ axes }: Sweep, subject: Subject): string {
  return countSweeps(subject.standalone) > axes.length
    ? "*The playground cannot draw a line that reads one sweep twice.*"
    : playgroundLink("Open all of it in playground", subject);
}

/** For a call that holds a name whose value the text does not settle. */
export function unknownContent(subject: Subject): string {
  return paragraphs([
    `**VolLens** &ensp;No value for this ${plain(subject.library ?? "")} call`,
    doubtLines(subject.unknown ?? []),
    playgroundLink("Open in playground with the rest filled in", subject),
  ]);
}

/** The value first; the plot goes beside the details, so that the hover needs no scrolling. */
export function hoverContent(subject: Subject, insight: Insight, digits: number, shade: Shade): string {
  const { outcome, curve, lognormal, position } = insight;
  if (outcome.error) return `**VolLens** &ensp;${escapeMarkdown(outcome.error.message.slice(0, 600))}`;
  const { value, warnings, claim } = outcome;
  const text = describeValue(outcome, digits);
  const problems = [...(claim?.problem ? [claim.problem] : []), ...warnings];
  const body = paragraphs([inputLines(outcome, subject), details(outcome, lognormal, digits)]);
  const image = curve && plotImage(curve, shade);
  return paragraphs([
    headline(outcome, subject, position, digits),
    problems.map(({ message }) => `⚠ ${plain(message)}`).join("  \n"),
    image ? `<table><tr><td>\n\n${body}\n\n</td><td>&ensp;</td><td>${image}</td></tr></table>` : body,
    line([
      typeof value === "number" && commandLink("Copy", "vollens.copy", text),
      typeof value === "number" && commandLink("Insert", "vollens.insert", text),
      typeof value === "number" ? playgroundLink("Open in playground", subject) : sweepLink(value, subject),
      claim && !claim.problem && "✓ the claim holds",
    ]),
  ]);
}
