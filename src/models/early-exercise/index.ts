// What `exercise` and `dividends` add to the description of Black-Scholes and of CEV.
import { DomainError } from "../../numerics/domain-error";
import type { Field, GreekName } from "../description";
import { dividendBoundaries } from "../dividends/boundaries";
import type { Inputs } from "../inputs";
import { greeksOfTerms } from "./greeks";
import { isAmerican, isPlain, priceOf, type Terms, valuationOf } from "./terms";

type Compute = Field["compute"];
type TermsOf = (o: Inputs) => Terms;

/** "call", or "American call". */
export const kindOf = (o: Inputs): string => (isAmerican(o) ? `American ${o.type}` : o.type);

/** A model's own Greeks where its formulas hold, and the solvers' elsewhere. */
export function withExercise<Name extends GreekName>(
  own: Record<Name, Compute>,
  termsOf: TermsOf,
): Record<Name, Compute> {
  const greeks = Object.entries<Compute>(own).map(([name, plain]): [string, Compute] => {
    const solved = greeksOfTerms[name as GreekName];
    return [name, (o) => (isPlain(o) ? plain(o) : solved(termsOf(o), o.F !== undefined))];
  });
  return Object.fromEntries(greeks) as Record<Name, Compute>;
}

/** `subject` starts a sentence, and `remedy` is one. */
export function requirePlain(o: Inputs, subject: string, remedy = "Use method=exact."): void {
  if (isPlain(o)) return;
  const message = `${subject} is for European options without cash dividends. ${remedy}`;
  throw new DomainError("out-of-domain", message, isAmerican(o) ? "exercise" : "dividends");
}

export function exerciseFields(termsOf: TermsOf): Record<string, Field> {
  const field = (meaning: string, compute: (terms: Terms) => number): Field => ({
    meaning,
    isListed: (o) => isAmerican(o) && o.method === "exact",
    compute: (o) => {
      if (o.method === "exact") return compute(termsOf(o));
      const message = "Only the exact price has a premium and a boundary. Leave out method.";
      throw new DomainError("out-of-domain", message, "method");
    },
  });
  const edge = (key: "boundary" | "farBoundary", absence: string) => (terms: Terms) => {
    if (!terms.isAmerican)
      throw new DomainError("out-of-domain", "A European option has no boundary. Write exercise=american.");
    const spot = (terms.dividends.length ? dividendBoundaries(terms, terms.dividends) : valuationOf(terms))[
      key
    ];
    if (spot === undefined) throw new DomainError("no-solution", absence);
    return spot;
  };
  return {
    premium: field("what early exercise adds to the European price", (terms) =>
      Math.max(priceOf(terms) - priceOf({ ...terms, isAmerican: false }), 0),
    ),
    boundary: field(
      "the spot at which to exercise today; of two, the one nearer the strike",
      edge("boundary", "There is no spot at which to exercise this option today, so it has no boundary."),
    ),
    far_boundary: field(
      "the spot beyond which to wait again, as at negative rates",
      edge("farBoundary", "This option has no second boundary today. Use .boundary for the first."),
    ),
  };
}
