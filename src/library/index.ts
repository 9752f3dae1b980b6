// The library. Everything exported here is public, and keeps working in later releases.
import { analyse } from "../language/analyse";
import type { Defaults } from "../language/evaluation";
import { type Result, toResult } from "../language/result";

export { bs, cev, iv, ncx2Cdf, ncx2Pdf, ncx2Sf } from "./pricing";
export type { BsArguments, CevArguments, IvArguments } from "./pricing";
export { bsBatch, cevBatch, ivBatch } from "./batches";
export type { Batch, Columns } from "./batches";
export type { Dividend } from "../models/contract";
export type { ErrorCode } from "../language/problems";
export type { Cell, Failure, Success } from "../language/result";
export { DomainError } from "../numerics/domain-error";
export type { Defaults, Result };

/** Evaluates an expression. A bad one does not throw: its result has `error` in place of `value`. */
export function evaluate(expression: string, options: { defaults?: Defaults } = {}): Result {
  if (typeof expression !== "string") {
    throw new TypeError('evaluate needs an expression as a string, such as "cev(S=40, K=45, β=1)".');
  }
  return toResult(expression, analyse(expression, { defaults: options.defaults }));
}
