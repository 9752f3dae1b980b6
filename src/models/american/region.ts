// Where a put is exercised: below one edge, or with negative rates between two. Until they meet, neither
// of two edges depends on the other (Andersen and Lake 2021).
import { DomainError } from "../../numerics/domain-error";
import { firstGuess, isAllButZero, roomOf, settlingTime, shapesOf } from "./asymptotics";
import { Edge, logLevel, type Shape } from "./edge";
import { Scheme } from "./scheme";
import { solveEdge } from "./smooth-pasting";
import { type Transition, transitionOf } from "./transition";
import type { UnitPut } from "./unit-put";

export interface Region {
  /** The edge nearer the strike, then the far one if there are two. */
  edges: Edge[];
  /** The time to expiry at which the edges meet, or the only one reaches zero. It may be infinite. */
  closing: number;
  /** The time to expiry after which the edges stand still. It may be infinite. */
  settling: number;
}

/** ln of an edge's level at this time to expiry. */
export const levelAt = ({ settling }: Region, edge: Edge, time: number): number =>
  logLevel(edge.shape, edge.depth(Math.min(time, settling)));

/** When the edges' tangents use up the room; 0 if the edges already have. */
function closingTime(edges: Edge[], room: number): number {
  const left = edges.reduce((rest, edge) => rest - edge.last, room);
  const speed = edges.reduce((sum, edge) => sum + edge.slope, 0);
  return left > 0 ? edges[0].horizon * (1 + left / speed) ** 2 : 0;
}

interface Pass {
  scheme: Scheme;
  tolerance: number;
}

/** Its tables are built when first needed, which keeps them out of start-up. */
const lazyPass = (nodes: number, points: number, tolerance: number): (() => Pass) => {
  let made: Pass | undefined;
  return () => (made ??= { scheme: new Scheme(nodes, points), tolerance });
};

const ROUGH = lazyPass(6, 5, 1e-3);
const LIGHT = lazyPass(8, 8, 1e-4);
const USUAL = lazyPass(12, 10, 1e-4);
const HEAVY = lazyPass(24, 36, 1e-6);

/** Each starts from the last. The premium, and any error in it, grows with the interest at stake and the variance. */
function passesFor({ T, r, q, sigma, beta }: UnitPut): Pass[] {
  const interest = Math.max(r, -q) * T;
  const variance = sigma * sigma * T;
  if (interest > 1 || interest * variance > 5) return [ROUGH(), USUAL(), HEAVY()];
  return [ROUGH(), beta === 2 && interest < 0.02 && variance < 0.1 ? LIGHT() : USUAL()];
}

/** An edge that stays shallower than this is left where it starts. */
const FLAT = 1e-9;

function flatEdge(shape: Shape, horizon: number): Edge {
  const { scheme } = ROUGH();
  return new Edge(shape, horizon, scheme, new Float64Array(scheme.size));
}

function solveEdges(
  law: Transition,
  shapes: Shape[],
  { scheme, tolerance }: Pass,
  horizon: number,
  known?: Edge[],
): Edge[] | undefined {
  const { put } = law;
  const edges = shapes.map((shape, i) => {
    const deepest = firstGuess(put, shape, put.T);
    if (deepest < FLAT) return flatEdge(shape, horizon);
    const guess = (time: number): number => known?.[i].depth(time) || firstGuess(put, shape, time);
    // Under CEV, an edge where the volatility is low may settle long before the other.
    const isShallow = deepest * Math.abs(put.beta - 2) < 0.1;
    const span = isShallow ? Math.min(horizon, 2 * settlingTime(put, [shape], 0)) : horizon;
    const edge = solveEdge(law, shape, scheme, span, guess, tolerance);
    return span < horizon ? edge?.heldUntil(horizon) : edge;
  });
  return edges.every((edge) => edge !== undefined) ? edges : undefined;
}

/** The equations turn singular where the region closes, so the last stretch is left to the tangents. */
const SHORT_OF_CLOSING = 0.97;
const MAX_STRIDES = 60;

/** Lengthens the horizon until it is T, or the region has settled or all but closed. */
function march(law: Transition, shapes: Shape[], pass: Pass, horizon: number, rough?: Edge[]): Edge[] {
  const { put } = law;
  let edges: Edge[] | undefined;
  for (let stride = 0; stride < MAX_STRIDES; stride++) {
    const further = solveEdges(law, shapes, pass, horizon, edges ?? rough);
    const closing = further ? closingTime(further, roomOf(shapes)) : 0;
    if (further && closing > 0) {
      edges = further;
      const end = Math.min(put.T, settlingTime(put, shapes, edges[0].last), SHORT_OF_CLOSING * closing);
      const next = Math.min(end, 16 * horizon, 0.2 * horizon + 0.8 * closing);
      if (next <= (next === put.T ? 1 : 1.01) * horizon) return edges;
      horizon = next;
    } else if (!edges) horizon *= rough && stride === 0 ? 0.8 : 0.25;
    else if (isAllButZero(put, edges[0])) return edges;
    else horizon = Math.sqrt(horizon) * Math.sqrt(edges[0].horizon);
  }
  const message =
    "The exercise boundary cannot be found at inputs this extreme. Check the sizes and units of σ, T, r, q and β.";
  throw new DomainError("no-convergence", message);
}

function solveRegion(put: UnitPut): Region {
  const shapes = shapesOf(put);
  const room = roomOf(shapes);
  if (shapes.every((shape) => firstGuess(put, shape, put.T) < FLAT)) {
    return { edges: shapes.map((shape) => flatEdge(shape, 1)), closing: Infinity, settling: Infinity };
  }
  const law = transitionOf(put);
  let horizon = Math.min(put.T, settlingTime(put, shapes, 0));
  while (firstGuess(put, shapes[0], horizon) > 0.7 * room) horizon /= 2;
  const [first, ...rest] = passesFor(put);
  let edges = march(law, shapes, first, horizon);
  for (const next of rest) edges = march(law, shapes, next, edges[0].horizon, edges);
  horizon = edges[0].horizon;
  if (settlingTime(put, shapes, edges[0].last) <= 1.01 * horizon)
    return { edges, closing: Infinity, settling: horizon };
  return { edges, closing: closingTime(edges, room), settling: Infinity };
}

/** Enough for a row of a grid. */
const REMEMBERED = 64;
const recent: (UnitPut & { region: Region })[] = [];

/** The region depends on neither the spot nor, at β = 2, the strike: sweeps and chains reuse it. */
export function exerciseRegion(put: UnitPut): Region {
  const { T, r, q, sigma, beta } = put;
  const known = recent.find(
    (p) => p.sigma === sigma && p.T === T && p.r === r && p.q === q && p.beta === beta,
  );
  if (known) return known.region;
  const region = solveRegion(put);
  if (recent.unshift({ T, r, q, sigma, beta, region }) > REMEMBERED) recent.pop();
  return region;
}
