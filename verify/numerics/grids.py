"""Exact grids of short decimals, dense toward the edges where the lemmas are delicate."""

from fractions import Fraction

import numpy as np


def log_spaced(low: float, high: float, points: int) -> list[Fraction]:
    """From 10^low to 10^high, rounded to four digits."""
    return [Fraction(f"{10**exponent:.3e}") for exponent in np.linspace(low, high, points)]


def shares(points: int) -> list[Fraction]:
    """At least so many x: 0, 1/2 and 1, an even middle, and tails to 10⁻³⁰⁰ from both ends."""
    steps = 2 * (points // 6 + 1)
    tail = log_spaced(-300, -21, points // 12 + 1) + log_spaced(-20, -2.01, points // 4 + 1)
    middle = [Fraction(step, steps) for step in range(steps + 1)]
    return sorted({*middle, *tail, *(1 - x for x in tail)})


def rates(points: int) -> list[Fraction]:
    """At least so many η: log-spaced from 10⁻¹⁵, then even through the zero band up to 10."""
    steps = points // 3 + 1
    even = [Fraction(10 * step, steps) for step in range(1, steps + 1)]
    return sorted({*log_spaced(-15, -0.01, points - steps + 1), *even})
