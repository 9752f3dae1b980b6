import { join } from "node:path";
import { bundleProgram } from "../esbuild";
import { temporaryFolder } from "../scripts/project";
import { alignColumns } from "../src/cli/text";

/** Timed code is bundled as the product is: the TypeScript loader would put a getter on every import. */
export function bundled(entry: string): string {
  return bundleProgram(entry, join(temporaryFolder("bench"), "bundle.js"), true);
}

export function printTable(table: string[][]): void {
  console.log(`${alignColumns(table).join("\n")}\n`);
}

export function formatTime(nanoseconds: number): string {
  const [scale, unit] = nanoseconds < 999.5 ? [1, "ns"] : nanoseconds < 999_500 ? [1e3, "µs"] : [1e6, "ms"];
  return `${Number((nanoseconds / scale).toPrecision(3))} ${unit}`;
}

export const formatRatio = (ratio: number): string => `${Number(ratio.toPrecision(3))}×`;
