import { normalCdf } from "../../numerics/normal";

/** Half of Gauss and Legendre's rule of 12 points: each node with its weight. */
const RULE = [
  [0.1252334085114689, 0.2491470458134028],
  [0.3678314989981802, 0.2334925365383548],
  [0.5873179542866175, 0.2031674267230659],
  [0.7699026741943047, 0.1600783285433462],
  [0.9041172563704749, 0.1069393259953184],
  [0.9815606342467192, 0.0471753363865118],
];
/** An angle below this adds nothing that a double can hold. */
const LEAST_ANGLE = 1e-16;

/**
 * P(X < a, Y < b) for standard normals with the correlation ±`rho`, by Sheppard's (1900) integral over
 * an angle. The panels halve towards the angle 0, which is singular. The error is absolute, about 1e-14.
 */
export function bivariateNormal(rho: number): (a: number, b: number, sign: number) => number {
  const nodes: { cosine: number; spread: number; weight: number }[] = [];
  const last = Math.max(Math.acos(rho), LEAST_ANGLE);
  for (let from = Math.PI / 2; from > last; from /= 2) {
    const half = (from - Math.max(from / 2, last)) / 2;
    for (const [node, weight] of RULE) {
      for (const angle of [from - half * (1 - node), from - half * (1 + node)]) {
        const spread = 2 * Math.sin(angle) ** 2;
        nodes.push({ cosine: Math.cos(angle), spread, weight: (half * weight) / (2 * Math.PI) });
      }
    }
  }
  return (a, b, sign) => {
    const product = sign * a * b;
    const gap = (a - sign * b) ** 2;
    let sum = 0;
    for (const { cosine, spread, weight } of nodes)
      sum += weight * Math.exp(-gap / spread - product / (1 + cosine));
    return normalCdf(a) * normalCdf(b) + sign * sum;
  };
}
