// The classic approximations, as methods of Black-Scholes. Each keeps its own faults.
import { payoffOf } from "../american/valuation";
import { blackScholes } from "../black-scholes/price";
import type { Method } from "../description";
import { bjerksundStensland1993, bjerksundStensland2002 } from "./bjerksund-stensland";
import { escrowed, rollGeskeWhaley } from "./escrowed";
import { baroneAdesiWhaley, juZhong } from "./quadratic";
import { refuse } from "./refusal";
import { type Terms, termsOf } from "./terms";
import { coxRossRubinstein, leisenReimer } from "./trees";

const USUAL_STEPS = 100;

type Formula = (o: Terms, steps: number) => number;

function method(meaning: string, formula: Formula, aliases?: string[]): Method {
  const price: Method["price"] = (o) => {
    if (o.T === 0) return payoffOf(o);
    if (o.sigma === 0) refuse("This method needs σ above 0.", "sigma");
    return formula(termsOf(o), o.steps ?? USUAL_STEPS);
  };
  return { meaning, price, aliases };
}

const american =
  (formula: (o: Terms) => number): Formula =>
  (o) =>
    o.isAmerican
      ? formula(o)
      : refuse("This method is for American options.", "method", "Write exercise=american.");

/** For a formula that knows only a yield, and one boundary. */
const oneBoundary = (formula: (o: Terms) => number): Formula =>
  american((o) => {
    if (o.dividends.length) refuse("This method takes a yield q, but no cash dividends.", "dividends");
    const [gained, forgone] = o.type === "put" ? [o.r, o.q] : [o.q, o.r];
    if (gained <= 0 && forgone >= gained) return blackScholes(o);
    if (gained < 0) refuse("At these negative rates there are two boundaries, and this method knows one.");
    return formula(o);
  });

export const exerciseMethods: Record<string, Method> = {
  "barone-adesi-whaley": method(
    "Barone-Adesi and Whaley (1987): the premium as a power of the spot",
    oneBoundary(baroneAdesiWhaley),
    ["baw"],
  ),
  "bjerksund-stensland-1993": method(
    "Bjerksund and Stensland (1993): exercise at one flat trigger; a lower bound",
    oneBoundary(bjerksundStensland1993),
  ),
  "bjerksund-stensland-2002": method(
    "Bjerksund and Stensland (2002): two flat triggers in turn; a lower bound",
    oneBoundary(bjerksundStensland2002),
  ),
  "ju-zhong": method("Ju and Zhong (1999): Barone-Adesi and Whaley, corrected", oneBoundary(juZhong)),
  crr: method("the tree of Cox, Ross and Rubinstein (1979); dividends are escrowed", coxRossRubinstein, [
    "cox-ross-rubinstein",
  ]),
  "leisen-reimer": method(
    "the tree of Leisen and Reimer (1996), with steps made odd; dividends are escrowed",
    leisenReimer,
  ),
  escrowed: method(
    "the spot less its dividends' present value; if American, on a tree of 501 steps",
    escrowed,
  ),
  "roll-geske-whaley": method(
    "Roll, Geske and Whaley: the escrowed American call with one dividend",
    american(rollGeskeWhaley),
  ),
};
