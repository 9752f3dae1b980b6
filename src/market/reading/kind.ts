import { type DataFile, MarketError } from "../data";
import { findChainHeader } from "./chain/header";
import { looksLikePrices } from "./history/columns";
import { findHistoryTable } from "./history/header";

import { openTable, type Row } from "./table";

const HEAD_BYTES = 1 << 16;
const LINE_FEED = 10;

export function kindOfHead(head: Row[]): "chain" | "history" | undefined {
  if (findChainHeader(head)) return "chain";
  const table = findHistoryTable(head);
  return table && looksLikePrices(table) ? "history" : undefined;
}

/** Looks only at the head of the file. */
export function kindOf({ name, bytes }: DataFile): "chain" | "history" | undefined {
  // The cut is at the end of a line, and so inside no character and no quoted cell.
  const end =
    bytes.length <= HEAD_BYTES ? bytes.length : bytes.lastIndexOf(LINE_FEED, HEAD_BYTES) + 1 || HEAD_BYTES;
  try {
    return kindOfHead(openTable({ name, bytes: bytes.subarray(0, end) }).head);
  } catch (error) {
    if (error instanceof MarketError) return undefined;
    throw error;
  }
}
