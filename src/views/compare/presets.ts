import type { Preset } from "../protocol";

function preset(title: string, description: string, source: string, options = {}): Preset {
  return { title, description, scene: { view: "compare", source, options } };
}

export const PRESETS: Preset[] = [
  preset(
    "Implied volatility",
    "Chambers and Nawalkha's option, on a finer grid. The methods that need a start get one from an " +
      "at-the-money call at 35/41 of σ, and those of several strikes get the true price at each.",
    "iv_error(method=chance, S=95.12, K=70..130 count 61, T=0.05..1 count 39, r=5%, q=0, σ=41%, type=call)",
  ),
  preset(
    "Volatility from one price",
    "The formulas that need only one price, over a wide range of volatility.",
    "iv_error(method=li, S=100, K=70..130 count 61, σ=5%..100% count 39, T=0.5, r=5%, q=0, type=call)",
    { switched: "chambers-nawalkha chance two-strikes three-strikes" },
  ),
  preset(
    "CEV prices by β",
    "Cox's approximation holds only at β = 1, and the closed forms only at a few β: see their share of cells with no value.",
    "cev_error(method=sankaran, S=100, K=60..140 count 33, β=-1..1.9 count 30, T=1, r=5%, q=0, σ=40%, type=call)",
  ),
  preset(
    "CEV prices at β = 1",
    "The square-root process, where Cox's approximation applies and no closed form does.",
    "cev_error(method=cox, S=100, K=60..140 count 33, T=0.2..5 count 49, r=5%, q=0, σ=40%, β=1, type=call)",
  ),
  preset(
    "American puts",
    "Four formulas and two trees of 100 steps. Deep in the money all give the payoff.",
    "bs_error(method=ju-zhong, S=100, K=70..130 count 31, T=0.1..3 count 30, r=5%, q=0, σ=30%, type=put, exercise=american)",
    { tolerance: "0.01", switched: "escrowed" },
  ),
  preset(
    "A call before a dividend",
    "Each method that takes a cash dividend escrows it, so they share one error, which more steps cannot mend.",
    'bs_error(method=roll-geske-whaley, S=100, K=70..130 count 13, T=0.55..2 count 12, r=5%, q=0, σ=30%, type=call, exercise=american, dividends="4@6m")',
    { tolerance: "0.1" },
  ),
  preset(
    "Noncentral χ²",
    "Schroder's recursion is exact until its first term underflows. Sankaran's approximation improves just there.",
    "ncx2_error(method=sankaran, x=60..1800 count 30, nc=60..1800 count 30, df=4)",
    { tolerance: "1e-6" },
  ),
];
