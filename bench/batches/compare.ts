import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { bundled, formatRatio, formatTime, printTable } from "../report";

const LAYOUTS = { varied: "every input varies", chain: "one spot and expiry" };

export function benchBatches(): void {
  const driver = bundled(join(__dirname, "driver.ts"));
  const rows = Object.entries(LAYOUTS).flatMap(([layout, meaning]) =>
    ["bs", "cev", "iv"].map((name) => {
      const output = execFileSync(process.execPath, [driver, name, layout], { encoding: "utf8" });
      const [scalar, batch] = JSON.parse(output) as number[];
      return [`${name}, ${meaning}`, formatTime(scalar), formatTime(batch), formatRatio(scalar / batch)];
    }),
  );
  printTable([["20,000 market-like rows", "a call a row", "in a batch", "gain"], ...rows]);
}
