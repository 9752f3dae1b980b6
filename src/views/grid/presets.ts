import type { Preset, Scene } from "../protocol";

/** Every input is written out, so that the user's defaults cannot change the paper's numbers. */
const table = (args: string): string =>
  `iv_error(${args}, K=70..130 step 5, T=[0.25, 0.5, 0.75, 1], r=5%, σ=41%, type=call)`;

const scene = (source: string, options: Scene["options"]): Scene => ({ view: "grid", source, options });

/** A new playground opens on the first, and each family on its own first. The tables are as their authors computed them. */
export const PRESETS: Preset[] = [
  {
    title: "Where Corrado-Miller holds",
    description:
      "Corrado and Miller's formula holds between the contours nearest the money. " +
      "Further out its error grows, then changes sign.",
    scene: scene(
      "iv_error(method=corrado-miller, S=100, T=0.02..2 count 100, K=61..160 count 100, r=5%, q=0, σ=30%, type=call)",
      { tolerance: "0.5%" },
    ),
  },
  {
    title: "Hagan-Woodward across β",
    description:
      "The expansion is exact at β = 2, where CEV is Black-Scholes. It drifts as β falls and the strike moves out.",
    scene: scene(
      "cev_error(method=hagan-woodward, S=100, β=-1.96..2 count 100, K=42..240 count 100, T=1, r=5%, q=0, σ=30%, type=call)",
      {},
    ),
  },
  {
    title: "Barone-Adesi-Whaley's put",
    description:
      "The quadratic approximation is good at short expiries. At a few years it overprices puts out of the money.",
    scene: scene(
      "bs_error(method=barone-adesi-whaley, S=100, T=0.05..3 count 60, K=71..130 count 60, r=5%, q=0, σ=30%, type=put, exercise=american)",
      { tolerance: "0.02" },
    ),
  },
  {
    title: "A tree's swings",
    description:
      "Cox, Ross and Rubinstein's error swings as the nodes pass the strike. Choose leisen-reimer, which centres them on it.",
    scene: scene(
      "bs_error(method=crr, S=100, steps=10..69, K=80..120 count 81, T=1, r=5%, q=0, σ=30%, type=put, exercise=american)",
      { tolerance: "0.02" },
    ),
  },
  {
    title: "The escrowed dividend",
    description:
      "Taking a dividend out of the spot today also takes out the volatility that it has until it is paid.",
    scene: scene(
      'bs_error(method=escrowed, S=100, σ=10%..60% count 40, K=61..139 count 40, T=1, r=5%, q=0, type=call, dividends="4@9m")',
      { tolerance: "0.1" },
    ),
  },
  {
    title: "Sankaran's χ² tail",
    description: "Sankaran's normal approximation improves as the noncentrality grows.",
    scene: scene("ncx2_error(method=sankaran, nc=0.5..50 count 100, x=1..100 count 100, df=3)", {
      tolerance: "0.0002",
    }),
  },
  {
    title: "Table 1: Chance",
    description:
      "Chambers and Nawalkha (2001), Table 1. Each expiry has its own spot and its own start. " +
      "The paper's volga lacks a factor d1: clear as_printed to mend it.",
    scene: {
      view: "grid",
      source: table("method=chance, as_printed=true, atm_vol=35%, F=100"),
      options: { vegaSpot: "95.12" },
    },
  },
  {
    title: "Table 2: Chambers-Nawalkha",
    description:
      "Chambers and Nawalkha (2001), Table 2. Every cell starts from Brenner and Subrahmanyam's " +
      "estimate for the one-year at-the-money call.",
    scene: {
      view: "grid",
      source: table("method=chambers-nawalkha, σ0=sqrt(2*pi)*13.21/95.12, S=95.12, q=0"),
      options: {},
    },
  },
  {
    title: "Table 3: Corrado-Miller",
    description:
      "Chambers and Nawalkha (2001), Table 3. Five cells take a negative root where the paper's text " +
      "says zero: clear as_printed to mend them.",
    scene: {
      view: "grid",
      source: table("method=corrado-miller, as_printed=true, S=95.12, q=0"),
      options: {},
    },
  },
  {
    title: "Table 4: Bharadia",
    description: "Chambers and Nawalkha (2001), Table 4: the formula of Bharadia, Christofides and Salkin.",
    scene: { view: "grid", source: table("method=bharadia, S=95.12, q=0"), options: {} },
  },
];
