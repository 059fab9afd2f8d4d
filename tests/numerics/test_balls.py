"""The guards against the ways in which Arb's balls mislead in Python."""

from fractions import Fraction

import pytest
import sympy
from flint import arb, ctx

from verify import Undecided
from verify.numerics import grids
from verify.numerics.balls import BALLS, Enclosure, at_most, ball, exceeds, precision, refine


def test_comparison_has_three_values():
    assert [at_most(arb(1, 0.5), other) for other in (2, 0, 1)] == [True, False, None]
    assert [exceeds(arb(1, 0.5), other) for other in (2, 0, 1)] == [False, True, None]


def test_min_keeps_both_branches():
    assert BALLS.min(1, arb(1, 0.5)).contains(arb(0.5))


@pytest.mark.parametrize("bad", [arb("nan"), arb(0, 0.5).sqrt(), arb("inf")])
def test_a_ball_that_is_not_finite_decides_nothing(bad):
    assert at_most(bad, 7) is None and at_most(7, bad) is None
    with pytest.raises(Undecided):
        Enclosure.of(bad)


@pytest.mark.parametrize("inexact", [0.1, sympy.Integer(2), "1"])
def test_only_exact_numbers_become_balls(inexact):
    with pytest.raises(TypeError):
        ball(inexact)


def test_precision_is_restored_after_an_error():
    with pytest.raises(ZeroDivisionError), precision(999):
        raise ZeroDivisionError
    assert ctx.prec == 53


def test_refinement_settles_what_it_can_and_then_gives_up():
    assert refine(lambda: exceeds(ball(Fraction(1, 2**300)).exp(), 1)) is True
    with pytest.raises(Undecided):
        refine(lambda: at_most(arb(2).sqrt() * arb(2).sqrt(), 2))


def test_ends_are_rounded_outward():
    assert Enclosure.of(Fraction(-2, 3)).to_json(3) == {"lower": "-0.667", "upper": "-0.666"}


def test_a_vanishing_ball_does_not_fill_the_memory():
    tiny = Enclosure.of(arb(-(10**12)).exp())
    assert tiny.lower <= 0 < tiny.upper < Fraction(1, 10**1000)


@pytest.mark.parametrize(("shares", "rates"), [(200, 100), (1250, 800)])
def test_grids_have_their_size_and_reach_the_edges(shares, rates):
    x, eta = grids.shares(shares), grids.rates(rates)
    assert len(x) >= shares and len(eta) >= rates
    assert x[:2] == [0, Fraction(1, 10**300)] and x == [1 - point for point in reversed(x)]
    assert eta[0] == Fraction(1, 10**15) and eta[-1] > 8
