"""Fits the reciprocal of the gamma function. Needs mpmath. From the project's root:

    python3 scripts/coefficients/reciprocal_gamma.py > src/numerics/tables/reciprocal-gamma.ts
    npx prettier --write src/numerics/tables/reciprocal-gamma.ts
"""
from mpmath import chebyfit, euler, mp, rgamma

mp.dps = 40


def excess(f):
    return (rgamma(1 + f) - 1) / f if abs(f) > 1e-20 else +euler


coefficients, error = chebyfit(excess, [-0.5, 0.5], 16, error=True)
assert error < 1e-18

print(f"""// Written by scripts/coefficients/reciprocal_gamma.py.

/** (1/Γ(1+f) - 1)/f for |f| ≤ ½, in rising powers of f, good to 1e-18. */
export const RECIPROCAL_GAMMA_TABLE = new Float64Array({[float(c) for c in reversed(coefficients)]});""")
