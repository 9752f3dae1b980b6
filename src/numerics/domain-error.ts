export type DomainErrorCode =
  /** An input that the function or method is not defined for. */
  | "out-of-domain"
  /** The inputs are valid, but no real number answers them. */
  | "no-solution"
  /** A series or an iteration reached its stated limit. */
  | "no-convergence"
  /** The result, or a step that the method needs, does not fit in a double. */
  | "out-of-range";

const V8: ErrorConstructor & { stackTraceLimit?: number } = Error;

/** The only error that a kernel throws. Its message is for users: the cause, then the remedy. */
export class DomainError extends Error {
  readonly code: DomainErrorCode;
  /** The input at fault, by its name in the kernel's argument. */
  readonly parameter: string | undefined;

  constructor(code: DomainErrorCode, message: string, parameter?: string) {
    // A grid can fail in thousands of cells, and a stack trace costs more than ten prices.
    const limit = V8.stackTraceLimit;
    V8.stackTraceLimit = 0;
    super(message);
    V8.stackTraceLimit = limit;
    this.name = "DomainError";
    this.code = code;
    this.parameter = parameter;
  }
}

/** Tells the caller that a result stands, but needs a word of caution. */
export type Warn = (code: string, message: string) => void;

/** Says why there is no result. A sweep's gives NaN, since a throw costs as much as twenty results. */
export type Refuse = (code: DomainErrorCode, message: string, parameter?: string) => number;

export function raise(code: DomainErrorCode, message: string, parameter?: string): never {
  throw new DomainError(code, message, parameter);
}
