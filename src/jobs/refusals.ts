// Why `market(…)` has no chain.
import type { Refusal } from "../language/market/look-up";
import { MarketError } from "../market/data";

export const unreadable = (message: string): Refusal => ({ code: "unreadable-file", message });

/** Any error but the reader's and the file system's is thrown again. */
export function refusalOf(error: unknown): Refusal {
  if (error instanceof MarketError) {
    const { code, message, question } = error;
    return { code: code === "limit" ? code : "unreadable-file", message, question };
  }
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (!syscall) throw error;
  const isDenied = code === "EACCES" || code === "EPERM";
  return unreadable(
    isDenied ? "You may not read this file. Check its permissions." : `This file cannot be read (${code}).`,
  );
}
