import type { Family } from "../languages/dialects";

/** A function of someone else's, and the expression of ours that gives the same number. */
export interface LibraryFunction {
  /** Its full name, with dots, then its parameters with their defaults. */
  signature: string;
  expression: string;
  /** Where it can be called. Undefined for the user's own, which can be anywhere. */
  families?: Family[];
  label: string;
  note?: string;
  /** The row applies only if these parameters have these values. */
  when?: Record<string, number | string>;
  /** And only if this expression is known to be 0. */
  whereZero?: string;
  /** For a parameter that is a word: the values that the library takes, with ours for each. */
  words?: Record<string, Record<string, string>>;
  /** An expression that must be above 0, and what it means if it is not. */
  needs?: { positive: string; name: string; reason: string };
  /** A method of a distribution, which can be called first to fix every parameter but the first. */
  freezes?: true;
  /** The fields that are its results, if it has several. */
  outputs?: string[];
}

type Row = [signature: string, expression: string, extra?: Partial<LibraryFunction>];

function library(
  name: string,
  module: string,
  shared: Partial<LibraryFunction>,
  rows: Row[],
): LibraryFunction[] {
  return rows.map(([signature, expression, extra]) => {
    const label = `${name} ${signature.slice(0, signature.indexOf("("))}`;
    return { signature: module + signature, expression, label, ...shared, ...extra };
  });
}

const GREEKS = [
  ["delta", ""],
  ["gamma", ""],
  ["theta", " / 365", "theta per day"],
  ["vega", " / 100", "vega per point"],
  ["rho", " / 100", "rho per point"],
];

/** Each model: its pricer's parameters, its inverse's, and our arguments for the market. */
const VOLLIB_MODELS = [
  ["black_scholes", "flag, S, K, t, r, sigma", "price, S, K, t, r, flag", "S=S, K=K, T=t, r=r, q=0"],
  [
    "black_scholes_merton",
    "flag, S, K, t, r, sigma, q",
    "price, S, K, t, r, q, flag",
    "S=S, K=K, T=t, r=r, q=q",
  ],
  ["black", "flag, F, K, t, r, sigma", "discounted_option_price, F, K, r, t, flag", "F=F, K=K, T=t, r=r"],
];

const vollib = VOLLIB_MODELS.flatMap(([model, parameters, inverse, market]) => {
  const price = `bs(${market}, σ=sigma, type=flag)`;
  const volatility = `iv(price=${inverse.split(",")[0]}, ${market}, type=flag)`;
  const inverses = [
    "implied_volatility",
    ...(model === "black" ? ["implied_volatility_of_discounted_option_price"] : []),
  ];
  const label = (name: string): string => `py_vollib ${model} ${name}`;
  return library(
    "py_vollib",
    `py_vollib.${model}.`,
    { families: ["python"], words: { flag: { c: "call", p: "put" } } },
    [
      [`${model}(${parameters})`, price],
      ...inverses.map((name): Row => [
        `implied_volatility.${name}(${inverse})`,
        volatility,
        { label: label(name) },
      ]),
      ...GREEKS.map(([greek, unit, note]): Row => [
        `greeks.analytical.${greek}(${parameters})`,
        `${price}.${greek}${unit}`,
        { label: label(greek), note },
      ]),
    ],
  );
});

// As rv_continuous has them: the shapes `df` and `nc`, then `loc` and `scale`.
const SHIFTED = "(x=(x - loc) / scale, df=df, nc=nc)";
const scipy = [
  ...library(
    "SciPy",
    "scipy.stats.",
    {
      families: ["python"],
      freezes: true,
      needs: { positive: "scale", name: "scale", reason: "is not above 0" },
    },
    [
      ["ncx2.cdf(x, df, nc, loc=0, scale=1)", `ncx2_cdf${SHIFTED}`],
      ["ncx2.sf(x, df, nc, loc=0, scale=1)", `ncx2_sf${SHIFTED}`],
      ["ncx2.pdf(x, df, nc, loc=0, scale=1)", `ncx2_pdf${SHIFTED} / scale`],
    ],
  ),
  ...library("SciPy", "scipy.special.", { families: ["python"] }, [
    ["chndtr(x, df, nc)", "ncx2_cdf(x=x, df=df, nc=nc)"],
  ]),
];

