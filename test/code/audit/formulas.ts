// Pricers in Python, as text.
export const HEAD = `from math import *
def N(x): return 0.5 * erfc(-x / sqrt(2))
def n(x): return exp(-x * x / 2) / sqrt(2 * pi)
`;

const D = `
    d1 = (log(S / K) + (r - q + sigma**2 / 2) * T) / (sigma * sqrt(T))
    d2 = d1 - sigma * sqrt(T)
`;

/** Hull's formulas, as the body of a function of S, K, T, r, q and sigma. */
export const FORMULAS = {
  call_price: "S * exp(-q * T) * N(d1) - K * exp(-r * T) * N(d2)",
  put_price: "K * exp(-r * T) * N(-d2) - S * exp(-q * T) * N(-d1)",
  call_delta: "exp(-q * T) * N(d1)",
  put_delta: "-exp(-q * T) * N(-d1)",
  gamma: "exp(-q * T) * n(d1) / (S * sigma * sqrt(T))",
  vega: "S * exp(-q * T) * n(d1) * sqrt(T)",
  call_theta:
    "-S * exp(-q * T) * n(d1) * sigma / (2 * sqrt(T)) - r * K * exp(-r * T) * N(d2) + q * S * exp(-q * T) * N(d1)",
  put_rho: "-K * T * exp(-r * T) * N(-d2)",
};

export function pricer(
  name,
  { first = "", result = FORMULAS[name], parameters = "S, K, T, r, q, sigma" } = {},
) {
  return `${HEAD}def ${name}(${parameters}):\n    ${first || "pass"}${D}    return ${result}\n`;
}

export const tree = (name, node = "v") => `${HEAD}def ${name}(S, K, T, r, sigma, steps=60):
    u = exp(sigma * sqrt(T / steps))
    g = exp(r * T / steps)
    p = (g - 1 / u) / (u - 1 / u)
    values = [max(K - S * u ** (2 * j - steps), 0) for j in range(steps + 1)]
    for i in range(steps - 1, -1, -1):
        for j in range(i + 1):
            v = (p * values[j + 1] + (1 - p) * values[j]) / g
            values[j] = ${node}
    return values[0]
`;
