import { type DataFile, MarketError } from "../data";
import { findChainHeader } from "./chain/header";
import { looksLikePrices } from "./history/columns";
import { findHistoryTable } from "./history/header";
import { Reading } from "./reading";
import { openTable, type Row } from "./table";
import { findGrid } from "./volatility/grid";

type Kind = "chain" | "history";

export function kindOfHead(head: Row[]): Kind | undefined {
  if (findChainHeader(head) ?? findGrid(head)) return "chain";
  const table = findHistoryTable(head);
  return table && looksLikePrices(table) ? "history" : undefined;
}

/** A file that holds both, as a workbook may, is a chain. */
export function kindOf(file: DataFile): Kind | undefined {
  return (["chain", "history"] as const).find((kind) => {
    const fits = (head: Row[]): boolean => kindOfHead(head) === kind;
    try {
      return fits(openTable(file, fits, new Reading({})).head);
    } catch (error) {
      if (error instanceof MarketError) return error.question?.key === "sheet";
      throw error;
    }
  });
}
