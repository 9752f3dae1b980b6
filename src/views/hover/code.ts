// The hover's Markdown for the user's own functions.
import { type Audit, detailsText, verdictText } from "../../code/audit/verdict";
import type { UserCall } from "../../code/reading/found";
import { formatNumber } from "../../text/format";
import { doubtLines, line, originsLine, plain } from "./expression";
import { commandLink, paragraphs } from "../../text/markdown";

const MARKS = { agrees: "✓", approximates: "≈", differs: "⚠", unrecognised: "?" };
/** More would not fit the hover. */
const MAX_VERDICTS = 8;

export function resultText({ value = [], labels }: UserCall, digits: number): string {
  const shown = [value].flat().map((number) => formatNumber(number, digits));
  if (labels) return shown.map((one, i) => `${labels[i]} ${one}`).join(", ");
  return typeof value === "number" ? shown[0] : `(${shown.join(", ")})`;
}

function gridLink(label: string, { path, name, output, parameters, model }: Audit, uri: string): string {
  return model
    ? commandLink(label, "vollens.openErrorGrid", JSON.stringify({ uri, path, name, output, parameters }))
    : "";
}

function verdictLines(audit: Audit, link: string, isBrief: boolean): string {
  const { verdict, title, output } = audit;
  const [word, ...rest] = verdictText(audit).split(/(?=[ :])/);
  const head = `${MARKS[verdict]} ${output ? `*${plain(output)}*: ` : ""}${title ? `${plain(title)}; ` : ""}**${word}**${plain(rest.join(""))}`;
  const details =
    isBrief && verdict !== "differs" && verdict !== "unrecognised"
      ? plain(audit.conventions.join("; "))
      : plain(detailsText(audit));
  return isBrief && verdict !== "differs"
    ? line([head, details, link])
    : [line([head, link]), details].filter(Boolean).join("  \n");
}

/** Faults first, since only so many fit. */
function verdicts(audits: Audit[], uri: string): string {
  const isSeveral = audits.length > 1;
  const shown = audits
    .toSorted((a, b) => Number(b.verdict === "differs") - Number(a.verdict === "differs"))
    .slice(0, MAX_VERDICTS);
  const lines = shown.map((audit) =>
    verdictLines(audit, isSeveral ? gridLink("grid", audit, uri) : "", isSeveral),
  );
  return [
    ...lines,
    ...(audits.length > shown.length ? [`and ${audits.length - shown.length} more`] : []),
  ].join("  \n");
}

const soleGridLink = (audits: Audit[], uri: string): string =>
  audits.length === 1 ? gridLink("Open its error grid", audits[0], uri) : "";

export function definitionContent(audits: Audit[], uri: string): string {
  return paragraphs([
    `**VolLens** &ensp;audit of ${plain(audits[0].name)}`,
    verdicts(audits, uri),
    soleGridLink(audits, uri),
  ]);
}

/** `audits` is undefined while they are being made. */
export function userCallContent(
  call: UserCall,
  audits: Audit[] | undefined,
  uri: string,
  digits: number,
): string {
  const { name, value, inputs, origins, unknown } = call;
  const text = resultText(call, digits);
  const given = inputs.map(
    ([parameter, one]) => `${parameter}=${typeof one === "number" ? formatNumber(one, 8) : one}`,
  );
  return paragraphs([
    unknown.length
      ? `**VolLens** &ensp;No value for this call of ${plain(name)}`
      : `**${plain(text)}** &ensp;what your ${plain(name)} returns`,
    unknown.length > 0 && doubtLines(unknown),
    !unknown.length && [plain(given.join(", ")), originsLine(origins)].filter(Boolean).join("  \n"),
    audits ? verdicts(audits, uri) : "*The audit is still running.*",
    line([
      value !== undefined && commandLink("Copy", "vollens.copy", text),
      typeof value === "number" && commandLink("Insert", "vollens.insert", text),
      soleGridLink(audits ?? [], uri),
    ]),
  ]);
}
