"""A candidate for q* at any precision, by Newton's method on mpmath's exponential. Arb judges it.

mpmath's low-level functions take their precision as an argument, so nothing global is touched.
The sums and products are in fixed point, which is several times faster than mpmath's numbers.
"""

import math
from typing import NamedTuple, TypeAlias

from mpmath import MPContext
from mpmath.libmp import MPZ, from_man_exp, mpf_exp

from verify.numerics.qstar_float import newton_root, scalar_root

Dyadic: TypeAlias = tuple[int, int]  # A mantissa and a binary exponent.

_SEED_BITS = 44
_FLOAT_RANGE = 900


def magnitude(value: Dyadic) -> int:
    """About log₂ of a positive value."""
    return value[0].bit_length() + value[1]


def quotient(numerator: int, denominator: int, bits: int) -> Dyadic:
    shift = bits + denominator.bit_length() - numerator.bit_length()
    return _shifted(numerator, shift) // denominator, -shift


def _shifted(value: int, shift: int) -> int:
    return value << shift if shift >= 0 else value >> -shift


def _as_float(value: Dyadic) -> float:
    excess = value[0].bit_length() - 64
    return math.ldexp(_shifted(value[0], -excess), value[1] + excess)


def _decay(value: Dyadic, unit: int, bits: int) -> int:
    """e^−value as a multiple of 2^unit."""
    if magnitude(value) > (bits - unit).bit_length():
        return 0
    negated = 1, MPZ(value[0]), value[1], value[0].bit_length()  # mpmath's raw form.
    _, mantissa, exponent, _ = mpf_exp(negated, bits)
    return _shifted(int(mantissa), int(exponent) - unit)


class Equation(NamedTuple):
    """m + (1 − m)e⁻ˢ = e^(−gap·s), where gap = 1 − m − η/8 > 0. Its root is s = η/q*."""

    minority: Dyadic
    eta: Dyadic
    gap: Dyadic

    def seed(self) -> Dyadic:
        """s to about 44 bits."""
        if min(map(magnitude, self)) > -_FLOAT_RANGE:
            m, eta, gap = map(_as_float, self)
            fraction, exponent = math.frexp(scalar_root(m + eta / 8, gap, math.log1p(eta / 8 / m)))
            return int(math.ldexp(fraction, 53)), exponent - 53
        context = MPContext()
        context.prec = 64 + 2 * max(magnitude(self.minority) - magnitude(self.eta) + 3, 0)
        m, eta, gap = (context.make_mpf(from_man_exp(*value)) for value in self)
        root = newton_root(context, m + eta / 8, gap, context.log1p(eta / 8 / m), 8)
        return int(root.man), int(root.exp)

    def cancelled_bits(self, s: Dyadic) -> int:
        """How many bits the constraint loses near its root."""
        return max(3 - magnitude(self.eta), -magnitude(self.gap), 0) + max(-magnitude(s), 0)

    def polish(self, s: Dyadic, bits: int) -> Dyadic:
        """q* to so many bits, from the seed s."""
        (m, m_exponent), (gap, gap_exponent) = self.minority, self.gap
        # Relative to s, the curvature grows like gap·s ≈ ln(1/m).
        curvature = max(magnitude(self.gap) + magnitude(s), 0)
        spare = self.cancelled_bits(s) + curvature + 8
        good = _SEED_BITS + curvature
        while good < bits:
            good = min(2 * good - curvature, bits)
            work = good + spare
            longer = work - s[0].bit_length()
            s = _shifted(s[0], longer), s[1] - longer
            # Near the root, the right side is about as large as the larger term on the left.
            unit = max(magnitude(self.minority), _log2_of_decay(s)) - work
            fast = _decay(s, unit, work)
            fast -= _shifted(fast * m, m_exponent)
            slow = _decay((gap * s[0], gap_exponent + s[1]), unit, work)
            value = _shifted(m, m_exponent - unit) + fast - slow
            slope = _shifted(gap * slow, gap_exponent) - fast
            s = s[0] - _shifted(value, -s[1]) // slope, s[1]
        mantissa, exponent = quotient(self.eta[0], s[0], bits + 4)
        return mantissa, exponent + self.eta[1] - s[1]


def _log2_of_decay(s: Dyadic) -> int:
    return -(_shifted(*s) * 1_442_695_040_889 // 10**12)
