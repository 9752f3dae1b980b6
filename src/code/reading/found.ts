// What is found in a text. All of it is plain data, so that it can cross from a worker.
import type { Scope } from "../../language/evaluation";
import type { Span } from "../../language/problems";

export interface Origin {
  name: string;
  value: number | string;
  /** From 1, as is `cell`, which counts a notebook's code cells and is left out for the call's own. */
  line: number;
  cell?: number;
}

/** Something that the text does not fix. */
export interface Doubt {
  name: string;
  /** Reads on from the name: "is a parameter of price()". */
  reason: string;
  line?: number;
}

interface Found extends Span {
  /** Where its name ends. */
  bracket: number;
  origins: Origin[];
  /** If there is any, the call has no value. */
  unknown: Doubt[];
}

/** A call as an expression of ours. */
export interface Translation {
  /** To be analysed with `scope`. */
  source: string;
  scope: Scope;
  /** Whether offsets in `source` are offsets in the file less `start`. */
  verbatim: boolean;
  /** `source` with values for its names, and an example for each argument that is unknown. */
  standalone: string;
  /** What the call was recognised as, if it is not ours, and a note on its units. */
  library?: string;
  note?: string;
}

/** A call of ours or of a known library. The span includes any field and claim. */
export interface KnownCall extends Found, Translation {
  kind: "known";
  /** Where the claimed number stands in the file. */
  claim?: Span;
}

/** A call of a function that the user wrote. */
export interface UserCall extends Found {
  kind: "user";
  name: string;
  value?: number | number[];
  /** The names of several results, if they have any. */
  labels?: string[];
  /** They are the numbers among an object's fields or a dictionary's entries, and not a tuple. */
  isRecord?: boolean;
  /** The arguments that are numbers or words, by parameter. */
  inputs: [name: string, value: number | string][];
  /** Where the function starts, and in which file if in another. */
  definition: { path: string; start: number };
}

export type FoundCall = KnownCall | UserCall;

/** The call whose name is at `offset`; or else the outermost known call around it, or the innermost of the user's. */
export function callAt(calls: readonly FoundCall[], offset: number): FoundCall | undefined {
  const around = calls.filter(({ start, end }) => start <= offset && offset <= end);
  const named = around.filter(({ bracket }) => offset <= bracket).sort((a, b) => a.bracket - b.bracket);
  return named.at(0) ?? around.find(({ kind }) => kind === "known") ?? around.at(-1);
}

/** Without the known calls that are part of another. */
export function outermost(calls: readonly FoundCall[]): FoundCall[] {
  let end = 0;
  return calls.filter((call) => {
    if (call.kind === "user") return true;
    return call.start >= end && Boolean((end = call.end));
  });
}
