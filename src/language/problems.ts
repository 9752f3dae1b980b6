import type { DomainErrorCode } from "../numerics/domain-error";
import { closest } from "../text/spelling";

/** Offsets into the expression, in UTF-16 code units; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Text that mends a problem when it replaces the span. */
export interface Fix extends Span {
  text: string;
  /** For a fix that is not the plain remedy, and so is never applied unasked. */
  title?: string;
}

export type ErrorCode =
  | DomainErrorCode
  | "syntax"
  | "limit"
  | "unknown-function"
  | "unknown-parameter"
  | "unknown-field"
  | "unknown-name"
  | "unknown-choice"
  | "missing-argument"
  | "conflicting-arguments"
  | "wrong-type"
  | "unreadable-file"
  | "false-claim";

/** An error or a warning: the cause, then the remedy. */
export interface Problem<Code extends string = ErrorCode> extends Span {
  code: Code;
  message: string;
  fix?: Fix;
  /** Where the text has a second reading. */
  otherFix?: Fix;
}

export type Warning = Problem<string>;

/** Unwinds the parser and the compiler. `analyse` turns it back into a value. */
export class ExpressionError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** `replacement`, if given, is offered as a fix for the span. */
export function problemAt<Code extends string>(
  { start, end }: Span,
  code: Code,
  message: string,
  replacement?: string,
): Problem<Code> {
  const problem = { code, message, start, end };
  return replacement === undefined ? problem : { ...problem, fix: { start, end, text: replacement } };
}

export function refuse(span: Span, code: ErrorCode, message: string, replacement?: string): never {
  throw new ExpressionError(problemAt(span, code, message, replacement));
}

/** Refuses an unknown word with "did you mean", or with `otherwise` where nothing is close. */
export function refuseUnknown(
  word: Span & { text: string },
  code: ErrorCode,
  cause: string,
  candidates: readonly string[],
  otherwise: string,
): never {
  const guess = closest(word.text, candidates);
  refuse(word, code, `${cause} ${guess ? `Did you mean ${guess}?` : otherwise}`, guess);
}

/** Undefined if the work is refused. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}
