// One edge of a put's exercise region, as a function of the time to expiry.
import type { Scheme } from "./scheme";

/** How an edge's depth, which is 0 at expiry and grows, gives its level. */
export interface Shape {
  /** 1 if the region lies below the edge, -1 if above. */
  side: number;
  /** ln of the level at expiry. */
  start: number;
  /** The level to this power is linear in the depth; at 0, its logarithm is. */
  power: number;
}

export function logLevel({ side, start, power }: Shape, depth: number): number {
  return power === 0 ? start - side * depth : start + Math.log1p(Math.max(-power * depth, -1)) / power;
}

/** The derivative of `logLevel`. */
export const levelSlope = ({ side, power }: Shape, depth: number): number => -side / (1 - power * depth);

export class Edge {
  /** The depth at the horizon, and its slope there in √(time/horizon). */
  readonly last: number;
  readonly slope: number = 0;

  /**
   * The squares of the depths are what is interpolated: they are close to linear in time. They cover `span`,
   * after which the edge stands still if that is short of the horizon.
   */
  constructor(
    readonly shape: Shape,
    readonly horizon: number,
    private readonly scheme: Scheme,
    private readonly squares: Float64Array,
    private readonly span = horizon,
  ) {
    this.last = Math.sqrt(squares[scheme.size - 1]);
    if (span === horizon) this.slope = Math.max((this.last - this.depth(0.999 ** 2 * span)) / 0.001, 0);
  }

  /** Past its span, the edge follows its tangent. */
  depth(time: number): number {
    const share = time / this.span;
    if (share > 1) return this.last + (this.slope && this.slope * (Math.sqrt(share) - 1));
    return Math.sqrt(Math.max(this.scheme.interpolate(this.squares, share), 0));
  }

  heldUntil(horizon: number): Edge {
    return new Edge(this.shape, horizon, this.scheme, this.squares, this.span);
  }
}
