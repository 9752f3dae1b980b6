// Hagan, Kumar, Lesniewski and Woodward (2002), equation 2.17: Black's volatility, to first order in T.
import { DomainError } from "../../numerics/domain-error";
import { blackScholes } from "../black-scholes/price";
import type { Contract } from "../contract";
import { finite, logRatio } from "../discounting";

/** dF = α·F^exponent·dW and dα = ν·α·dZ, where dW·dZ = ρ·dt. */
export interface SabrParameters {
  alpha: number;
  exponent: number;
  rho: number;
  nu: number;
}

/** F and K are both raised by `shift`. */
export type SabrInputs = Contract & SabrParameters & { shift: number };

/** z/x(z), with no cancellation: x is odd in z and ρ together, and its logarithm is taken of 1 + a small term. */
function smileFactor(z: number, rho: number): number {
  if (z < 0) return smileFactor(-z, -rho);
  const rest = (1 - rho) * (1 + rho);
  const root = Math.sqrt((z - rho) * (z - rho) + rest);
  const sum = z > rho ? root + (z - rho) : rest / (root + (rho - z));
  const slope = (1 + sum / (1 - rho)) / (root + 1);
  return z * slope < 1e-17 ? 1 / slope : z / Math.log1p(z * slope);
}

/** `level` is α/(F·K)^((1 - exponent)/2), and `L` is ln(F/K). It may be negative. */
export function expansion(
  { exponent, rho, nu }: SabrParameters,
  level: number,
  L: number,
  T: number,
): number {
  const bend = ((1 - exponent) * L) ** 2;
  const drift =
    ((1 - exponent) * level) ** 2 / 24 +
    (rho * exponent * nu * level) / 4 +
    ((2 - 3 * rho * rho) * nu * nu) / 24;
  return (
    (level / (1 + bend / 24 + (bend * bend) / 1920)) * smileFactor((nu * L) / level, rho) * (1 + drift * T)
  );
}

export const shiftedForward = ({ S, T, r, q, shift }: SabrInputs): number =>
  finite(S * Math.exp((r - q) * T) + shift, "forward");

export function sabrVolatility(o: SabrInputs): number {
  const [F, K] = [shiftedForward(o), o.K + o.shift];
  if (!(F > 0 && K > 0)) {
    const message = `SABR needs the ${F > 0 ? "strike" : "forward"} plus shift to be above 0. Give a larger shift.`;
    throw new DomainError("out-of-domain", message, F > 0 ? "K" : "shift");
  }
  const level = o.alpha / (Math.sqrt(F) * Math.sqrt(K)) ** (1 - o.exponent);
  const volatility = finite(expansion(o, level, logRatio(F, K), o.T), "volatility");
  if (volatility >= 0) return volatility;
  throw new DomainError(
    "no-solution",
    "Hagan's expansion gives a negative volatility here. Use a smaller T or nu.",
    "nu",
  );
}

export function sabrPrice(o: SabrInputs): number {
  const { type, T, r } = o;
  return blackScholes({ type, S: shiftedForward(o), K: o.K + o.shift, T, r, q: r, sigma: sabrVolatility(o) });
}
