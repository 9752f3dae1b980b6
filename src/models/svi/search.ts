// Gatheral's SVI for one expiry, and Gatheral and Jacquier's (2014) surface for a chain.
import { type Bounds, leastSquares, type LeastSquaresSolution } from "../../numerics/least-squares";
import {
  type Guide,
  type MissWriter,
  type Search,
  type Smile,
  UNSETTLED,
  volatilityMisses,
} from "../fitting";
import { evenlySpaced, thinned } from "../order";
import { type SurfaceSviParameters, type SviParameters, sviSlice, sviVariance } from "./variance";

/** Lee (2004): total variance grows no faster than 2·|k|. */
const STEEPEST_WING = 2;
/**
 * Quotes seldom reach far enough to settle a wing. A slope of one width per width costs the square of this
 * share of the misfit, so that a tie goes to the flatter wing and an exact fit stays exact.
 */
const WING_COST = 0.15;
const DENSITY_POINTS = 30;
/** g(k) is held a little above zero, as it is checked only at some points. */
const LEAST_DENSITY = 0.01;
/** The starts are tried on this many quotes. */
const ROUGH_QUOTES = 24;
const TOLERANCE = 1e-3;
const CENTRE: Bounds = [-30, 30];
const LOG_BEND: Bounds = [-5, 4];

const deviation = (svi: SviParameters, k: number): number => Math.sqrt(sviVariance(svi, k));
const missWriter = (smile: Smile): MissWriter<SviParameters> => volatilityMisses(smile, deviation);

/** Gatheral and Jacquier's g(k), which has the sign of the density. */
function densityFactor(svi: SviParameters, k: number): number {
  const { b, rho, m, s } = svi;
  const w = sviVariance(svi, k);
  const root = Math.sqrt((k - m) * (k - m) + s * s);
  const slope = b * (rho + (k - m) / root);
  const lean = 1 - (k * slope) / (2 * w);
  return lean * lean - ((slope * slope) / 4) * (1 / w + 1 / 4) + (b * s * s) / (2 * root * root * root);
}

function writeDeficits(
  svi: SviParameters,
  ks: number[],
  penalty: number,
  into: Float64Array,
  offset: number,
): void {
  for (let i = 0; i < ks.length; i++)
    into[offset + i] = penalty * Math.min(densityFactor(svi, ks[i]) - LEAST_DENSITY, 0);
}

/** From ±3 widths or the last quotes, whichever is further, to twice as far; closest at the money. */
function checkpoints({ terms, used }: Smile, width: number): number[] {
  const reach = (strike: number): number =>
    Math.asinh(2 * Math.max(Math.abs(Math.log(strike / terms.forward)) / width, 3));
  const [from, to] = [-reach(used[0].strike), reach(used[used.length - 1].strike)];
  return evenlySpaced(from, to, DENSITY_POINTS).map((u) => width * Math.sinh(u));
}

/** In units of the width σ√T: the least variance, the roots of the wings' slopes, m and ln s. */
function rawSvi([least, left, right, centre, logBend]: number[], width: number): SviParameters {
  const sum = left * left + right * right;
  const s = width * Math.exp(logBend);
  const a = width * (width * least - s * left * right);
  return { a, b: (width * sum) / 2, rho: (right * right - left * left) / sum, m: width * centre, s };
}

function solveSvi(smile: Smile, start: number[], tolerance: number, tick: () => void): LeastSquaresSolution {
  const { terms, atmVol } = smile;
  const count = smile.used.length;
  const width = atmVol * Math.sqrt(terms.T);
  const slopes: Bounds = [1e-3, Math.sqrt(STEEPEST_WING / width)];
  const checked = checkpoints(smile, width);
  const penalty = 0.1 * terms.discount * terms.forward * width * Math.sqrt(count);
  const writeMisses = missWriter(smile);
  function residuals(parameters: number[], into: Float64Array): void {
    tick();
    const svi = rawSvi(parameters, width);
    const cost = WING_COST * Math.sqrt(writeMisses(svi, into, 0));
    into[count] = cost * parameters[1] ** 2;
    into[count + 1] = cost * parameters[2] ** 2;
    writeDeficits(svi, checked, penalty, into, count + 2);
  }
  const bounds: Bounds[] = [[0.01, 100], slopes, slopes, CENTRE, LOG_BEND];
  return leastSquares({ count: count + 2 + checked.length, residuals, start, bounds, tolerance });
}

/** The variance stays positive and the wings within Lee's limit; a negative density is penalised. */
export function searchSvi([smile]: Smile[], { tick }: Guide): Search<SviParameters> {
  const { terms, used, atmVol } = smile;
  const few = { ...smile, used: thinned(used, ROUGH_QUOTES) };
  const lean = used[0].vol > used[used.length - 1].vol ? 1 : -1;
  const skewed = [0.7, 0.7 + 0.2 * lean, 0.7 - 0.2 * lean, 0.3 * lean, 0];
  const even = [0.95, 0.3, 0.3, 0, 0.5];
  const [one, other] = [skewed, even].map((start) => solveSvi(few, start, 10 * TOLERANCE, tick));
  const best = one.sumOfSquares < other.sumOfSquares ? one : other;
  const { parameters, settled } = solveSvi(smile, best.parameters, TOLERANCE, tick);
  const ranOff = CENTRE.includes(parameters[3]) || LOG_BEND.includes(parameters[4]);
  const problem = ranOff ? "m or s ran to the limit of the search." : settled ? undefined : UNSETTLED;
  return { parameters: rawSvi(parameters, atmVol * Math.sqrt(terms.T)), problem };
}

/** With η·(1 + |ρ|) ≤ 2 and γ ≤ ½ no expiry has a negative density. */
export function searchSurfaceSvi(smiles: Smile[], { tick }: Guide): Search<SurfaceSviParameters> {
  const unpack = ([rho, share, gamma]: number[]): SurfaceSviParameters => ({
    rho,
    eta: (2 * share) / (1 + Math.abs(rho)),
    gamma,
  });
  const writers = smiles.map(missWriter);
  const { parameters, settled } = leastSquares({
    count: smiles.reduce((sum, { used }) => sum + used.length, 0),
    residuals(parameters, into) {
      tick();
      let offset = 0;
      smiles.forEach(({ terms, atmVol, used }, i) => {
        writers[i](sviSlice(unpack(parameters), atmVol * atmVol * terms.T), into, offset);
        offset += used.length;
      });
    },
    start: [-0.3, 0.5, 0.4],
    bounds: [
      [-0.999, 0.999],
      [1e-6, 1],
      // One expiry cannot tell γ from η.
      [smiles.length > 1 ? 0 : 0.5, 0.5],
    ],
    tolerance: TOLERANCE / 10,
  });
  return { parameters: unpack(parameters), problem: settled ? undefined : UNSETTLED };
}
