import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../scripts/project";

export type Row = Record<string, string>;

export function readRows(table: string): Row[] {
  const folder = process.env.VOLLENS_REFERENCE ?? join(ROOT, "test/data/reference");
  const lines = readFileSync(join(folder, `${table}.csv`), "utf8")
    .trim()
    .split(/\r?\n/);
  const [columns, ...rows] = lines.map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(columns.map((column, i) => [column, cells[i]])));
}

/** Gives a contender these columns, a row a line. It answers with nanoseconds a call, then the rows' values. */
export function runOnRows(
  [program, ...args]: string[],
  columns: string,
  rows: Row[],
): { time: number; values: number[] } {
  const cell = (text: string): string => ({ call: "1", put: "0" })[text] ?? text;
  const names = columns.split(" ");
  const input = rows.map((row) => names.map((name) => cell(row[name])).join(" ")).join("\n");
  const { stdout, stderr, status } = spawnSync(program, args, { input, encoding: "utf8" });
  if (status !== 0) throw new Error(`Timing ${args.at(-1)} failed: ${stderr}`);
  const [time, ...values] = stdout.split("\n").map(Number);
  return { time, values };
}
