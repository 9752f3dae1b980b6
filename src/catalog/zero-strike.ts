// A price has a limit as the strike falls to 0, though no volatility does.
import type { Field, Parameter } from "../models/description";
import { presentValue } from "../models/discounting";
import { isAmerican, paysCash } from "../models/early-exercise/terms";
import { K } from "../models/parameters";

export const allowZeroStrike = (parameter: Parameter): Parameter =>
  parameter === K ? { ...K, domain: "non-negative" } : parameter;

/** The European formulas reach the limit themselves. The American solvers measure prices in strikes, and cannot. */
export function withZeroStrike(price: Field["compute"]): Field["compute"] {
  return (o) => {
    if (o.K !== 0 || !isAmerican(o) || paysCash(o)) return price(o);
    // The call is the share, taken today or at expiry.
    return o.type === "put" ? 0 : presentValue(o.S, Math.min(o.q, 0), o.T);
  };
}
