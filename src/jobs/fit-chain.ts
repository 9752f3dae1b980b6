import { surfaceOf } from "../market/chain";
import type { Corrections, DataFile, Progress } from "../market/data";
import { readChain } from "../market/reading";
import { refusalOf } from "./refusals";
import type { Fitted } from "./chains";

export function fitChain(file: DataFile & { corrections: Corrections }, progress?: Progress): Fitted {
  try {
    return surfaceOf(readChain(file, file.corrections, progress), progress);
  } catch (error) {
    return refusalOf(error);
  }
}
