// Usage: npm run bench [-- SECTION…]
import { cpus } from "node:os";
import { announce, messageOf, runScript } from "../scripts/processes";
import { benchActivation } from "./activation";
import { benchAmerican } from "./american/compare";
import { benchBatches } from "./batches/compare";
import { benchHover } from "./hover/compare";
import { benchKernels } from "./kernels/compare";
import { benchMarket } from "./market/measure";
import { benchPlayground } from "./playground";
import { benchSweeps } from "./sweeps/compare";
import { benchWorksheet } from "./worksheet/compare";

const SECTIONS: Record<string, () => void | Promise<void>> = {
  kernels: benchKernels,
  batches: benchBatches,
  american: benchAmerican,
  sweeps: benchSweeps,
  hover: benchHover,
  worksheet: benchWorksheet,
  playground: benchPlayground,
  market: benchMarket,
  activation: benchActivation,
};

runScript(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
  const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown) throw new Error(`There is no section ${unknown}. Use ${Object.keys(SECTIONS).join(", ")}.`);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
  const failed: string[] = [];
  for (const name of names) {
    announce(name);
    try {
      await SECTIONS[name]();
    } catch (error) {
      console.error(messageOf(error));
      failed.push(name);
    }
  }
  if (failed.length) throw new Error(`These sections failed: ${failed.join(", ")}.`);
});
