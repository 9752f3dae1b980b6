// From an output's numbers to a verdict.
import { formatNumber } from "../../text/format";
import { ivMethods } from "../../models/implied-volatility/methods";
import { DomainError } from "../../numerics/domain-error";
import { FEEDS } from "./conventions";
import {
  type Fit,
  gapOf,
  type Model,
  nearest,
  type Output,
  type Point,
  pointsOf,
  roundingOf,
  type Search,
  worstGap,
} from "./fit";
import { exact } from "./quantities";
import { CRUDE } from "./trial";
import { type Claim, type Judgement, described, unrecognised } from "./judgement";
import {
  AGREES,
  APPROXIMATES,
  DIFFERS,
  SAME_FORMULA,
  isNumerical,
  allowance,
  probesFor,
  gapOver,
} from "./tolerances";
import { accuse } from "./accuse";

const worstOf = (points: Point[]): Point => points.reduce((a, b) => (gapOf(b) > gapOf(a) ? b : a));

function methodOf(output: Output, fit: Fit): string | undefined {
  const { trial } = output;
  const steps = trial.slotOf("steps");
  const standIn = trial.standIns.at(0);
  if (steps)
    return trial.steps
      ? `a numerical method, tried with ${steps.name} = ${trial.steps}`
      : `a numerical method, with its default for ${steps.name}`;
  if (fit.quantity === "iv") return "a solver's tolerance";
  if (trial.bumps && fit.quantity !== "price") return "a difference quotient";
  if (standIn)
    return `${standIn.closure.name}() is an approximation of ${standIn.name}, off by up to ${standIn.worst.error.toExponential(0)}`;
  return trial.isSingle ? "single precision" : isNumerical(output, fit) ? "a numerical method" : undefined;
}

/** The verdict on a function that fits, from its own N(x) and its own number of steps. */
function accepted(output: Output, fit: Fit, idealGap: number): Judgement {
  const { trial } = output;
  const { steps, isIdeal } = trial;
  const probes = probesFor(output, fit);
  trial.isIdeal = false;
  if (trial.slotOf("steps")?.fallback) trial.steps = undefined;
  // Its own steps may be too many to run on every probe.
  const { numbers, steps: cost } = trial.run(probes[0], fit.reading, output.choice, fit.type);
  if (!numbers.size || cost > 300_000) trial.steps = steps;
  const points = pointsOf(output, fit, probes);
  const rounding = roundingOf(points.map(({ got }) => got));
  const gap = worstGap(points, rounding);
  const broken = trial.standIns.find(({ worst }) => worst.error > CRUDE);
  let judgement: Judgement;
  if (!points.length) judgement = unrecognised(output, "it gives no number");
  else if (broken && gap > DIFFERS && idealGap <= SAME_FORMULA) {
    const { closure, name, worst } = broken;
    const reason = `${closure.name}() is not ${name}: at ${worst.x} it is off by ${formatNumber(worst.error, 2)}`;
    judgement = described(
      output,
      fit,
      points.find((point) => gapOf(point, rounding) > DIFFERS) ?? points[0],
      "differs",
      gap,
      reason,
    );
  } else
    judgement = described(
      output,
      fit,
      worstOf(points),
      gap <= AGREES ? "agrees" : "approximates",
      gap,
      gap <= AGREES ? undefined : methodOf(output, fit),
    );
  if (rounding && worstGap(points, 0) > AGREES)
    judgement.conventions.push(`rounds to ${Math.round(-Math.log10(rounding))} decimals`);
  Object.assign(trial, { steps, isIdeal });
  return judgement;
}

function namedFormula(output: Output): Judgement | undefined {
  for (const [name, method] of Object.entries(ivMethods)) {
    const model: Model = (_, market) => {
      try {
        return method({ ...market, price: exact("price", market) }, {});
      } catch (error) {
        if (error instanceof DomainError) return NaN;
        throw error;
      }
    };
    const fit = nearest(output, { feeds: FEEDS.slice(0, 1), model });
    if (fit && fit.gap < SAME_FORMULA)
      return { ...accepted(output, fit, Infinity), reason: `the formula of iv(method=${name})` };
  }
  return undefined;
}

/** What an output is, if it is anything that is known. */
export function recognise(
  output: Output,
  { quantity, type, isAmerican }: Claim,
  feeds = FEEDS,
): (Fit & { gap: number }) | undefined {
  const claimed = { quantities: quantity && [quantity], types: type && [type] };
  const early = { ...claimed, quantities: [quantity ?? "price"], isAmerican: true, isPlain: true };
  const european = quantity || type ? [claimed, {}] : [{}];
  const mayBeEarly = output.trial.model.alternatives?.some(({ key }) => key === "exercise");
  // Only a numerical method is taken for American unless its name says so.
  const searches: Omit<Search, "feeds">[] = !mayBeEarly
    ? european
    : isAmerican
      ? [early]
      : [...european, ...(quantity === "price" || output.trial.cast.all.has("steps") ? [early] : [])];
  for (const feed of feeds)
    for (const search of searches) {
      const fit = nearest(output, { feeds: [feed], ...search });
      if (fit && search === early && !isAmerican && !isNumerical(output, fit)) continue;
      // A loose fit to something that its name does not claim is chance.
      const isClaimed =
        !fit ||
        ((fit.quantity === (quantity ?? "price") || fit.quantity === "iv") &&
          fit.type === (type ?? fit.type));
      const allowed =
        fit &&
        (isClaimed
          ? allowance(output, fit)
          : fit.quantity === "price"
            ? Math.min(allowance(output, fit), 0.01)
            : APPROXIMATES / 10);
      // A loose fit cannot show that a dividend is cash.
      if (fit?.reading.underlying.startsWith("less") && fit.gap > APPROXIMATES / 10) continue;
      if (!fit || !allowed || fit.gap > (fit.quantity === "iv" ? 0.05 : allowed)) continue;
      const gap = gapOver(output, fit);
      if (gap <= allowed) return { ...fit, gap };
    }
  return undefined;
}

export function judge(output: Output, claim: Claim, fit: (Fit & { gap: number }) | undefined): Judgement {
  const { quantity, type, isExplicit } = claim;
  if (!fit) {
    const named = output.trial.cast.all.has("price") ? namedFormula(output) : undefined;
    return (
      named ??
      (quantity
        ? accuse(output, { ...claim, quantity })
        : unrecognised(output, "it matches no formula, and its name does not say which it means"))
    );
  }
  const isSame = gapOver(output, { ...fit, type: type ?? fit.type }) <= Math.max(2 * fit.gap, AGREES);
  const isOther = quantity !== undefined && ((isExplicit && quantity !== fit.quantity) || !isSame);
  const accusation = isOther
    ? accuse(output, { ...claim, quantity: isExplicit ? quantity : fit.quantity }, fit)
    : undefined;
  if (accusation?.verdict === "differs") return accusation;
  const judgement = accepted(output, isSame && type ? { ...fit, type } : fit, fit.gap);
  return judgement.verdict === "differs" && claim.doubt?.weight === "much"
    ? unrecognised(output, claim.doubt.reason)
    : judgement;
}
