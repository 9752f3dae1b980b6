import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { bundled, formatTime, printTable } from "../report";

export function benchHover(): void {
  const output = execFileSync(process.execPath, [bundled(join(__dirname, "driver.ts"))], {
    encoding: "utf8",
  });
  const results = JSON.parse(output) as { name: string; times: number[] }[];
  printTable([
    ["A hover, from text to Markdown", "warm", "after an edit", "first", "the file's audits"],
    ...results.map(({ name, times }) => [name, ...times.map((time) => formatTime(time * 1e6))]),
  ]);
}