const DISPLACED = "F=forward + displacement, K=strike + displacement, T=1, r=-ln(discount), type=optionType";
const BLACK_FORMULA = "blackFormula(optionType, strike, forward, stdDev, discount=1, displacement=0)";
const withoutStrike = (optionType: string): Partial<LibraryFunction> => ({
  when: { optionType },
  whereZero: "strike + displacement",
  note: "with no strike, a call is the discounted forward and a put is worth nothing",
});
const quantLib = library(
  "QuantLib",
  "QuantLib.",
  {
    families: ["python", "cpp"],
    words: { optionType: { 1: "call", "-1": "put" } },
  },
  [
    [BLACK_FORMULA, "(forward + displacement) * discount", withoutStrike("call")],
    [BLACK_FORMULA, "0", withoutStrike("put")],
    [BLACK_FORMULA, `bs(${DISPLACED}, σ=stdDev)`, { note: "σ is the standard deviation σ√T, so T is 1" }],
    [
      "blackFormulaImpliedStdDev(optionType, strike, forward, blackPrice, discount=1, displacement=0, guess=0, accuracy=0, maxIterations=0)",
      `iv(price=blackPrice, ${DISPLACED})`,
      { note: "the standard deviation σ√T, so T is 1" },
    ],
  ],
);

const MARKET = "Price=Price, Strike=Strike, Rate=Rate, Time=Time, Yield=Yield";
const NCX2CDF = "ncx2cdf(x, v, delta, tail=lower)";
const tails = { tail: { lower: "lower", upper: "upper" } };
const matlab = library("MATLAB", "", { families: ["matlab", "prose"] }, [
  [
    "blsprice(Price, Strike, Rate, Time, Volatility, Yield=0)",
    `blsprice(${MARKET}, Volatility=Volatility)`,
    { outputs: ["call", "put"] },
  ],
  [
    "blsimpv(Price, Strike, Rate, Time, Value, Limit=10, Yield=0, Tolerance=0, Class=call, Method=search)",
    `blsimpv(${MARKET}, Value=Value, Limit=Limit, Class=Class)`,
  ],
  [NCX2CDF, "ncx2_cdf(x=x, df=v, nc=delta)", { words: tails, when: { tail: "lower" } }],
  [NCX2CDF, "ncx2_sf(x=x, df=v, nc=delta)", { words: tails, when: { tail: "upper" } }],
]);

// Without `ncp` these are the central distribution, on which we stay silent.
const PCHISQ = "pchisq(q, df, ncp, lower.tail=1, log.p=0)";
const DCHISQ = "dchisq(x, df, ncp, log=0)";
const [LOWER, UPPER] = ["ncx2_cdf(x=q, df=df, nc=ncp)", "ncx2_sf(x=q, df=df, nc=ncp)"];
const logOfTail = (lower: number, otherTail: string): Partial<LibraryFunction> => ({
  when: { "lower.tail": lower, "log.p": 1 },
  needs: {
    positive: `${otherTail} - 1e-6`,
    name: "log.p",
    reason: "would lose its digits this near a probability of 1",
  },
});
const r = library("R", "", { families: ["r"] }, [
  [PCHISQ, LOWER, { when: { "lower.tail": 1, "log.p": 0 } }],
  [PCHISQ, UPPER, { when: { "lower.tail": 0, "log.p": 0 } }],
  [PCHISQ, `ln(${LOWER})`, logOfTail(1, UPPER)],
  [PCHISQ, `ln(${UPPER})`, logOfTail(0, LOWER)],
  [DCHISQ, "ncx2_pdf(x=x, df=df, nc=ncp)", { when: { log: 0 } }],
  [DCHISQ, "ncx2_pdf(x=x, df=df, nc=ncp).log", { when: { log: 1 } }],
]);

export const LIBRARIES: readonly LibraryFunction[] = [...vollib, ...scipy, ...quantLib, ...matlab, ...r];

/** The values that stand for a call and a put. */
export const LIBRARY_CONSTANTS = ["QuantLib.Option.", "QuantLib.Option.Type."].flatMap((prefix) => [
  [`${prefix}Call`, 1n] as const,
  [`${prefix}Put`, -1n] as const,
]);

/** A file with none of these calls no library, under any alias. */
export const LIBRARY_WORDS = /vollib|scipy|QuantLib|blsprice|blsimpv|ncx2cdf|chisq/;
