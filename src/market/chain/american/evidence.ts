// Which exercise the quotes show: call less put is straight in the strike for one, and bent for the other.
import { thinned } from "../../../models/order";
import type { Chain, Exercise } from "../../data";
import { type Pair, pairsOf, slopeOf, withoutStale } from "../parity";
import type { ChainReport } from "../report";
import { isOfVolatilities, type LiveExpiry } from "../terms";
import { americanSquares, RATE_PAIRS } from "./parity";

export const ASSUMED = "assumed: neither the file nor its quotes say";

const FEWEST_PAIRS = 8;
const MOST_EXPIRIES = 3;
/** An exercise wins an expiry if the other leaves this many times the variance. */
const DECISIVE = 4;
/** As a share of the strike: a smaller miss is the arithmetic's. */
const LEAST_MISS = 1e-6;

/** Early exercise bends a line across both wings by more than this share of the interest on the deepest put's payoff. */
const STRAIGHT = 0.02;
/** An option is deep in the money at this many times the other side's price. */
const DEEP = 10;

/** Where the line is plainly straight, no American price need be found. */
function isStraight(pairs: Pair[], T: number): boolean {
  const { rate = 0, squares = Infinity } = slopeOf(pairs, T) ?? {};
  const [low, high] = [pairs[0], pairs[pairs.length - 1]];
  const isWide = low.call > DEEP * low.put && high.put > DEEP * high.call;
  return isWide && Math.sqrt(squares / pairs.length) < STRAIGHT * rate * T * -high.gap;
}

function vote(pairs: Pair[], T: number, chain: Chain): number {
  if (isStraight(withoutStale(pairs), T)) return -1;
  const floor = pairs.length * (LEAST_MISS * pairs[pairs.length >> 1].strike) ** 2;
  const european = floor + (slopeOf(pairs, T)?.squares ?? NaN);
  const american = floor + americanSquares(pairs, T, chain);
  return Number(european > DECISIVE * american) - Number(american > DECISIVE * european);
}

/** Asks the expiries nearest a year, where the bend is plainest. Undefined if they do not tell. */
function exerciseShown(chain: Chain, expiries: LiveExpiry[]): Exercise | undefined {
  let [asked, votes] = [0, 0];
  const distance = ({ T }: LiveExpiry): number => Math.abs(Math.log(T));
  for (const { T, quotes } of expiries.toSorted((a, b) => distance(a) - distance(b))) {
    const pairs = thinned(pairsOf(quotes), RATE_PAIRS);
    if (pairs.length < FEWEST_PAIRS) continue;
    votes += vote(pairs, T, chain);
    if (++asked === MOST_EXPIRIES) break;
  }
  if (2 * Math.abs(votes) <= asked) return undefined;
  return votes > 0 ? "american" : "european";
}

/** The user's word stands. Next come the quotes where they are plain, and then the underlying's name. */
export function settleExercise(
  chain: Chain,
  expiries: LiveExpiry[],
  warn: (message: string) => void,
): Pick<ChainReport, "exercise" | "findings"> {
  const { exercise, likelyExercise: likely, findings } = chain;
  const shown = isOfVolatilities(chain) ? undefined : exerciseShown(chain, expiries);
  if (exercise && shown && shown !== exercise)
    warn(
      `Put-call parity says that the quotes are ${shown === "american" ? "American" : "European"}, so the rate and forwards may be wrong. Check the exercise.`,
    );
  if (exercise) return { exercise, findings };
  const { style, basis } =
    shown && shown !== likely?.style
      ? { style: shown, basis: "from put-call parity" }
      : (likely ?? { style: "european", basis: ASSUMED });
  return {
    exercise: style,
    findings: [...findings, { label: "Exercise", value: style, basis, key: "exercise" }],
  };
}
