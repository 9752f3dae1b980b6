// The work behind the two pages. A MarketError leaves as plain data, since its class cannot cross from a worker.
import { analyseChain } from "../market/chain";
import type { ChainReport } from "../market/chain/report";
import { isUsed } from "../market/chain/smiles";
import { type DataFile, MarketError, type Progress } from "../market/data";
import { DEFAULT_TICK } from "../market/history/returns";
import { kindOf, readChain, readHistory, readLeverage, refuseLargeFile } from "../market/reading";
import type {
  Analysis,
  Answers,
  ChainPicture,
  ExpiryPicture,
  Found,
  LookUp,
  Problem,
  Result,
  Role,
} from "../views/protocol/market";
import { chainPicture, expiryPicture, findOnSurface, smilesPicture } from "../views/market/chain";
import { historyPicture } from "../views/market/history";
import { positiveNumber } from "../views/market/typed";

export interface AnsweredFile extends DataFile {
  answers: Answers;
}

interface Files {
  main: AnsweredFile;
  second?: AnsweredFile;
}

export interface Analysed extends Result {
  /** A chain's report, for later jobs. As bytes it costs the host nothing to hold and hand back. */
  packed?: Uint8Array;
}

type Stage = (done: number, early?: Analysed) => void;

/** The share of the time that reading takes. */
const READING = 0.15;

/** The curves and the look-ups need only the used quotes. */
function pack(report: ChainReport): Uint8Array {
  const expiries = report.expiries.map((expiry) => ({ ...expiry, quotes: expiry.quotes.filter(isUsed) }));
  return new TextEncoder().encode(JSON.stringify({ ...report, expiries, arbitrage: [] }));
}

const unpack = (packed: Uint8Array): ChainReport =>
  JSON.parse(new TextDecoder().decode(packed)) as ChainReport;

function problemOf(error: unknown, role: Role): Problem {
  if (!(error instanceof MarketError)) throw error;
  return { role, code: error.code, message: error.message, question: error.question };
}

/** A fault in the second file leaves the first one's analysis standing. */
function withSecond(
  second: AnsweredFile | undefined,
  analyse: (second?: AnsweredFile) => Analysed,
): Analysed {
  if (!second) return analyse();
  try {
    return analyse(second);
  } catch (error) {
    const problem = problemOf(error, "second");
    return { ...analyse(), problem };
  }
}

function ofChain({ main, second }: Files, reading: Progress, analysing: Stage): Analysed {
  const chain = readChain(main, main.answers, reading);
  return withSecond(second, (file) => {
    const later = file && readChain(file, file.answers, () => analysing(0));
    let fitted: Analysed = {};
    const { errorTables, approximations, warnings } = analyseChain(
      chain,
      {
        later,
        onSmiles: (summary, smiles) => analysing(0.1, { picture: smilesPicture(summary, smiles) }),
        onFits: (report) =>
          analysing(0.6, (fitted = { picture: chainPicture(report), packed: pack(report) })),
      },
      analysing,
    );
    const picture = { ...(fitted.picture as ChainPicture), errorTables, approximations, warnings };
    return { ...fitted, picture, secondFindings: later?.findings };
  });
}

function ofHistory({ main, second }: Files, reading: Progress, analysing: Progress): Analysed {
  const { tick: typed, ...corrections } = main.answers;
  const tick = typed ? positiveNumber(typed) : DEFAULT_TICK;
  if (!tick) {
    const message = "The tick is the smallest step of a price: a number above 0, such as 0.01 or 1/8.";
    return { problem: { role: "main", code: "needs-input", message, question: { key: "tick" } } };
  }
  const history = readHistory(main, corrections, reading);
  return withSecond(second, (file) => {
    const leverage = file && readLeverage(file, file.answers, () => analysing(0));
    return { picture: historyPicture(history, tick, leverage, analysing) };
  });
}

export const marketJobs = {
  marketSize({ size, role }: { size: number; role: Role }): Problem | undefined {
    try {
      return void refuseLargeFile(size);
    } catch (error) {
      return problemOf(error, role);
    }
  },
  marketKind: (file: DataFile) => kindOf(file),
  market(input: Files & { analysis: Analysis }, checkpoint: Stage): Analysed {
    checkpoint(0);
    try {
      return (input.analysis === "chain" ? ofChain : ofHistory)(
        input,
        (done) => checkpoint(READING * done),
        (done, early?: Analysed) => checkpoint(READING + (1 - READING) * done, early),
      );
    } catch (error) {
      const problem = problemOf(error, "main");
      const kind = problem.code === "wrong-kind" ? kindOf(input.main) : undefined;
      return { problem: { ...problem, suitsOther: kind !== undefined && kind !== input.analysis } };
    }
  },
  marketExpiry: ({ packed, index }: { packed: Uint8Array; index: number }): ExpiryPicture =>
    expiryPicture(unpack(packed), index),
  marketLookUp: (input: LookUp & { packed: Uint8Array }): Found => findOnSurface(unpack(input.packed), input),
};
