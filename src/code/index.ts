// What the editor and the command ask of the user's code.
import type { AuditedPricer } from "../models/inputs";
import type { Span } from "../language/problems";
import { audit, nameSpanOf, qualifiedName, takesOption } from "./audit";
import { errorGridOf } from "./audit/error-grid";
import type { Audit } from "./audit/verdict";
import type { Closure } from "./interpreter/functions";
import type { CodeDocument } from "./reading/cells";
import { type Host, programsOf } from "./reading/document";
import type { FoundCall } from "./reading/found";
import type { Program } from "./reading/program";

export interface CodeReading {
  /** Those that have something to show, in the order of the text. */
  calls: FoundCall[];
  /** Where the functions are named that may have an audit. */
  definitions: Span[];
}

/** Its own functions, then those of other files that it calls. */
const functionsOf = ({ closures, sites }: Program): Closure[] => [
  ...new Set([...closures, ...sites.flatMap(({ closure }) => closure ?? [])]),
];

function readProgram(program: Program): CodeReading {
  const functions = functionsOf(program);
  const pricers = new Set(functions.filter(takesOption));
  // Names that say nothing are rare, so behaviour is looked at only then.
  const pricesOptions = pricers.size > 0 || functions.some((one) => audit(one).length > 0);
  const calls = program.sites.flatMap(({ call, closure }) => {
    const isWorthShowing =
      call.kind === "known" ||
      (pricesOptions &&
        (call.value !== undefined ||
          (call.unknown.length > 0 && closure !== undefined && pricers.has(closure))));
    return isWorthShowing ? call : [];
  });
  return { calls, definitions: pricesOptions ? program.closures.map(nameSpanOf) : [] };
}

export async function readCode(document: CodeDocument, host: Host): Promise<CodeReading> {
  const readings = (await programsOf(document, host)).map(readProgram);
  return {
    calls: readings.flatMap(({ calls }) => calls).sort((a, b) => a.start - b.start || b.end - a.end),
    definitions: readings.flatMap(({ definitions }) => definitions),
  };
}

/** An audit needs a file's definitions, and not the results of its long loops. */
const DEFINING_STEPS = 200_000;

export interface AuditOptions {
  /** Audits the functions of other files that this one calls, too. */
  withCallees?: boolean;
  /** Called between functions with the share done. It may throw, to stop the work. */
  checkpoint?: (done: number) => void;
}

export async function auditCode(
  document: CodeDocument,
  host: Host,
  { withCallees, checkpoint }: AuditOptions = {},
): Promise<Audit[]> {
  const functions = (await programsOf(document, host, DEFINING_STEPS)).flatMap((program) =>
    withCallees ? functionsOf(program) : program.closures,
  );
  return functions
    .flatMap((closure, i) => (checkpoint?.(i / functions.length), audit(closure)))
    .sort((a, b) => a.start - b.start);
}

/** One output of one function. It outlasts an edit, which an offset would not. */
export type PricerName = Pick<Audit, "path" | "name" | "output" | "parameters">;

/** Undefined if there is no such function, or no model for it. */
export async function errorGrid(
  document: CodeDocument,
  host: Host,
  wanted: PricerName,
): Promise<{ pricer: AuditedPricer; source: string } | undefined> {
  const isWanted = (closure: Closure): boolean =>
    closure.template.outer.source.path === wanted.path &&
    qualifiedName(closure) === wanted.name &&
    closure.node.parameters.length === wanted.parameters;
  const closure = (await programsOf(document, host, DEFINING_STEPS))
    .flatMap(functionsOf)
    .findLast((one) => isWanted(one) && one.node.body);
  return closure && errorGridOf(closure, wanted.output ?? "");
}
