// A false accusation is the worst fault, so every doubt here ends in "unrecognised".
import type { OptionType } from "../../models/contract";
import { FEEDS, SCREEN } from "./conventions";
import { type Fit, gapOf, MUCH_NEARER, nearest, type Output, pointsOf, roundingOf, worstGap } from "./fit";
import { QUANTITIES, type Quantity } from "./quantities";
import { hasFormula, type Slip, slipSets, withSlips } from "./slips";
import { type Claim, type Judgement, described, unrecognised } from "./judgement";
import { APPROXIMATES, DIFFERS, COARSE, SAME_FORMULA, allowance, probesFor, gapOver } from "./tolerances";
import { ignoredInput, excuse } from "./excuses";

/** Past this share of the scale, a gap does not show that the inputs are in days or in percent. */
const FAR = 0.15;

function slipIn(
  output: Output,
  quantity: Quantity,
  types: OptionType[] | undefined,
  plain: Fit,
  tolerance: number,
): { fit: Fit; slips: Slip[] } | undefined {
  const searches = [
    { count: 1, feeds: FEEDS.slice(0, 1) },
    { count: 1, feeds: FEEDS.slice(1, 4) },
    { count: 2, feeds: [] },
  ] as const;
  const screen = pointsOf(output, plain, SCREEN);
  const [first, rounding] = [screen.at(0), roundingOf(screen.map(({ got }) => got))];
  if (!hasFormula(quantity)) return undefined;
  for (const { count, feeds } of tolerance > SAME_FORMULA ? searches.slice(0, 1) : searches)
    for (const slips of slipSets(count)) {
      const model = withSlips(slips);
      if (
        !feeds.length &&
        !(
          first &&
          gapOf(
            { ...first, expected: model(quantity, first.market) * plain.unit.factor(first.market) },
            rounding,
          ) <= tolerance
        )
      )
        continue;
      const fit = feeds.length
        ? nearest(output, { feeds: [...feeds], quantities: [quantity], types, model, isPlain: true })
        : { ...plain, gap: worstGap(pointsOf(output, plain, SCREEN, model)) };
      if (
        fit &&
        fit.gap <= tolerance &&
        (tolerance <= SAME_FORMULA || fit.unit === plain.unit) &&
        // A convention of sign and a slip of sign would only hide each other.
        (count > 1 || !first || fit.unit.factor(first.market) > 0) &&
        gapOver(output, fit, model) <= tolerance &&
        gapOver(output, fit) > Math.max(4 * tolerance, APPROXIMATES)
      )
        return { fit, slips };
    }
  return undefined;
}

export function accuse(output: Output, claim: Claim & { quantity: Quantity }, actual?: Fit): Judgement {
  const { quantity, type, doubt, isAmerican } = claim;
  const types = type && [type];
  if (doubt?.weight === "much") return unrecognised(output, doubt.reason);
  // A tree must converge, but a formula for an American option may be any approximation.
  if (isAmerican && (quantity !== "price" || !output.trial.cast.all.has("steps")))
    return unrecognised(output, "it matches no American price, and may be an approximation of its own");
  if (!output.trial.isSure)
    return unrecognised(output, "it matches no formula, and not every input's meaning is certain");
  const search = { quantities: [quantity], types, isPlain: true, isAmerican };
  const fits = (actual ? [actual.reading.feed] : FEEDS).flatMap(
    (feed) => nearest(output, { ...search, feeds: [feed] }) ?? [],
  );
  // In the wrong units a function often gives nothing at all, which may be nearer than a bad mistake.
  const lively = fits.filter((one) => !ignoredInput(output, one));
  const plain = (lively.length ? lively : fits).reduce<(typeof fits)[number] | undefined>(
    (best, one) => (!best || one.gap < best.gap / MUCH_NEARER ? one : best),
    undefined,
  );
  if (!plain) return unrecognised(output, "it gives too few numbers to compare");
  const allowed = allowance(output, plain);
  const slip =
    quantity === "iv" || plain.reading.cev || actual || isAmerican
      ? undefined
      : slipIn(output, quantity, types, plain, allowed > APPROXIMATES ? allowed / 2 : SAME_FORMULA);
  if (!slip && !actual && plain.reading.feed !== FEEDS[0] && plain.gap > FAR)
    return unrecognised(output, "it matches no formula, in any units that are known");
  const fit = slip?.fit ?? (actual?.quantity === quantity && type ? { ...actual, type } : plain);
  const isEuropean =
    isAmerican && gapOver(output, { ...fit, reading: { ...fit.reading, isAmerican: false } }) <= allowed;
  const least =
    slip || isEuropean
      ? Math.max(allowed, APPROXIMATES)
      : Math.max(3 * allowed, quantity === "iv" ? 0.02 : DIFFERS);
  const points = pointsOf(output, fit, probesFor(output, fit));
  const rounding = roundingOf(points.map(({ got }) => got));
  const gaps = points.filter((point) => gapOf(point, rounding) > least);
  if (gaps.length < (quantity === "iv" ? points.length / 2 : 2))
    return unrecognised(output, `it is near the ${quantity}, by no method that is recognised`);
  const isExact = actual !== undefined || (slip !== undefined && allowed <= APPROXIMATES);
  const reason = isExact
    ? undefined
    : (doubt?.reason ?? (slip ? undefined : excuse(output, fit, points, least)));
  if (reason) return unrecognised(output, reason);
  const cause = isEuropean
    ? "it never exercises early"
    : actual
      ? `it is the ${actual.quantity === quantity ? actual.type : actual.quantity.replace("_", " ")}`
      : slip && `likely slip: ${slip.slips.map(([text]) => text).join(", and ")}`;
  // The report quotes what the function really gives.
  const { trial } = output;
  const { isIdeal } = trial;
  trial.isIdeal = false;
  // A unit that is far off too explains nothing.
  const reported =
    slip || actual || plain.gap < COARSE ? fit : { ...fit, unit: QUANTITIES[quantity].units[0] };
  const shown = pointsOf(output, reported, [gaps[0].probe]).at(0) ?? gaps[0];
  trial.isIdeal = isIdeal;
  return described(output, reported, shown, "differs", worstGap(points), cause);
}
