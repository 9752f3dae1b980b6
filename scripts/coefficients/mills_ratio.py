"""Fits the Mills ratio. Needs mpmath. From the project's root:

    python3 scripts/coefficients/mills_ratio.py > src/numerics/tables/mills-ratio.ts
    npx prettier --write src/numerics/tables/mills-ratio.ts
"""
from mpmath import chebyfit, mp, mpf, ncdf, npdf, sqrt

mp.dps = 60
TERMS = 11


def mills(z):
    return ncdf(-z) / npdf(z)


def fit(f, low, high):
    """Chebyshev interpolant, lowest power first, its constant split over two doubles."""
    coefficients, error = chebyfit(f, [low, high], TERMS, error=True)
    assert error < 5e-17 * f(low)
    constant, *rest = reversed(coefficients)
    return [float(constant), float(constant - float(constant)), *map(float, rest)]


pieces = [fit(lambda u: mills(mpf(i) / 4 + u), -0.125, 0.125) for i in range(-2, 33)]
tail = fit(lambda w: mills(1 / sqrt(w)) / sqrt(w) if w else mpf(1), 0, 1 / mpf(8.125) ** 2)

print(f"""// Written by scripts/coefficients/mills_ratio.py.

/**
 * Polynomials of degree 10, good to 5e-17, as rows of 12: the constant, its rounding error, then rising
 * powers. Rows 0 to 34 give M(c + u) for |u| ≤ ⅛ at c = -½, -¼ … 8. Row 35 gives z·M(z) in 1/z² beyond.
 */
export const MILLS_RATIO_TABLE = new Float64Array({[c for row in [*pieces, tail] for c in row]});""")
