// Where an edge is sampled, and how its integrals are summed. All times are shares of the edge's horizon,
// so that one table serves every option.
import { gaussLegendre } from "./quadrature";

export class Scheme {
  /** The time to expiry at each node. Expiry itself, where every depth is 0, is left out. */
  readonly times: Float64Array;
  /** The quadrature of an integral up to time 1: how far ahead each point looks, and its weight. */
  readonly lags: Float64Array;
  readonly weights: Float64Array;
  /** By node, then point: the weight of each node in the edge's value at that point. */
  readonly interpolation: Float64Array;
  /** Chebyshev's extrema, in √time. */
  private readonly nodes: Float64Array;
  private readonly barycentric: Float64Array;

  constructor(
    readonly size: number,
    points: number,
  ) {
    this.nodes = Float64Array.from(
      { length: size },
      (_, i) => Math.sin((Math.PI * (i + 1)) / (2 * size)) ** 2,
    );
    this.barycentric = this.nodes.map((_, i) => (i % 2 ? 1 : -1) * (i === size - 1 ? 0.5 : 1));
    this.times = this.nodes.map((node) => node * node);
    const rule = gaussLegendre(points);
    // A squared sine takes out the square roots at both ends.
    this.lags = rule.points.map((x) => Math.sin((Math.PI / 2) * x) ** 2);
    this.weights = rule.points.map((x, k) => rule.weights[k] * (Math.PI / 2) * Math.sin(Math.PI * x));
    const units = Array.from(this.nodes, (_, j) => this.nodes.map((_, i) => Number(i === j)));
    this.interpolation = Float64Array.from(
      [...this.times].flatMap((time) =>
        [...this.lags].flatMap((lag) => units.map((unit) => this.interpolate(unit, time * (1 - lag)))),
      ),
    );
  }

  /** The polynomial through 0 at expiry and `values` at the nodes (Berrut and Trefethen 2004). */
  interpolate(values: Float64Array, time: number): number {
    const { nodes, barycentric } = this;
    const at = Math.sqrt(time);
    let sum = 0;
    let total = 0.5 / at;
    for (let j = 0; j < nodes.length; j++) {
      if (at === nodes[j]) return values[j];
      const weight = barycentric[j] / (at - nodes[j]);
      sum += weight * values[j];
      total += weight;
    }
    return sum / total;
  }
}
