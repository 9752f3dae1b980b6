import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { locate } from "../jobs/node/chain-files";
import { refusalOf } from "../jobs/refusals";
import { type Fitted, keyOf, lookUpBy } from "../jobs/chains";
import { fitChain } from "../jobs/fit-chain";
import type { MarketLookUp } from "../language/market/look-up";

/** A run fits each chain once, however many worksheets name it. */
const fitted = new Map<string, Fitted>();

/** The chains that `market(…)` may name in `folder`. Only it and `others` are read. */
export function marketsIn(folder: string, others: string[], remedy: string): MarketLookUp {
  const roots = [folder, ...others].map((one) => resolve(one));
  return lookUpBy(({ file, corrections }) => {
    const found = locate(file, { bases: roots, roots, remedy });
    if ("code" in found) return found;
    const key = keyOf({ file: found.stamp, corrections });
    try {
      if (!fitted.has(key))
        fitted.set(
          key,
          fitChain({ name: basename(found.shown), bytes: readFileSync(found.path), corrections }),
        );
    } catch (error) {
      return refusalOf(error);
    }
    return fitted.get(key);
  });
}
