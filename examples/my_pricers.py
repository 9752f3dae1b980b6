"""Hover over each function's name for its audit, and over each call for its value."""

from math import erf, exp, log, sqrt


def N(x):
    return 0.5 * (1 + erf(x / sqrt(2)))


def bs_call(S, K, T, r, sigma):
    d1 = (log(S / K) + (r + sigma**2 / 2) * T) / (sigma * sqrt(T))
    d2 = d1 - sigma * sqrt(T)
    return S * N(d1) - K * exp(-r * T) * N(d2)


def bs_put(S, K, T, r, sigma):
    d1 = (log(S / K) + (r + sigma**2 / 2) * T) / sigma * sqrt(T)
    d2 = d1 - sigma * sqrt(T)
    return K * exp(-r * T) * N(-d2) - S * N(-d1)


def tree_call(S, K, T, r, sigma, steps=50):
    up = exp(sigma * sqrt(T / steps))
    growth = exp(r * T / steps)
    p = (growth - 1 / up) / (up - 1 / up)
    values = [max(S * up ** (2 * j - steps) - K, 0) for j in range(steps + 1)]
    for i in range(steps, 0, -1):
        values = [(p * values[j + 1] + (1 - p) * values[j]) / growth for j in range(i)]
    return values[0]


spot, strike = 100, 105
call = bs_call(spot, strike, 0.5, 0.05, 0.2)
put = bs_put(spot, strike, 0.5, 0.05, 0.2)
tree = tree_call(spot, strike, 0.5, 0.05, 0.2, steps=500)
