import type { Preset } from "../protocol";

function preset(title: string, description: string, source: string): Preset {
  return { title, description, scene: { view: "model", source, options: {} } };
}

const MARKET = "r=5%, q=0";
const BETAS = "β=[-2, 0, 1]";

export const PRESETS: Preset[] = [
  preset(
    "The skew that β makes",
    "Below β = 2 volatility rises as the price falls, so low strikes cost more than Black-Scholes says. " +
      "Above 2 the skew turns round.",
    `cev(S=100, K=50..150 count 101, T=1, ${MARKET}, σ=30%, β=[-2, 0, 1, 3], type=call).iv`,
  ),
  preset(
    "Prices by strike",
    "The prices look alike, but their gaps from Black-Scholes change sign near the money.",
    `cev(S=100, K=50..150 count 101, T=1, ${MARKET}, σ=30%, ${BETAS}, type=call)`,
  ),
  preset(
    "Delta as the spot moves",
    "The models agree on today's volatility and still disagree on the hedge: under CEV a rise in the " +
      "price also lowers its volatility.",
    `cev(S=50..150 count 101, K=100, T=1, ${MARKET}, σ=30%, ${BETAS}, type=call).delta`,
  ),
  preset(
    "Density at expiry",
    "A lower β moves weight from the right tail to the left, and some of it to zero, where it stays. " +
      "The area under a curve is 1 less that mass.",
    `cev_pdf(at=1..250 count 250, S=100, T=2, ${MARKET}, σ=35%, ${BETAS})`,
  ),
  preset(
    "Absorption over time",
    "A lognormal price never reaches zero. Below β = 2 it can, as in a bankruptcy.",
    `cev(S=100, K=100, T=0.1..10 count 100, ${MARKET}, σ=30%, ${BETAS}, type=call).absorption`,
  ),
  preset(
    "When to exercise a put",
    "An American put is exercised once the spot falls to the boundary. More time or more volatility " +
      "makes waiting worth more, so the boundary is lower.",
    `bs(S=100, K=100, T=0.002..2 count 200, ${MARKET}, σ=[15%, 25%, 40%], type=put, exercise=american).boundary`,
  ),
  preset(
    "Two boundaries",
    "With q < r < 0 a put is exercised only between two spots, since holding the strike costs interest. " +
      "They close in as expiry lengthens, and beyond their meeting it is always best to wait.",
    "bs(S=100, K=100, T=0.01..3 count 150, r=-2%, q=-3%, σ=10%, type=put, exercise=american).boundary",
  ),
  preset(
    "SABR's smile",
    "ρ tilts the smile, and ν bends it. These are Hagan's expansion, which is good while ν²T is small.",
    "sabr(F=100, K=50..170 count 121, T=1, r=5%, alpha=0.2, exponent=1, rho=-0.3, nu=[0.2, 0.6, 1], type=call).iv",
  ),
  preset(
    "Bachelier's skew",
    "A volatility that is fixed in units of price is, as a share of the price, higher at low strikes.",
    "bachelier(F=100, K=50..150 count 101, T=1, r=5%, σ=[15, 20, 25], type=call).iv",
  ),
  preset(
    "The one-jump frown",
    "News will send the price to one of two levels. With no tails beyond them, implied volatility " +
      "falls away on both sides: a frown, not a smile.",
    "jump(S=50, K=40..60 count 401, up=58, down=42, T=1m, r=12%, q=0, type=call).iv",
  ),
];
