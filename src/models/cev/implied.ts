import { DomainError } from "../../numerics/domain-error";
import { positiveRoot } from "../../numerics/roots";
import { blackScholes } from "../black-scholes/price";
import type { CevInputs, Quote } from "../contract";
import { impliedVolatility } from "../implied-volatility/exact";
import { outOfTheMoney, smileAt } from "../implied-volatility/smile";
import { cevPrice } from "./price";

/** The local volatility at S for which CEV gives the price. The bounds are those of Black-Scholes. */
export function cevImpliedVolatility(quote: Quote & { beta: number }): number {
  const { S, K, T, r, q, beta } = quote;
  const lognormal = impliedVolatility(quote);
  if (lognormal === 0) return 0;
  const type = outOfTheMoney(quote);
  const target = type === quote.type ? quote.price : blackScholes({ type, S, K, T, r, q, sigma: lognormal });
  const excess = (sigma: number): number => Math.log(cevPrice({ type, S, K, T, r, q, sigma, beta }) / target);
  const sigma = positiveRoot(excess, lognormal);
  if (sigma !== undefined) return sigma;
  const message = "No σ that a double can hold gives this price at this β. Try a β nearer 2.";
  throw new DomainError("no-solution", message, "price");
}

/** The Black-Scholes volatility of a CEV price: a point on the model's smile. */
export function cevSmile(o: CevInputs, price: (o: CevInputs) => number = cevPrice): number {
  const { S, K, T, r, q, sigma, beta } = o;
  return smileAt(o, sigma === 0, (type) => price({ type, S, K, T, r, q, sigma, beta }));
}
