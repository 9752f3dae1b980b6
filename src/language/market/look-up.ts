// How the evaluator asks for a chain. It reads no file itself.
import type { Market } from "../../catalog/market";
import type { ErrorCode } from "../problems";

export interface ChainRequest {
  /** As written. */
  file: string;
  /** By the reader's names, which have hyphens where ours have underscores. */
  corrections: Record<string, string>;
}

/** The correction that a file needs. */
export interface Question {
  key: string;
  choices?: string[];
  suggestion?: string;
}

/** Why there is no chain. */
export interface Refusal {
  code: ErrorCode;
  message: string;
  question?: Question;
}

/** It calls `lack` for a chain that has yet to be read. */
export type MarketLookUp = (request: ChainRequest) => Market | Refusal;

export const mayCallMarket = (text: string): boolean => /market\s*\(/i.test(text);

const LACKING = "A chain has yet to be read.";

/** Stops the work, to be begun again with the chain. An error keeps its cause across threads, but not its class. */
export function lack(request: ChainRequest): never {
  throw new Error(LACKING, { cause: request });
}

export const lackedBy = (error: unknown): ChainRequest | undefined =>
  error instanceof Error && error.message === LACKING ? (error.cause as ChainRequest) : undefined;
