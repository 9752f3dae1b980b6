import { dirname } from "node:path";
import { readCode } from "../code";
import { unknownNames } from "../code/reading/claims";
import { type FoundCall, outermost } from "../code/reading/found";
import { analyse } from "../language/analyse";
import { describeAssumed } from "../language/assist/describe";
import { isDefinition, type Outcome } from "../language/evaluation";
import { DEFAULT_DIGITS } from "../text/format";
import { toResult } from "../language/result";
import { evaluateWorksheet } from "../language/worksheet/evaluate";
import { describeGlimpse, glimpseOf } from "../language/worksheet/report";
import { readSignatures, readSource, UnreadableFile } from "./check-files";
import { type Command, UsageError } from "./command";
import { documentsIn, forEachFile, type Place, placeText, type Target } from "./sources";
import { counted } from "../text/spelling";
import { printable } from "./text";
import { marketsIn } from "./worksheet-markets";

type Signatures = Record<string, string>;

interface Checked {
  place: Place;
  /** What a worksheet's line sets. */
  name?: string;
  source: string;
  outcome: Outcome;
  /** Whether a problem here fails the run. */
  mustHold: boolean;
}

function* checkWorksheet({ file, folders }: Target): Generator<Checked> {
  const markets = marketsIn(dirname(file), folders, "Check a folder that holds both it and the worksheet.");
  for (const { line, result } of evaluateWorksheet(readSource(file, "worksheet"), markets)) {
    if (typeof result === "string" || isDefinition(result)) continue;
    yield {
      place: { line: line.index + 1 },
      name: line.name,
      source: line.source,
      outcome: result,
      mustHold: true,
    };
  }
}

/** Undefined for a result that is neither a number nor a tuple of them. */
function outcomeOf(call: FoundCall): Outcome | undefined {
  const error = unknownNames(call);
  if (error) return { error };
  if (call.kind === "known") return analyse(call.source, { scope: call.scope });
  const { value } = call;
  const plain = { fields: {}, assumed: {}, warnings: [] };
  if (typeof value === "number") return { value, ...plain };
  return value && !call.isRecord
    ? {
        value: {
          axes: [{ name: "result", values: Float64Array.from(value.keys()) }],
          cells: Float64Array.from(value),
          gaps: new Map(),
        },
        ...plain,
      }
    : undefined;
}

async function* checkFile(target: Target, signatures: Signatures): AsyncGenerator<Checked> {
  const found: { place: Place; call: FoundCall; written: string }[] = [];
  for (const { document, placeOf } of documentsIn(target))
    for (const call of outermost((await readCode({ ...document, signatures }, target.host)).calls))
      found.push({ place: placeOf(call.start), call, written: document.text.slice(call.start, call.end) });
  for (const { place, call, written } of found.sort((a, b) => (a.place.cell ?? 0) - (b.place.cell ?? 0))) {
    const outcome = outcomeOf(call);
    // A translation with gaps in it would be hard to recognise.
    const source = call.kind === "known" && !call.unknown.length ? call.source : written;
    if (outcome)
      yield { place, source, outcome, mustHold: call.kind === "known" && call.claim !== undefined };
  }
}

function checkedText(file: string, { place, name, source, outcome, mustHold }: Checked): string {
  const where = placeText(file, place);
  const expression = (name ? `${name} = ` : "") + source.replace(/\s+/g, " ").slice(0, 200);
  if (outcome.error)
    return `${where} ${mustHold ? "error" : "note"}: ${expression}: ${outcome.error.message}`;
  const assumed = describeAssumed(outcome);
  const problem = outcome.claim?.problem;
  const { value } = outcome;
  const shown = describeGlimpse(typeof value === "number" ? value : glimpseOf(value), DEFAULT_DIGITS);
  const verdict = outcome.claim ? " holds" : shown === source ? "" : ` → ${shown}`;
  const result = problem ? `error: ${expression}: ${problem.message}` : expression + verdict;
  return [
    `${where} ${result}${assumed && ` (assumed ${assumed})`}`,
    ...outcome.warnings.map(({ message }) => `${where} warning: ${message}`),
  ].join("\n");
}

function signaturesFrom(path: string | undefined): Signatures {
  try {
    return path === undefined ? {} : readSignatures(path);
  } catch (error) {
    throw error instanceof UnreadableFile ? new UsageError(`--signatures ${path}: ${error.message}`) : error;
  }
}

export const checkCommand: Command = {
  usage: "PATH…",
  summary: "Checks the claims in files, folders and globs, and lists every call that it can value.",
  flags: { signatures: "a JSON file that maps your own pricers to expressions" },
  async run({ operands, json, flags }) {
    if (!operands.length) throw new UsageError("check needs at least one file or folder.");
    const signatures = signaturesFrom(flags.signatures);
    let [expressions, holding, errors] = [0, 0, 0];
    const unreadable = await forEachFile(operands, json, async (target) => {
      const { file } = target;
      const all = /\.vol$/i.test(file) ? checkWorksheet(target) : checkFile(target, signatures);
      for await (const checked of all) {
        const { place, source, outcome, mustHold } = checked;
        expressions++;
        if (outcome.error ?? outcome.claim?.problem) errors += Number(mustHold);
        else if (!outcome.error && outcome.claim) holding++;
        if (json) console.log(JSON.stringify({ file, ...place, ...toResult(source, outcome) }));
        else console.log(printable(checkedText(file, checked)));
      }
    });
    errors += unreadable;
    const totals = [
      counted(expressions, "expression"),
      counted(holding, "true claim"),
      counted(errors, "error"),
    ];
    if (!json) console.log(totals.join(", "));
    return errors === 0;
  },
};
