"""A candidate for q* at any precision, by Newton's method in mpmath. Arb then judges it.

mpmath's low-level functions take their precision as an argument, so nothing global is touched.
"""

import math
from typing import TypeAlias

from mpmath import MPContext
from mpmath.libmp import (
    fone,
    from_float,
    mpf_add,
    mpf_div,
    mpf_exp,
    mpf_mul,
    mpf_neg,
    mpf_shift,
    mpf_sub,
    to_float,
)

from verify.numerics.qstar_float import newton_root, scalar_root

# mpmath's raw number: sign, mantissa, exponent, length of the mantissa.
Raw: TypeAlias = tuple[int, int, int, int]

_SEED_BITS = 42
_FLOAT_RANGE = 900


def magnitude(value: Raw) -> int:
    """About log₂ of a nonzero value."""
    return value[2] + value[3]


def cancelled_bits(eta: Raw, gap: Raw, s: Raw) -> int:
    """How many bits the constraint loses near its root."""
    return max(3 - magnitude(eta), -magnitude(gap), 0) + max(-magnitude(s), 0)


def seed(minority: Raw, eta: Raw, gap: Raw) -> Raw:
    """s = η/q* to about 42 bits, where gap = 1 − minority − η/8 > 0."""
    allowance = mpf_shift(eta, -3)
    if min(magnitude(minority), magnitude(eta), magnitude(gap)) > -_FLOAT_RANGE:
        m, a = to_float(minority), to_float(allowance)
        return _raw(from_float(scalar_root(m + a, to_float(gap), math.log1p(a / m))))
    context = MPContext()
    context.prec = 64 + max(magnitude(minority) - magnitude(allowance), 0) * 2
    m, a = context.make_mpf(minority), context.make_mpf(allowance)
    return _raw(newton_root(context, m + a, context.make_mpf(gap), context.log1p(a / m), 8)._mpf_)


def polish(minority: Raw, eta: Raw, gap: Raw, s: Raw, bits: int) -> Raw:
    """q* to so many bits, from the root of m + (1 − m)e⁻ˢ − e^(−gap·s) next to the seed s."""
    # Relative to s, the curvature grows like gap·s ≈ ln(1/m).
    curvature = max(magnitude(gap) + magnitude(s), 0)
    spare = cancelled_bits(eta, gap, s) + curvature + 8
    good = _SEED_BITS + curvature
    while good < bits:
        good = min(2 * good - curvature, bits)
        work = good + spare
        rest, minus_s = mpf_sub(fone, minority, work), mpf_neg(s)
        fast = mpf_mul(rest, mpf_exp(minus_s, work), work) if magnitude(s) < 64 else _ZERO
        slow = mpf_exp(mpf_mul(gap, minus_s, work), work)
        value = mpf_sub(mpf_add(minority, fast, work), slow, work)
        slope = mpf_sub(mpf_mul(gap, slow, work), fast, work)
        s = mpf_sub(s, mpf_div(value, slope, work), work)
    return _raw(mpf_div(eta, s, bits + 4))


_ZERO: Raw = (0, 0, 0, 0)


def _raw(value: Raw) -> Raw:
    """Give mpmath's untyped result its type."""
    return value
