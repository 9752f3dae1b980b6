// Jobs on the user's code. A job cannot reach the workspace, so it says which files it lacked, and is run again.
import { auditCode, errorGrid, type PricerName, readCode } from "../code";
import type { CodeDocument } from "../code/reading/cells";
import type { Host } from "../code/reading/document";
import { meter } from "../code/values/budget";
import { port } from "./port";
import type { Preferences } from "../views/scene/spec";

const readGrammar: Host["readGrammar"] = async (file) => (await port()).readGrammar(file);

export interface Code {
  document: CodeDocument;
  /** The workspace's source files, once they have been asked for. */
  paths?: string[];
  /** Null for a file that cannot be read. */
  texts: Map<string, string | null>;
}

export interface PricerCode extends Code {
  pricer: PricerName;
  /** The same for the same texts. */
  key: string;
}

export type Supplied<Result> =
  { result: Result; lacks?: undefined } | { lacks: { paths: boolean; texts: string[] } };

async function supplied<Result>(
  { paths, texts }: Code,
  work: (host: Host) => Promise<Result>,
): Promise<Supplied<Result>> {
  const lacks = { paths: false, texts: new Set<string>() };
  // This run is of no use but to learn what else it lacks.
  const hurry = (): undefined => void (meter.limit = Math.min(meter.limit, meter.steps));
  const files: Host["files"] = {
    paths: () => paths ?? ((lacks.paths = true), hurry(), []),
    read: (path) => (texts.has(path) ? (texts.get(path) ?? undefined) : (lacks.texts.add(path), hurry())),
  };
  const result = await work({ files, readGrammar });
  return lacks.paths || lacks.texts.size ? { lacks: { ...lacks, texts: [...lacks.texts] } } : { result };
}

export const codeJobs = {
  calls: (code: Code) => supplied(code, (host) => readCode(code.document, host)),
  audits: (code: Code, checkpoint: (done: number) => void) =>
    supplied(code, (host) => auditCode(code.document, host, { withCallees: true, checkpoint })),
  errorGridSource: async (code: PricerCode): Promise<string | undefined> => (await gridOf(code))?.source,
};

let latest: { key: string; grid: ReturnType<typeof errorGrid> } | undefined;

/** A slider asks for the same function again and again. */
function gridOf({ key, document, paths = [], texts, pricer }: PricerCode): ReturnType<typeof errorGrid> {
  const files: Host["files"] = { paths: () => paths, read: (path) => texts.get(path) ?? undefined };
  if (latest?.key !== key) latest = { key, grid: errorGrid(document, { files, readGrammar }, pricer) };
  return latest.grid;
}

/** A job on a scene, which is given the user's function if the scene measures one. */
export function withPricer<Input extends Preferences, Output>(
  job: (input: Input, checkpoint: (done: number) => void) => Output,
): (input: Input & { code?: PricerCode }, checkpoint: (done: number) => void) => Promise<Output> {
  return async (input, checkpoint) => {
    const grid = input.code && (await gridOf(input.code));
    // One of its cells can take as long as a whole grid of ours.
    let done = 0;
    const pricer = grid && {
      ...grid.pricer,
      compare: (inputs: Parameters<typeof grid.pricer.compare>[0]) => (
        checkpoint(done),
        grid.pricer.compare(inputs)
      ),
    };
    return job({ ...input, pricer }, (share) => checkpoint((done = share)));
  };
}
