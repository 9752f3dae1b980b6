import { blackScholes } from "../models/black-scholes/price";
import { impliedVolatility } from "../models/implied-volatility/exact";
import { DomainError } from "../numerics/domain-error";
import { formatNumber } from "../text/format";
import type { Inputs } from "../models/inputs";
import { aroundPrice, aroundStrike, K, plain, price, q, r, S, sigma, T, type } from "../models/parameters";
import type { FunctionSpec } from "./spec";
import type { NumberParameter, Parameter } from "../models/description";

/** Ours under MATLAB's name. MATLAB has its own defaults, so the settings do not apply. */
function renamed<Ours extends Parameter>(name: string, ours: Ours, optional?: true): Ours {
  const aliases = [ours.name, ...(ours.aliases ?? [])].filter(
    (alias) => ![name.toLowerCase(), "price"].includes(alias),
  );
  return { ...ours, name, aliases, default: undefined, optional };
}

const market = [renamed("Price", S), renamed("Strike", K), renamed("Rate", r), renamed("Time", T)];
const dividend = renamed("Yield", q, true);

const setting = (
  name: string,
  key: "limit" | "tolerance",
  meaning: string,
  example: string,
): NumberParameter =>
  plain({ name, key, meaning, example, domain: "positive", range: [1e-6, 10], optional: true });

const yieldOf = ({ q }: Inputs): number => q || 0;
const assumes = ({ q }: Inputs): Record<string, number> => (Number.isNaN(q) ? { Yield: 0 } : {});

function priceOf(type: Inputs["type"], o: Inputs): number {
  const { S, K, T, r, sigma } = o;
  return blackScholes({ type, S, K, T, r, q: yieldOf(o), sigma });
}

export const blsprice: FunctionSpec = {
  name: "blsprice",
  summary: "MATLAB's Black-Scholes price, in its argument order. The value is the call's.",
  parameters: [...market, renamed("Volatility", sigma), dividend],
  title: () => "Black-Scholes call, as in MATLAB",
  value: (o) => priceOf("call", o),
  fields: {
    call: { meaning: "MATLAB's first output", compute: (o) => priceOf("call", o) },
    put: { meaning: "MATLAB's second output", compute: (o) => priceOf("put", o) },
  },
  assumes,
  plot: { over: "Price", label: "price", span: aroundStrike },
  examples: ["blsprice(100, 95, 0.1, 0.25, 0.5) ≈ 13.6953", "blsprice(100, 95, 0.1, 0.25, 0.5).put ≈ 6.3497"],
};

function limitedVolatility(o: Inputs): number {
  const { type, S, K, T, r, price, limit = 10 } = o;
  const volatility = impliedVolatility({ type, S, K, T, r, q: yieldOf(o), price });
  if (volatility <= limit) return volatility;
  const message = `The volatility is ${formatNumber(volatility)}, above the Limit of ${limit}. Raise Limit.`;
  throw new DomainError("no-solution", message, "limit");
}

export const blsimpv: FunctionSpec = {
  name: "blsimpv",
  summary: "MATLAB's implied volatility, in its argument order. [] skips an optional argument.",
  parameters: [
    ...market,
    renamed("Value", price),
    setting("Limit", "limit", "the highest volatility to accept (10 if left out)", "10"),
    dividend,
    setting("Tolerance", "tolerance", "MATLAB's tolerance; the result always has full precision", "1e-6"),
    {
      ...renamed("Class", type, true),
      synonyms: { ...type.synonyms, true: "call", false: "put", 1: "call", 0: "put" },
    },
  ],
  title: (o) => `Implied volatility of a ${o.type}, as in MATLAB`,
  value: limitedVolatility,
  measure: "percent",
  fields: {},
  assumes,
  plot: { over: "Value", label: "volatility", span: aroundPrice },
  examples: ["blsimpv(90, 95, 0.03, 0.25, 5, [], 0.05, [], {'Call'}) ≈ 0.405402768219"],
};
